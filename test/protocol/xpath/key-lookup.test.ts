import test from 'ava';
import fc from 'fast-check';
import { Budget, compileXPath, selectNodes } from '../../../protocol/xpath/index.ts';
import { IndexedNode, type Item, parseItems, TestNode } from './document.ts';

function select(text: string, node: TestNode, budget?: Budget): number[] {
  return selectNodes(compileXPath(text, { prefixes: {} }), node, { budget }).map(({ item }) => item.order);
}

function listOf(size: number): Item {
  const entries = Array.from({ length: size }, (_, n) => `<e><k>${n}</k><k2>x</k2></e><l>${n}</l>`);
  return parseItems(`${entries.join('')}<ref>7</ref><refs>8</refs><refs>3</refs>`);
}

const small = listOf(10);
const large = listOf(2000);

for (const text of [
  "e[k='7']",
  "e['7'=./k]/k2",
  "e[k='7'][k2='x']",
  "e[k2='x' and (k='7')][1]",
  "e[k=concat('', 7)]",
  'e[k=current()/ref]',
  'e[k=/refs][k2="x"]',
  "l[.='7']",
  'e[7]',
]) {
  test.serial(`${text} takes as many steps in a long list as in a short one`, (t) => {
    const [few, many] = [new Budget(), new Budget()];
    t.true(select(text, new IndexedNode(small), few).length > 0);
    t.deepEqual(select(text, new IndexedNode(large), many), select(text, new TestNode(large)));
    t.is(many.spent, few.spent);
  });
}

for (const text of ['e[k=7.0]', 'e[k=true()]', "e[k='7' or k='8']", "e[k!='7']", 'e[k=k2]', "e[last()][k='7']"]) {
  test.serial(`${text} is not offered to the index`, (t) => {
    IndexedNode.lookups = 0;
    select(text, new IndexedNode(small));
    t.is(IndexedNode.lookups, 0);
  });
}

test.serial('an operand that a scan never reaches raises no error', (t) => {
  t.deepEqual(select("none[k = string(re-match('', '('))]", new IndexedNode(small)), []);
});

test.serial('a path that can only go down never asks for the order of a node', (t) => {
  class Unordered extends TestNode {
    override siblingOrder(): number {
      throw new Error('asked for the order');
    }
    protected override wrap(item: Item): TestNode {
      return new Unordered(item);
    }
  }
  for (const text of ['/e/k', '//k', "e[k='7']/../l", '*/descendant::text()', 'e[2]/k/ancestor::*']) {
    t.true(select(text, new Unordered(small)).length > 0);
  }
});

test.serial('the index never changes a result', (t) => {
  const value = fc.constantFrom('1', '2', '1.0', '');
  const leaf = (name: string): fc.Arbitrary<string> =>
    fc.array(value, { maxLength: 2 }).map((values) => values.map((text) => `<${name}>${text}</${name}>`).join(''));
  const entry = fc.tuple(leaf('k'), leaf('k2'), leaf('v')).map((leaves) => `<e>${leaves.join('')}</e>`);
  const xml = fc.array(fc.oneof(entry, entry, leaf('ref')), { minLength: 5 }).map((parts) => parts.join(''));
  const key = fc.constantFrom('k', 'k2', 'v', '.', './k', 'k[2]', '*');
  const operand = fc.oneof(
    value.map((text) => `'${text}'`),
    fc.constantFrom('1', 'true()', '/ref', 'current()/e/k', '/none', '../ref', 'v', 'string()', 'string(position())'),
  );
  const equality = fc
    .tuple(key, fc.constantFrom('=', '=', '=', '=', '!='), operand, fc.boolean())
    .map(([left, operator, right, swap]) => (swap ? right + operator + left : left + operator + right));
  const predicate = fc.oneof(
    { weight: 3, arbitrary: equality },
    fc.tuple(equality, fc.constantFrom(' and ', ' or '), equality).map((parts) => parts.join('')),
    fc.constantFrom('1', '2', '0', '1.5', 'last()', 'position() > 1'),
  );
  const path = fc
    .tuple(fc.constantFrom('e', 'e', 'ref', 'e/k', '//e'), fc.array(predicate, { minLength: 1, maxLength: 3 }))
    .map(([start, predicates]) => `${start}[${predicates.join('][')}]`);

  let foundByIndex = 0;
  for (const [source, text] of fc.sample(fc.tuple(xml, path), { seed: 1, numRuns: 3000 })) {
    const item = parseItems(source);
    IndexedNode.lookups = 0;
    const found = select(text, new IndexedNode(item));
    t.deepEqual(found, select(text, new TestNode(item)), `${text} in ${source}`);
    if (IndexedNode.lookups > 0 && found.length > 0) foundByIndex++;
  }
  t.true(foundByIndex > 200, `only ${foundByIndex}`);
});
