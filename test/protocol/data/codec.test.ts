import test from 'ava';
import fc from 'fast-check';
import { decodeTree } from '../../../protocol/data/decode.ts';
import { diff } from '../../../protocol/data/diff.ts';
import { encodeChildren } from '../../../protocol/data/encode.ts';
import type { InnerNode } from '../../../protocol/data/node.ts';
import { emptyNode } from '../../../protocol/data/tree.ts';
import { nc } from '../../../protocol/netconf/names.ts';
import { RpcError } from '../../../protocol/netconf/rpc-error.ts';
import { parseXml } from '../../../protocol/xml/parse.ts';
import { type WriteOptions, writeXml } from '../../../protocol/xml/write.ts';
import { applyEdit, editBatches } from './random-edits.ts';
import { constraints, types, withoutPrefixes } from './support.ts';

function overTheWire(root: InnerNode, options?: WriteOptions): InnerNode {
  return decodeTree(root.schema, parseXml(writeXml(nc('data', encodeChildren(root)), options)), { state: true });
}

for (const example of [types, constraints]) {
  test(`decoding undoes encoding: ${example.ns}`, (t) => {
    const property = fc.property(editBatches(example, 40), fc.boolean(), (batches, isOtherStyle) => {
      const root = batches.flat().reduce(applyEdit, emptyNode(example.schema.root));
      t.is(diff(root, overTheWire(root, { indent: isOtherStyle, prefixElements: isOtherStyle })).length, 0);
    });
    fc.assert(property, { seed: 4, numRuns: 60 });
  });
}

test('output is canonical and in schema order, keys first, without empty non-presence containers', (t) => {
  const root = types.tree(
    '<shapes><outer><inner/></outer><switch/><pair><size>01</size><first>a</first><second>2</second></pair></shapes>',
  );
  t.is(types.xml(root), '<shapes><pair><second>2</second><first>a</first><size>1</size></pair><switch/></shapes>');
});

test('state keeps its repeats, in order', (t) => {
  const xml =
    '<shapes><status><sample>1</sample><sample>2</sample><sample>1</sample><event/><event/></status></shapes>';
  t.is(types.xml(types.tree(xml)), xml);
});

test('annotations survive, and so do the attributes of anyxml', (t) => {
  const root = overTheWire(
    types.tree('<shapes><markup x:kind="x:dog" x:weight="+1" lang="en">a<b/>c</markup></shapes>'),
  );
  t.deepEqual(
    types
      .find(root, '/shapes/markup')
      .attributes()
      .map((each) => `${each.name}=${each.stringValue({ p: types.ns })}`),
    ['lang=en', 'kind=p:dog', 'weight=1'],
  );
});

test('attributes that the caller names are passed over', (t) => {
  const config = parseXml(`<config><shapes xmlns="${types.ns}"><switch operation="create"/></shapes></config>`);
  const root = decodeTree(types.schema.root, config, { passOver: ({ name }) => name === 'operation' });
  t.is(types.xml(root), '<shapes><switch/></shapes>');
});

const REFUSALS: readonly [xml: string, tag: string, path: string | undefined, info: string[] | undefined][] = [
  ['<nothing/>', 'unknown-element', undefined, ['bad-element=nothing']],
  ['<shapes><a xmlns="urn:a"/></shapes>', 'unknown-namespace', '/shapes', ['bad-element=a', 'bad-namespace=urn:a']],
  ['<shapes><step/></shapes>', 'missing-element', '/shapes/step', ['bad-element=name']],
  [
    '<shapes><step><cost>x</cost><name>a</name></step></shapes>',
    'invalid-value',
    "/shapes/step[name='a']/cost",
    undefined,
  ],
  [
    '<shapes><step><name>a</name><name>b</name></step></shapes>',
    'bad-element',
    '/shapes/step/name',
    ['bad-element=name'],
  ],
  ['<shapes><data>text</data></shapes>', 'bad-element', '/shapes/data', ['bad-element=data']],
  [
    '<shapes><switch a="1"/></shapes>',
    'unknown-attribute',
    '/shapes/switch',
    ['bad-attribute=a', 'bad-element=switch'],
  ],
];

test('refusals carry the path and the error-info of RFC 6241 Appendix A', (t) => {
  for (const [xml, ...expected] of REFUSALS) {
    const { tag, details } = t.throws(() => types.tree(xml), { instanceOf: RpcError });
    const info = details.info?.map(({ name, text }) => `${name}=${text}`);
    t.deepEqual([tag, withoutPrefixes(details.path?.text), info], expected, xml);
  }
});

test("a restriction's own message and tag are used", (t) => {
  const error = t.throws(() => types.tree('<values><ranged>11</ranged></values>'), { instanceOf: RpcError });
  t.deepEqual([error.tag, error.details.appTag, error.message], ['invalid-value', 'off-scale', 'Keep to the scale.']);
});
