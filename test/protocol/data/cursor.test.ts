import test from 'ava';
import { cursorAt, evaluateAt, rootCursor, selectNodes, type View } from '../../../protocol/data/cursor.ts';
import type { InnerNode } from '../../../protocol/data/node.ts';
import { constraints, Example, show, types } from './support.ts';

const DEFAULTS: View = { implicit: 'defaults' };

function selected(example: Example, root: InnerNode, xpath: string, view?: View): (string | undefined)[] {
  return example.select(root, xpath, view).map(({ path }) => show(path));
}

test('each view adds its implicit nodes', (t) => {
  const empty = constraints.tree('');
  t.deepEqual(selected(constraints, empty, '/timer | /timer/*'), []);
  t.deepEqual(selected(constraints, empty, '/timer | /timer/*', { implicit: 'containers' }), ['/timer']);
  t.deepEqual(selected(constraints, empty, '/timer | /timer/*', DEFAULTS), ['/timer', '/timer/period']);
  t.true(constraints.find(empty, '/timer/period', DEFAULTS).isImplicit);
  t.is(constraints.find(empty, '/bounds/level[2]', DEFAULTS).value?.text, '2');
});

test('defaults heed choices and when', (t) => {
  const root = constraints.tree('<timer><daily/></timer><chain><first>2</first></chain>');
  t.deepEqual(selected(constraints, root, '/timer//*', DEFAULTS), ['/timer/daily', '/timer/at', '/timer/at/hour']);
  t.deepEqual(selected(constraints, root, '/chain/*', DEFAULTS), ['/chain/first', '/chain/assumed', '/chain/box']);
  t.deepEqual(selected(constraints, constraints.tree(''), '/chain/*', DEFAULTS), []);
});

test('state is implicit only on request', (t) => {
  t.deepEqual(selected(types, types.tree(''), '//level', DEFAULTS), []);
  t.deepEqual(selected(types, types.tree(''), '//level', { ...DEFAULTS, state: true }), ['/shapes/status/level']);
});

test('a hidden node is gone from lookups, positions, string-values and deref', (t) => {
  const root = constraints.tree(
    '<network><port><name>a</name></port><port><name>b</name></port><route><id>1</id><port>a</port></route></network>',
  );
  const cursor = rootCursor(root, { visible: ({ key }) => key !== 'a' });
  const text = (xpath: string): unknown => evaluateAt(constraints.xpath(`string(${xpath})`), cursor);
  t.deepEqual(
    ['/network', "count(/network/port[name='a'])", '/network/port[1]', 'count(deref(//route/port))'].map(text),
    ['b1a', '0', 'b', '0'],
  );
  t.is(cursorAt(cursor, constraints.find(root, '/network/port/name').path), undefined);
});

test('what is hidden from a reader still counts for when', (t) => {
  const view: View = { ...DEFAULTS, visible: ({ name }) => name !== 'first' };
  t.is(constraints.select(constraints.tree('<chain><first>2</first></chain>'), '/chain/assumed', view).length, 1);
});

test('identities are found under the prefix of the expression', (t) => {
  const root = types.tree('<shapes><kennel><breed>wolf</breed></kennel><kennel><breed>puppy</breed></kennel></shapes>');
  for (const test of ["breed='x:puppy'", "derived-from(breed, 'x:dog')", 'breed = ../kennel[2]/breed']) {
    t.deepEqual(selected(types, root, `/shapes/kennel[${test}]`), ["/shapes/kennel[breed='puppy']"], test);
  }
});

test('text and the inside of anydata stand for their node, and other values for nothing', (t) => {
  const root = types.tree('<shapes><number>1</number><data><a>1</a><a>2</a></data></shapes>');
  t.deepEqual(selected(types, root, '//number/text() | //a'), ["/shapes/number[.='1']", '/shapes/data']);
  t.deepEqual(selected(types, root, "/shapes[data/a = 2][data = '12']"), ['/shapes']);
  t.deepEqual(selected(types, root, '/'), ['/']);
  t.is(selectNodes(types.xpath('count(/*)'), rootCursor(root)), undefined);
});

// RFC 7950 §7.21.5
const altered = new Example(
  'altered',
  `grouping pair { leaf one { type string; } leaf two { type string; } }
  container top {
    leaf-list many { when "count(/top/many) = 1 and . = '' and not(../status)"; type string; }
    uses pair { when "not(one | two)"; }
    leaf status { config false; type string; }
  }`,
);

test('a when sees a dummy for its node, nothing of its uses, and no state', (t) => {
  const root = altered.tree('<top><many>a</many><many>b</many><one>1</one><two>2</two><status>up</status></top>');
  const top = altered.find(root, '/top');
  t.true(top.schema.kind === 'container' && top.schema.children.every((child) => top.allows(child)));
});
