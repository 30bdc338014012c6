import test from 'ava';
import fc from 'fast-check';
import { Budget, DEFAULT_STEPS, XPathError } from '../../../protocol/xpath/index.ts';
import { documentOf, run } from './document.ts';

const scope = { prefixes: { p: 'urn:p' } };

function listOf(size: number): string {
  return Array.from({ length: size }, (_, n) => `<e><k>${n}</k><a>x</a><b>y</b><c>z</c></e>`).join('');
}

const list = documentOf(listOf(1000));
const long = documentOf(`<text>${'a '.repeat(50_000)}</text>${'<e/>'.repeat(100)}`);

function stepsFor(text: string): number {
  const budget = new Budget();
  run(text, list, scope, { budget });
  return budget.spent;
}

test('the default allows three scans of 100,000 entries', (t) => {
  for (const text of ["e[a = 'x']", '//c', '//*', 'e/*', 'string(/)']) {
    t.true(stepsFor(text) * 100 * 3 <= DEFAULT_STEPS, `${text} takes ${stepsFor(text)}`);
  }
});

test('a join of two lists costs their sum', (t) => {
  t.true(stepsFor('e[k = /e/k]') < 50_000);
  t.true(stepsFor('e/k = e/a or e/k < e/k') < 50_000);
});

test('a test for existence or for the first stops at the first', (t) => {
  t.true(stepsFor('boolean(e)') < 20);
  t.true(stepsFor('descendant::a[1]') < 20);
});

test('one budget serves several evaluations', (t) => {
  const budget = new Budget(stepsFor('e') + 10);
  run('e', list, scope, { budget });
  t.throws(() => run('e', list, scope, { budget }), { instanceOf: XPathError, message: /more than \d+ steps/ });
});

const RUNAWAYS = [
  [list, '//*[count(following::*[count(preceding::*) > 0]) > 0]'],
  [list, 'e/following-sibling::e[1]'],
  [list, "e[string(..) = '']"],
  [list, 'e[count(. | /e) = 0]'],
  [list, 'e[k > /e/k]'],
  [long, "e[contains(../text, 'b')]"],
  [long, "e[translate(/text, name(), '')]"],
  [long, `e[concat(name(), '${'a'.repeat(100_000)}')]`],
  [long, "re-match(text, '(.*){300}b')"],
  [long, "re-match('a', '(a{300}){300}')"],
] as const;

for (const [root, text] of RUNAWAYS) {
  test(`charges for ${text.slice(0, 60)}`, (t) => {
    const budget = new Budget(200_000);
    t.is(t.throws(() => run(text, root, scope, { budget }), { instanceOf: XPathError }).reason, 'budget');
  });
}

test('any text gives a value or an XPathError', (t) => {
  const root = documentOf(listOf(3));
  const words = `e k * p:e q:e @ . .. / // | [ ] ( ) , :: - + = != < div or 1 .5 '' 'x' '(' " $v text() last() current()
    [1] [k] ancestor:: namespace:: count( deref( substring( re-match( derived-from( id( lang(`.split(/\s+/);
  const soup = fc.array(fc.constantFrom(...words), { maxLength: 7 }).map((parts) => parts.join(' '));
  let values = 0;
  for (const text of fc.sample(fc.oneof(soup, soup, fc.string({ unit: 'binary' })), { seed: 1, numRuns: 20_000 })) {
    try {
      run(text, root);
      values++;
    } catch (error) {
      if (!(error instanceof XPathError)) t.fail(`${text}: ${error}`);
    }
  }
  t.true(values > 500, `only ${values}`);
});
