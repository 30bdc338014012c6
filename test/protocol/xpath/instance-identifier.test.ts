import test from 'ava';
import fc from 'fast-check';
import { parseInstanceIdentifier, quoteLiteral, XPathError } from '../../../protocol/xpath/index.ts';

const prefixes = { p: 'urn:p', same: 'urn:p', q: 'urn:q' };

test('reads keys, values and positions, with white space around', (t) => {
  t.deepEqual(parseInstanceIdentifier(`\n /p:a[p:k='x ]'][ p:e = "" ]/q:b[3]/q:c[.="it's"]\n`, prefixes), [
    {
      ns: 'urn:p',
      name: 'a',
      predicates: [
        { kind: 'key', ns: 'urn:p', name: 'k', value: 'x ]' },
        { kind: 'key', ns: 'urn:p', name: 'e', value: '' },
      ],
    },
    { ns: 'urn:q', name: 'b', predicates: [{ kind: 'position', position: 3 }] },
    { ns: 'urn:q', name: 'c', predicates: [{ kind: 'value', value: "it's" }] },
  ]);
});

test('the root has no steps', (t) => t.deepEqual(parseInstanceIdentifier(' / ', prefixes), []));

for (const text of [
  'p:a',
  '//p:a',
  '/p:*',
  '/p:a/..',
  '/p:a/.',
  '/p:a/@p:b',
  '/child::p:a',
  '/p:a/text()',
  '(/p:a)',
  '/p:a | /p:b',
  'count(/p:a)',
  '/p:a[p:k]',
  '/p:a[p:k=1]',
  "/p:a[p:k!='x']",
  "/p:a['x'=p:k]",
  "/p:a[p:k/p:l='x']",
  "/p:a[p:k[1]='x']",
  "/p:a[self::node()='x']",
  "/p:a[p:k='x' and p:l='y']",
  "/p:a[p:k='x'][same:k='y']",
  "/p:a[p:k='x'][1]",
  "/p:a[p:k=concat('x', 'y')]",
  '/p:a[0]',
  '/p:a[1.5]',
]) {
  test(`${text} is another kind of XPath`, (t) => {
    t.is(
      t.throws(() => parseInstanceIdentifier(text, prefixes), { instanceOf: XPathError }).reason,
      'instance-identifier',
    );
  });
}

test('a name needs a prefix unless the caller says what none means', (t) => {
  const text = "/p:a/b[k='x']";
  t.is(t.throws(() => parseInstanceIdentifier(text, prefixes), { instanceOf: XPathError }).reason, 'prefix');
  t.like(parseInstanceIdentifier(text, prefixes, { unprefixed: 'inherit' })[1], {
    ns: 'urn:p',
    predicates: [{ ns: 'urn:p' }],
  });
  t.like(parseInstanceIdentifier(text, prefixes, { unprefixed: 'no-namespace' })[1], { ns: '' });
});

test('only a value with both kinds of quote becomes a concat()', (t) => {
  t.deepEqual(['a', "'", '"', `a'"`].map(quoteLiteral), ["'a'", `"'"`, `'"'`, `concat('a', "'", '"')`]);
});

test('any value survives quoting', (t) => {
  for (const value of fc.sample(fc.string({ unit: fc.constantFrom(...`'"a ,)]`) }), { seed: 1, numRuns: 300 })) {
    const [step] = parseInstanceIdentifier(`/p:a[.=${quoteLiteral(value)}]`, prefixes, { allowConcat: true });
    t.deepEqual(step?.predicates, [{ kind: 'value', value }]);
  }
});
