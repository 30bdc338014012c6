import test from 'ava';
import fc from 'fast-check';
import { formatNumber, parseNumber } from '../../../protocol/xpath/index.ts';
import { documentOf, run } from './document.ts';

const root = documentOf(
  '<n>1</n><n>2</n><n> 3 </n><m>2.0</m><m>x</m><same>a</same><same>a</same>' +
    '<p:mixed xmlns:p="urn:p" xml:lang="en-GB">a<i>b<!--no--></i>c<j xml:lang="de"/></p:mixed>',
);

const VALUES: readonly (readonly [string, number | string | boolean])[] = [
  // XPath 1.0 §3.4
  ['n = 3', true],
  ["n = '3'", false],
  ['n = m', false],
  ['n != n', true],
  ['same != same', false],
  ['none = none', false],
  ['none != n', false],
  ["none != ''", false],
  ['none = false()', true],
  ['n < m', true],
  ['m > n', true],
  ['m >= n[3]', false],
  ['n < same', false],
  ['3 < n', false],
  ["'10' > '9'", true],
  ["'1.0' = 1", true],
  ["'false' = true()", true],
  ['3 > 2 > 1', false],
  ['0 div 0 != 0 div 0', true],
  ['1 or 0 and 0', true],
  // §3.5
  ['5 mod -2', 1],
  ['-5 mod 2', -1],
  ['1 - 2 - 3', -4],
  ['1 + 2 * 3', 7],
  ['--n', 1],
  ['1 div -0', -Infinity],
  // §4.1
  ['last() + position()', 2],
  ["count(id('a'))", 0],
  ['name(p:*)', 'p:mixed'],
  ['local-name(p:*)', 'mixed'],
  ['namespace-uri(p:*)', 'urn:p'],
  ['name(none)', ''],
  ["count(*[local-name() = 'n'])", 3],
  // §4.2
  ['string(p:mixed)', 'abc'],
  ['string(-0)', '0'],
  ['string(0 div 0)', 'NaN'],
  ['string(-1 div 0)', '-Infinity'],
  ['string(0.1 + 0.2)', '0.30000000000000004'],
  ['string(1500000000000000000000)', '1500000000000000000000'],
  ['string(-0.000000012)', '-0.000000012'],
  ['concat(n, true(), 1.50)', '1true1.5'],
  ["starts-with('', '')", true],
  ["contains('abc', 'bd')", false],
  ["substring-before('1999/04/01', '/')", '1999'],
  ["substring-before('abc', 'x')", ''],
  ["substring-after('1999/04/01', '19')", '99/04/01'],
  ["substring-after('abc', '')", 'abc'],
  ["substring('12345', 2)", '2345'],
  ["substring('12345', 1.5, 2.6)", '234'],
  ["substring('12345', 0, 3)", '12'],
  ["substring('12345', 0 div 0, 3)", ''],
  ["substring('12345', 1, 0 div 0)", ''],
  ["substring('12345', -42, 1 div 0)", '12345'],
  ["substring('12345', -1 div 0, 1 div 0)", ''],
  ["substring('12345', -1 div 0)", '12345'],
  ["substring('a\u{1F600}b', 2, 1)", '\u{1F600}'],
  ["string-length('a\u{1F600}')", 2],
  ["normalize-space(' a \t\n b\u00a0 ')", 'a b\u00a0'],
  ["translate('--aaa--', 'abc-', 'ABC')", 'AAA'],
  ["translate('\u{1F600}ab', 'a\u{1F600}a', '\u{1F601}xy')", 'x\u{1F601}b'],
  // §4.3
  ["boolean('0')", true],
  ['boolean(0 div 0)', false],
  ['not(none)', true],
  ["count(//*[lang('EN')])", 2],
  ["count(//*[lang('e')])", 0],
  // §4.4
  ["number(' -.5\n')", -0.5],
  ["number('5.')", 5],
  ['number(true())', 1],
  ['sum(n)', 6],
  ['sum(m)', Number.NaN],
  ['sum(none)', 0],
  ['floor(-1.5)', -2],
  ['ceiling(-0.5)', -0],
  ['round(2.5)', 3],
  ['round(-2.5)', -2],
  ['round(-0.5)', -0],
  ['round(0.49999999999999994)', 0],
];

for (const [text, expected] of VALUES) {
  test(JSON.stringify(text), (t) => t.is(run(text, root), expected));
}

test("JavaScript's other ways to write a number are NaN", (t) => {
  for (const text of ['', ' ', '-', '.', '+1', '1e3', '0x10', 'Infinity', '- 1', '\u00a01', '1_0']) {
    t.is(parseNumber(text), Number.NaN, text);
  }
});

test('every finite number survives being written and read', (t) => {
  const survives = (value: number): boolean => parseNumber(formatNumber(value)) === value;
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  t.notThrows(() => fc.assert(fc.property(finite, survives), { seed: 1, numRuns: 2000 }));
});
