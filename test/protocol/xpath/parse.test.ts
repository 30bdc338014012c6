import test from 'ava';
import { compileXPath, type Step, XPathError, type XPathErrorReason } from '../../../protocol/xpath/index.ts';
import { documentOf, run } from './document.ts';

const prefixes = { p: 'urn:p', '': 'urn:xml-default' };

function stepsOf(text: string, defaultNamespace?: string): readonly Step[] {
  const { ast } = compileXPath(text, { prefixes, defaultNamespace });
  return ast.kind === 'path' ? ast.steps : [];
}

function namespacesOf(text: string, defaultNamespace?: string): (string | undefined)[] {
  return stepsOf(text, defaultNamespace).map(({ test }) => ('ns' in test ? test.ns : undefined));
}

test('the XML default namespace never applies to a name', (t) => {
  t.deepEqual(namespacesOf('a/p:b/p:*/*'), ['', 'urn:p', 'urn:p', undefined]);
});

test("YANG's default namespace applies to elements only", (t) => {
  t.deepEqual(namespacesOf('a/p:b/@c/namespace::d/*', 'urn:d'), ['urn:d', 'urn:p', '', '', undefined]);
});

test('steps remember whether they were abbreviated', (t) => {
  t.deepEqual(
    stepsOf('a/child::a//@b/../parent::node()').map(({ axis, abbreviated }) => `${axis} ${abbreviated}`),
    ['child true', 'child false', 'descendant-or-self true', 'attribute true', 'parent true', 'parent false'],
  );
});

test('what comes before a word or a star decides whether it is an operator', (t) => {
  const root = documentOf('<div>6</div><mod>4</mod><and>1</and><text>2</text><a-b>9</a-b><a>5</a><b>3</b>');
  t.is(run('div div div', root), 1);
  t.is(run('div mod mod', root), 2);
  t.is(run('* * *', root), 36);
  t.is(run('and and and', root), true);
  t.is(run('text*2', root), 4);
  t.is(run('a-b + 0', root), 9);
  t.is(run('a -b', root), 2);
  t.is(run('count (child :: a)', root), 1);
  t.is(run('1.+.5', root), 1.5);
});

const REFUSED: readonly (readonly [string, XPathErrorReason, number])[] = [
  ['', 'syntax', 1],
  ['/a/', 'syntax', 4],
  ['//', 'syntax', 3],
  ['a[', 'syntax', 3],
  ['a[]', 'syntax', 3],
  ['a b', 'syntax', 3],
  ['.[1]', 'syntax', 2],
  ['1e3', 'syntax', 2],
  ['+1', 'syntax', 1],
  ["a = 'b", 'syntax', 5],
  ['p : a', 'syntax', 3],
  ['*:a', 'syntax', 2],
  ['sideways::a', 'syntax', 1],
  ['a/count(b)', 'syntax', 3],
  ['a\u00a0= 1', 'syntax', 2],
  ["'\u{1F600}' #", 'syntax', 5],
  ['a/q:b', 'prefix', 3],
  ['constructor:a', 'prefix', 1],
  ['1 + nothing()', 'function', 5],
  ['toString()', 'function', 1],
  ['p:count(a)', 'function', 1],
  ['count()', 'function', 1],
  ["concat('a')", 'function', 1],
  ['a[b = $user]', 'variable', 7],
  ['count(1)', 'type', 1],
  ["a | 'b'", 'type', 5],
  ['(1)[1]', 'type', 1],
  ['true()/a', 'type', 1],
];

for (const [text, reason, position] of REFUSED) {
  test(`refuses ${JSON.stringify(text)}`, (t) => {
    const error = t.throws(() => compileXPath(text, { prefixes }), { instanceOf: XPathError });
    t.is(error.reason, reason);
    t.regex(error.message, new RegExp(` at character ${position}$`));
  });
}

test('deep nesting and great length are refused', (t) => {
  for (const text of ['('.repeat(50_000), 'a['.repeat(50_000), 'not('.repeat(50_000), '-'.repeat(50_000)]) {
    t.is(t.throws(() => compileXPath(text, { prefixes }), { instanceOf: XPathError }).reason, 'budget');
  }
  t.like(
    t.throws(() => compileXPath('a'.repeat(1_000_000), { prefixes })),
    { reason: 'budget' },
  );
});

test('long chains do not use the stack', (t) => {
  const root = documentOf('<a/>');
  const chain = (operand: string, operator: string): string => Array(40_000).fill(operand).join(operator);
  t.is(run(chain('1', '+'), root), 40_000);
  t.is(run(chain('1', '='), root), true);
  t.is(run(chain('0', ' or '), root), false);
  t.deepEqual(run(chain('a', '|'), root), ['a']);
  t.deepEqual(run(chain('a/..', '/'), root), ['/']);
  t.deepEqual(run(`a${chain('[1]', '')}`, root), ['a']);
  t.is(run(`string-length(concat(${chain('1', ',')}))`, root), 40_000);
});
