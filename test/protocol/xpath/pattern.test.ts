import { createRequire } from 'node:module';
import test from 'ava';
import fc from 'fast-check';
import { Budget } from '../../../protocol/xpath/index.ts';
import { compilePattern, compileUntrustedPattern, PatternError } from '../../../protocol/xpath/pattern.ts';

type Matcher = (text: string) => boolean;
const xspattern: { compile(source: string): Matcher } = createRequire(import.meta.url)('xspattern');

const CASES: readonly (readonly [string, matching: string[], others: string[]])[] = [
  ['', [''], ['a']],
  ['a|bc', ['a', 'bc'], ['abc', 'ac', 'a\n']],
  ['^a$', ['^a$'], ['a']],
  ['.', ['\u{1F600}', '\u2028'], ['\n', '\r', '']],
  [String.raw`\d`, ['7', '\u0663'], ['a']],
  [String.raw`\w`, ['é', '+'], ['_', ' ']],
  [String.raw`\s`, [' ', '\t'], ['\u00a0', '\f']],
  [String.raw`\i\c*`, ['a-1', ':'], ['1a']],
  [String.raw`[^\S\t]`, [' '], ['\t', 'a']],
  ['[a-z-[aeiou-[e]]]+', ['bed'], ['bad']],
  ['[-+][a-]', ['--', '+a'], [',a']],
  ['(ab){2,3}c{2,}d{0}', ['ababcc', 'abababccc'], ['abcc', 'ababababcc', 'ababccd']],
  ['(a*)*(|b)+', ['', 'aabb'], ['ba']],
  [String.raw`\p{IsBasicLatin}\P{Lu}`, ['aa'], ['éa', 'aA']],
];

for (const [source, matching, others] of CASES) {
  test(`matches ${JSON.stringify(source)}`, (t) => {
    for (const pattern of [compilePattern(source), compileUntrustedPattern(source, new Budget())]) {
      t.deepEqual([...matching, ...others].filter(pattern.test, pattern), matching);
    }
  });
}

test('refuses what XML Schema does not have', (t) => {
  const sources = String.raw`( ) a** a*? (?:a) [] [b-a] a{2,1} a{,1} \ \b \1 \$ \p{Latin} [a-\d]`.split(' ');
  for (const source of sources) t.throws(() => compilePattern(source), { instanceOf: PatternError }, source);
});

test('refuses patterns that are too large', (t) => {
  for (const source of ['('.repeat(10_000), '[a-'.repeat(5000), 'a'.repeat(100_000), '((a{999}){999}){999}']) {
    t.throws(() => compilePattern(source), { instanceOf: PatternError });
  }
});

test('a long text overflows no stack', (t) => {
  t.true(compilePattern('(a|b)*').test('ab'.repeat(500_000)));
});

test("a client's pattern costs steps in proportion to the text", (t) => {
  t.false(compileUntrustedPattern('(a+)+b', new Budget(100_000)).test('a'.repeat(10_000)));
});

function compiled(compile: () => Matcher): Matcher | undefined {
  try {
    return compile();
  } catch {
    return undefined;
  }
}

test('both matchers agree with xspattern, on what is a pattern and on what it matches', (t) => {
  const pieces = String.raw`a b 1 - ^ $ . | ( ) [ ] [^ -[ * + ? {2} {0,2} {1,} { a-z \- \. \n \ \d \D \s \S \w \W \i \I
    \c \C \p{L} \P{Ll} \p{IsBasicLatin} \P{IsGreek} é 😀 (a|b) (.*) [a-z] [^a]`.split(/\s+/);
  const run = fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((parts) => parts.join(''));
  const wrapped = fc.tuple(fc.constantFrom('%', '[%]', '[^%]+', '(%)*', '[\\S-[%]]'), run);
  const sources = fc.array(wrapped, { minLength: 1, maxLength: 2 });
  const unit = fc.constantFrom(...'aab1-^$. \nA_éα😀');
  const texts = fc.sample(fc.string({ unit, maxLength: 3 }), { seed: 2, numRuns: 40 });

  let matches = 0;
  for (const parts of fc.sample(sources, { seed: 1, numRuns: 1500 })) {
    const source = parts.map(([frame, inner]) => frame.replace('%', () => inner)).join('');
    const oracle = compiled(() => xspattern.compile(source));
    if (!oracle) {
      t.throws(() => compilePattern(source), { instanceOf: PatternError }, source);
      continue;
    }
    const expected = texts.filter(oracle);
    matches += expected.length;
    for (const pattern of [compilePattern(source), compileUntrustedPattern(source, new Budget())]) {
      t.deepEqual(texts.filter(pattern.test, pattern), expected, source);
    }
  }
  t.true(matches > 3000, `only ${matches}`);
});
