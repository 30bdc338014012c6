import fc from 'fast-check';
import type { DataPath, InnerNode, PathStep } from '../../../protocol/data/node.ts';
import { childrenOf, isValueSchema, type NodeSchema, type ValueSchema } from '../../../protocol/data/schema-queries.ts';
import {
  bareNode,
  entriesOf,
  entryKey,
  leafNode,
  nodeAt,
  rivalsOf,
  withMember,
  withNodeAt,
} from '../../../protocol/data/tree.ts';
import { parseXml } from '../../../protocol/xml/parse.ts';
import type { DataSchema } from '../../../protocol/yang/schema.ts';
import type { Value } from '../../../protocol/yang/types.ts';
import { parseValue } from '../../../protocol/yang/values.ts';
import type { Example } from './support.ts';

export interface Edit {
  readonly kind: 'write' | 'delete' | 'move';
  readonly path: DataPath;
  readonly value: Value | undefined;
}

/** Few, so that references often find their target and unique values often clash. */
const TEXTS = [
  ...['', '1', '2', '3', 'true', 'false', 'locked', 'long', 'auto', 'slow', 'fast', 'b', 'red'],
  ...['x:copper', 'x:single-mode', 'x:dog', 'x:puppy', '/x:values/x:i8'],
  ...["/x:network/x:port[x:name='1']/x:unit[x:id='2']", "/x:network/x:port[x:name='2']/x:enabled"],
  ...["/x:bounds/x:level[.='2']", '/x:timer/x:at/x:hour', '/x:chain/x:assumed'],
];

function valuesOf({ schema, ns }: Example, leaf: ValueSchema): fc.Arbitrary<Value> {
  const values = TEXTS.flatMap((text) => {
    try {
      return [parseValue(leaf.type, text, { schema, prefixes: { x: ns } })];
    } catch {
      return [];
    }
  });
  const isName = leaf.type.kind === 'leafref' || (leaf.kind === 'leaf' && leaf.isKey);
  const names = isName ? values.filter(({ text }) => /^\d$/.test(text)) : [];
  return fc.constantFrom(...(names.length > 0 ? names : values));
}

function steps(example: Example, schema: DataSchema): fc.Arbitrary<PathStep> {
  const keys = schema.kind === 'list' ? schema.keys : schema.kind === 'leaf-list' ? [schema] : undefined;
  if (!keys) return fc.constant({ schema });
  const tuples = fc.tuple(...keys.map((key) => valuesOf(example, key)));
  return tuples.map((keyValues) => ({ schema, key: entryKey(keyValues), keyValues }));
}

function editsBelow(example: Example, parent: NodeSchema, above: fc.Arbitrary<DataPath>): fc.Arbitrary<Edit>[] {
  return childrenOf(parent)
    .filter((schema) => schema.config && !(schema.kind === 'leaf' && schema.isKey))
    .flatMap((schema) => {
      const path = fc.tuple(above, steps(example, schema)).map(([start, step]) => [...start, step]);
      const kind = fc.constantFrom(
        'write',
        'write',
        'delete',
        'orderedByUser' in schema && schema.orderedByUser ? 'move' : 'write',
      );
      const value = schema.kind === 'leaf' ? valuesOf(example, schema) : fc.constant(undefined);
      return [fc.record({ kind, path, value }), ...editsBelow(example, schema, path)];
    });
}

/** Batches of edits, mostly within one top-level node. They keep to types, keys and choices, and to nothing else. */
export function editBatches(example: Example, count: number): fc.Arbitrary<Edit[][]> {
  const all = fc.oneof(...editsBelow(example, example.schema.root, fc.constant([])));
  const byTop = example.schema.root.children.map((schema) => editsBelow(example, schema, fc.constant([{ schema }])));
  const focused = byTop.map((edits) => {
    const edit = fc.oneof({ arbitrary: fc.oneof(...edits), weight: 5 }, { arbitrary: all, weight: 1 });
    const batches = fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { maxLength: count, size: 'max' });
    return { arbitrary: batches, weight: edits.length };
  });
  return fc.noBias(fc.oneof(...focused));
}

export function applyEdit(root: InnerNode, { kind, path, value }: Edit): InnerNode {
  const step = path.at(-1);
  if (!step || kind === 'delete') return withNodeAt(root, path, undefined);
  if (kind === 'move') return moveFirst(root, path.slice(0, -1), step);
  let cleared = root;
  for (const [depth, { schema }] of path.entries()) {
    const parent = nodeAt(cleared, path.slice(0, depth));
    if (parent?.kind !== 'inner') break;
    const without = rivalsOf(schema).reduce((inner, rival) => withMember(inner, rival, undefined), parent);
    cleared = withNodeAt(cleared, path.slice(0, depth), without);
  }
  const { schema } = step;
  const leafValue = value ?? step.keyValues?.[0];
  if (isValueSchema(schema)) return withNodeAt(cleared, path, leafValue && leafNode(schema, leafValue));
  if (schema.kind === 'container' || schema.kind === 'list') return withNodeAt(cleared, path, bareNode(step));
  const xml = parseXml(`<${schema.name} xmlns="${schema.module.ns}"><some>thing</some></${schema.name}>`);
  return withNodeAt(cleared, path, { kind: 'any', schema, xml });
}

function moveFirst(root: InnerNode, parentPath: DataPath, { schema, key = '' }: PathStep): InnerNode {
  const parent = nodeAt(root, parentPath);
  if (parent?.kind !== 'inner' || (schema.kind !== 'list' && schema.kind !== 'leaf-list')) return root;
  const entry = entriesOf(parent, schema)?.get(key);
  const entries = entry && entriesOf(parent, schema)?.insertAt(0, key, entry);
  return entries
    ? withNodeAt(root, parentPath, withMember(parent, schema, { kind: 'collection', schema, entries }))
    : root;
}
