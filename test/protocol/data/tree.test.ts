import test from 'ava';
import { formatPath, isPrefixOf, pathKey, samePath } from '../../../protocol/data/path.ts';
import { emptyNode, mergeTrees, nodeAt, rivalsOf, withNodeAt } from '../../../protocol/data/tree.ts';
import { constraints, show, types, withoutPrefixes } from './support.ts';

const PAIR = '<shapes><pair><second>1</second><first>a</first><size>2</size></pair></shapes>';

test('writing creates ancestors with their keys, and deleting creates nothing', (t) => {
  const { path, node } = types.find(types.tree(PAIR), '//size');
  const empty = emptyNode(types.schema.root);
  t.is(types.xml(withNodeAt(empty, path, node)), PAIR);
  t.is(withNodeAt(empty, path, undefined), empty);
});

test('empty lists and non-presence containers vanish', (t) => {
  const root = types.tree(PAIR);
  t.is(withNodeAt(root, types.find(root, '//pair').path, undefined).members.size, 0);
});

test('writing what is there already gives the same tree', (t) => {
  const root = types.tree(PAIR);
  const { path } = types.find(root, '//size');
  t.is(withNodeAt(root, path, nodeAt(root, path)), root);
});

test('an overlay wins on leaves and choices, and adds entries at the end', (t) => {
  const base =
    '<timer><period>5</period><timeout>1</timeout></timer><network><port><name>b</name><address>1</address></port></network>';
  const overlay =
    '<timer><daily/><timeout>2</timeout></timer><network><port><name>a</name></port><port><name>b</name><enabled>true</enabled></port></network>';
  t.is(
    constraints.xml(mergeTrees(constraints.tree(base), constraints.tree(overlay))),
    '<timer><daily/><timeout>2</timeout></timer><network><port><name>b</name><address>1</address><enabled>true</enabled></port><port><name>a</name></port></network>',
  );
});

test('rivals come from every choice around a node', (t) => {
  const [, step] = constraints.find(constraints.tree('<transport><plain/></transport>'), '//plain').path;
  t.deepEqual(step && rivalsOf(step.schema).map(({ name }) => name), [
    'tls',
    'line',
    'speed',
    'odd',
    'even',
    'loopback',
  ]);
});

test('paths compare by node and key, even where keys look alike', (t) => {
  const names = ['a', 'a/', '', '1:a/'];
  const root = types.tree(`<shapes>${names.map((name) => `<step><name>${name}</name></step>`).join('')}</shapes>`);
  const paths = [[], ...types.select(root, '//*').map(({ path }) => path)];
  for (const a of paths) {
    for (const b of paths) {
      t.is(samePath(a, b), a === b);
      t.is(pathKey(b).startsWith(pathKey(a)), isPrefixOf(a, b));
    }
  }
});

test('a formatted path selects its node, whatever the keys', (t) => {
  const steps = [`it's`, `"so"`, `'"`, ' '].map((name) => `<step><name>${name}</name></step>`).join('');
  const root = types.tree(
    `<shapes>${steps}<kennel><breed>dog</breed></kennel><number>1</number><status><event/><event/></status></shapes>`,
  );
  for (const { path } of types.select(root, '//*')) {
    const text = formatPath(path, root).text.replaceAll('example-types:', 'x:');
    t.deepEqual(
      types.select(root, text).map((cursor) => pathKey(cursor.path)),
      [pathKey(path)],
      text,
    );
  }
  t.is(show([]), '/');
  t.is(withoutPrefixes(types.find(root, '//event[2]').formatPath().text), '/shapes/status/event[2]');
  t.deepEqual({ ...types.find(root, '//kennel').formatPath().prefixes }, { 'example-types': types.ns });
});
