import test from 'ava';
import { MOST_ERRORS, validateParameters, validateTree } from '../../../protocol/data/constraints/validate.ts';
import { decodeTree } from '../../../protocol/data/decode.ts';
import { YANG_NS } from '../../../protocol/netconf/names.ts';
import type { RpcError } from '../../../protocol/netconf/rpc-error.ts';
import { parseXml } from '../../../protocol/xml/parse.ts';
import { constraints, Example, repeat, withoutPrefixes } from './support.ts';

function describe({ tag, details: { appTag, path, info = [] } }: RpcError): string | undefined {
  const extras = info.filter(({ ns }) => ns === YANG_NS).map(({ name, text }) => `${name}=${text}`);
  return withoutPrefixes([tag, appTag ?? '-', path?.text, ...extras].join(' '));
}

const place = (name: string): string => `<port><name>${name}</name><place><rack>1</rack></place></port>`;

// RFC 7950 §15
const ERRORS: readonly [xml: string, error: string][] = [
  [
    `<network>${place('a')}${place('b')}</network>`,
    "operation-failed data-not-unique /network/port[name='b'] non-unique=/network/port[name='b']/place/rack non-unique=/network/port[name='b']/place/row",
  ],
  [`<counted>${repeat(5, (n) => `<tag>1${n}</tag>`)}</counted>`, 'operation-failed too-many-elements /counted/tag'],
  ['<counted><tag>2</tag></counted>', 'operation-failed too-few-elements /counted/slot'],
  ['<bounds><code>x</code></bounds>', 'operation-failed must-violation /bounds/code'],
  ['<network><uplink>a</uplink></network>', 'data-missing instance-required /network/uplink'],
  ['<transport/>', 'data-missing missing-choice /transport missing-choice=protocol'],
  ['<required><name>a</name></required>', 'data-missing - /required/nested/id'],
];

test('each violation makes one error, with its tags, path and info', (t) => {
  for (const [xml, error] of ERRORS) t.deepEqual(validateTree(constraints.tree(xml)).map(describe), [error]);
});

test("a must's own message is used", (t) => {
  t.is(validateTree(constraints.tree('<bounds><low>3</low></bounds>'))[0]?.message, 'The bounds are inverted.');
});

test('collecting stops after a few errors', (t) => {
  const routes = repeat(100, (n) => `<route><id>${n}</id><port>none</port></route>`);
  t.is(validateTree(constraints.tree(`<network>${routes}</network>`)).length, MOST_ERRORS);
});

test('a condition that the data makes impossible to evaluate is an error, not a crash', (t) => {
  const example = new Example('pattern', 'leaf pattern { type string; must "re-match(., .)"; }');
  t.deepEqual(validateTree(example.tree('<pattern>(</pattern>')).map(describe), ['operation-failed - /pattern']);
});

const datastore = constraints.tree(
  '<network><port><name>a</name></port><port><name>b</name><enabled>false</enabled></port></network>',
);

function errorsOfInput(content: string, at = '/'): (string | undefined)[] {
  const { schema, path } = constraints.find(datastore, at);
  const operation = 'operations' in schema ? schema.operations[0] : undefined;
  if (!operation) throw new Error(`${at} has no operation.`);
  const input = decodeTree(
    operation.input,
    parseXml(`<${operation.name} xmlns="${constraints.ns}">${content}</${operation.name}>`),
  );
  return validateParameters(input, datastore, path).map(describe);
}

test("an rpc's input is checked with its defaults, against the datastore", (t) => {
  const [port, size, family] = ['<port>a</port>', '<size>1</size><size>1</size>', '<six/>'];
  const at = '/ietf-netconf:rpc/probe';
  t.deepEqual(errorsOfInput(port + size + family), []);
  t.deepEqual(errorsOfInput(`${port}<count>2</count><gap>1</gap>${size}${family}`), []);
  t.deepEqual(errorsOfInput(`${port}<gap>1</gap>${size}${family}`), [`unknown-element - ${at}/gap`]);
  t.deepEqual(errorsOfInput(size + family), [`missing-element - ${at}/port`]);
  t.deepEqual(errorsOfInput(`<port>c</port>${size}${family}`), [`data-missing instance-required ${at}/port`]);
  t.deepEqual(errorsOfInput(port + family), [`operation-failed too-few-elements ${at}/size`]);
  t.deepEqual(errorsOfInput(port + size), [`missing-element missing-choice ${at} missing-choice=family`]);
  t.deepEqual(errorsOfInput(`${port}<count>9</count>${size}${family}`), [`operation-failed must-violation ${at}`]);
});

test("an action's input sees the node that it is about", (t) => {
  t.deepEqual(errorsOfInput('<force/>', "/network/port[name='b']"), []);
  t.deepEqual(errorsOfInput('<force/>', "/network/port[name='a']"), ['operation-failed must-violation /reset/force']);
});
