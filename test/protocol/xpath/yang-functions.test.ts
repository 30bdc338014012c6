import test from 'ava';
import type { Prefixes } from '../../../protocol/xml/element.ts';
import { compileXPath, type ExpandedName, selectNodes } from '../../../protocol/xpath/index.ts';
import { type Item, parseItems, run, TestNode, textOf } from './document.ts';

const BASES: Readonly<Record<string, readonly string[]>> = { fast: ['ethernet', 'any'], ethernet: ['any'] };
const SEVERITIES = ['cleared', 'minor', 'major'];

/** An element's name stands for its type. */
class TypedNode extends TestNode {
  identity(): ExpandedName | undefined {
    return this.name === 'type' ? { ns: 'urn:types', name: textOf(this.item) } : undefined;
  }

  isDerivedFrom(base: ExpandedName): boolean {
    return base.ns === 'urn:types' && (BASES[this.identity()?.name ?? ''] ?? []).includes(base.name);
  }

  override stringValue(prefixes: Prefixes): string | undefined {
    const identity = this.identity();
    if (!identity) return super.stringValue(prefixes);
    return `${Object.keys(prefixes).find((prefix) => prefixes[prefix] === identity.ns)}:${identity.name}`;
  }

  enumValue(): number | undefined {
    return this.name === 'severity' ? SEVERITIES.indexOf(textOf(this.item)) : undefined;
  }

  isBitSet(bit: string): boolean {
    return this.name === 'flags' && textOf(this.item).split(' ').includes(bit);
  }

  deref(): TestNode[] {
    return this.name === 'ref' ? select(`/if/name[. = '${textOf(this.item)}']`).reverse() : [];
  }

  protected override wrap(item: Item): TestNode {
    return new TypedNode(item);
  }
}

const root = new TypedNode(
  parseItems(
    '<if><name>eth0.1</name><type>ethernet</type><severity>cleared</severity><flags>UP</flags></if>' +
      '<if><name>eth0.22</name><type>fast</type><severity>major</severity><flags>DOWN SLOW</flags></if>' +
      '<if><name>eth0.1</name></if><ref>eth0.1</ref>',
  ),
);
const scope = { prefixes: { t: 'urn:types', also: 'urn:types', other: 'urn:other' } };

function select(text: string): TestNode[] {
  return selectNodes<TestNode>(compileXPath(text, scope), root);
}

const VALUES: readonly (readonly [string, number | string | boolean])[] = [
  [String.raw`re-match('1.22.333', '\d{1,3}\.\d{1,3}\.\d{1,3}')`, true],
  [String.raw`count(if[re-match(name, 'eth0\.\d')])`, 2],
  ['count(deref(ref))', 2],
  ['string(deref(ref)[1]/../flags)', 'UP'],
  ['count(deref(if/name | ref))', 0],
  ['count(deref(none))', 0],
  ["count(if[derived-from(type, 't:ethernet')])", 1],
  ["count(if[derived-from-or-self(type, 'also:ethernet')])", 2],
  ["derived-from(if/type, 't:ethernet')", true],
  ["derived-from-or-self(if/type, 'other:ethernet')", false],
  ["derived-from-or-self(if/type, 'ethernet')", false],
  ["derived-from-or-self(if/name, 't:any')", false],
  ['enum-value(if/severity)', 0],
  ['count(if[enum-value(severity) >= 2])', 1],
  ['enum-value(if/name)', Number.NaN],
  ['enum-value(none)', Number.NaN],
  ["bit-is-set(if/flags, 'UP')", true],
  ["bit-is-set(if/flags, 'SLOW')", false],
  ["bit-is-set(none, 'UP')", false],
  ['string(if/type)', 't:ethernet'],
  ["if/type = 'also:fast'", true],
  ["if[2]/type != 'also:fast'", false],
  ["if/type = 'other:fast'", false],
  ["if/type = 'unbound:fast'", false],
];

for (const [text, expected] of VALUES) {
  test(text, (t) => t.is(run(text, root, scope), expected));
}

test('current() is the first context node, also inside a predicate', (t) => {
  t.deepEqual(
    select('if/name').map((name) => run('count(/if[name = current()])', name)),
    [2, 1, 2],
  );
});

test("an unprefixed identity is in the expression's own module", (t) => {
  for (const own of [
    { prefixes: {}, defaultNamespace: 'urn:types' },
    { prefixes: {}, defaultNamespace: 'urn:other', identityNamespace: 'urn:types' },
  ]) {
    t.is(run("*/* = 'fast' and derived-from(*/*, 'ethernet')", root, own), true);
  }
});

test('a bad pattern or an unbound prefix in an argument is an error', (t) => {
  t.like(
    t.throws(() => run("re-match('a', '(')", root)),
    { name: 'XPathError', reason: 'pattern' },
  );
  t.like(
    t.throws(() => run("derived-from(if/type, 'unbound:any')", root)),
    { name: 'XPathError', reason: 'prefix' },
  );
});
