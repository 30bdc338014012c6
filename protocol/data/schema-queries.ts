import type {
  CaseSchema,
  ChoiceSchema,
  DataSchema,
  LeafListSchema,
  LeafSchema,
  ListSchema,
  ParentSchema,
  Schema,
} from '../yang/schema.ts';
import { parentOf } from '../yang/schema.ts';
import type { Value } from '../yang/types.ts';

/** Whatever has instances. */
export type NodeSchema = DataSchema | ParentSchema;
export type ValueSchema = LeafSchema | LeafListSchema;

const NONE: readonly never[] = [];

/** Caches a function of a schema object for as long as the schema lives. */
export function memoize<Key extends object, Result extends object>(
  compute: (key: Key) => Result,
): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    const known = results.get(key);
    if (known) return known;
    const result = compute(key);
    results.set(key, result);
    return result;
  };
}

export function isDataSchema(schema: NodeSchema): schema is DataSchema {
  return 'index' in schema;
}

export function isCollectionSchema(schema: NodeSchema): schema is ListSchema | LeafListSchema {
  return schema.kind === 'list' || schema.kind === 'leaf-list';
}

export function isValueSchema(schema: NodeSchema): schema is ValueSchema {
  return schema.kind === 'leaf' || schema.kind === 'leaf-list';
}

/** A non-presence container: it has no meaning of its own (RFC 7950 §7.5.1). */
export function isTransparent(schema: NodeSchema): boolean {
  return schema.kind === 'container' && !schema.presence;
}

export function defaultsOf(schema: NodeSchema): readonly Value[] {
  if (schema.kind === 'leaf-list') return schema.defaults;
  return schema.kind === 'leaf' && schema.default ? [schema.default] : NONE;
}

/** Whether a node can be in the accessible tree without being stored (RFC 7950 §6.4.1). */
export function mayBeImplicit(schema: NodeSchema): boolean {
  return isTransparent(schema) || defaultsOf(schema).length > 0;
}

export function childrenOf(schema: NodeSchema): readonly DataSchema[] {
  return 'children' in schema ? schema.children : NONE;
}

/** From the top-level node down to the node itself. Its length is the node's depth. */
export const ancestryOf: (schema: NodeSchema) => readonly NodeSchema[] = memoize((schema: NodeSchema) => {
  const parent = parentOf(schema);
  return parent ? [...ancestryOf(parent), schema] : NONE;
});

/** The data nodes on the way from below `ancestor` down to `schema`. */
export function routeBetween(ancestor: NodeSchema, schema: NodeSchema): DataSchema[] {
  return ancestryOf(schema).slice(ancestryOf(ancestor).length).filter(isDataSchema);
}

export function schemaOf(node: NodeSchema): Schema {
  if (node.kind === 'root') return node.schema;
  return schemaOf('operation' in node ? node.operation.parent : node.parent);
}

/** Whether a node belongs to an operation or notification, not to a datastore. */
export function isParameter(schema: NodeSchema): boolean {
  return !ancestryOf(schema).every(isDataSchema);
}

/** The cases between a node and its parent, innermost first. */
export function casesAround(schema: DataSchema | ChoiceSchema): CaseSchema[] {
  return schema.case ? [schema.case, ...casesAround(schema.case.choice)] : [];
}

/** The nodes that cannot stand beside this one: those of the other cases of every choice around it. */
export const rivalsOf: (schema: DataSchema) => readonly DataSchema[] = memoize((schema: DataSchema) =>
  casesAround(schema).flatMap((own) => own.choice.cases.flatMap((other) => (other === own ? NONE : other.members))),
);
