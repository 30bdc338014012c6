import { NO_PREFIXES } from '../xml/element.ts';
import { type Budget, parseInstanceIdentifier } from '../xpath/index.ts';
import type { DataSchema, LeafSchema } from '../yang/schema.ts';
import type { InstanceIdentifierType, LeafrefType, Type, Value } from '../yang/types.ts';
import { parseValue, ValueError } from '../yang/values.ts';
import type { Cursor } from './cursor.ts';
import { selectNodes } from './evaluate.ts';
import { entryKeysFor } from './key-lookup.ts';
import { type LeafrefRoute, leafrefRoute } from './leafref-route.ts';
import type { PathStep } from './node.ts';
import { isValueSchema, type NodeSchema, schemaOf, type ValueSchema } from './schema-queries.ts';
import { entryKeyOfTexts } from './tree.ts';
import { instancesAlong, type Narrowing, searchByText } from './value-search.ts';

export type ReferenceType = LeafrefType | InstanceIdentifierType;

/** One way to understand a leaf's text: as a value of its type, or of one member of its union. */
export interface Reading {
  readonly type: Type;
  readonly value: Value;
}

export function isReferenceType(type: Type): type is ReferenceType {
  return type.kind === 'leafref' || type.kind === 'instance-identifier';
}

export function memberTypesOf(type: Type): readonly Type[] {
  return type.kind === 'union' ? type.members : [type];
}

/** In the order of the union: a member whose instance is missing gives way to the next (RFC 7950 §9.12.4). */
export function readingsOf(schema: ValueSchema, value: Value): Reading[] {
  if (schema.type.kind !== 'union') return [{ type: schema.type, value }];
  const context = { prefixes: value.prefixes ?? NO_PREFIXES, schema: schemaOf(schema) };
  return schema.type.members.flatMap((type) => {
    try {
      return [{ type, value: parseValue(type, value.text, context) }];
    } catch (error) {
      if (error instanceof ValueError) return [];
      throw error;
    }
  });
}

/** RFC 7950 §10.3.1. */
export function dereference(leaf: Cursor, budget?: Budget): Cursor[] {
  if (!leaf.value || !isValueSchema(leaf.schema)) return [];
  for (const { type, value } of readingsOf(leaf.schema, leaf.value)) {
    if (!isReferenceType(type)) break;
    const targets = [...targetsOf(leaf, type, value, budget)];
    if (targets.length > 0 || !type.requireInstance) return targets;
  }
  return [];
}

export function* targetsOf(leaf: Cursor, type: ReferenceType, value: Value, budget?: Budget): Iterable<Cursor> {
  if (type.kind === 'instance-identifier') {
    const target = followInstanceIdentifier(leaf.ancestorAt(0), value);
    if (target) yield target;
    return;
  }
  const route = leafrefRoute(type);
  const candidates = route ? alongRoute(leaf, type, route, value, budget) : selectNodes(type.path, leaf, budget);
  for (const candidate of candidates ?? []) if (candidate.value?.text === value.text) yield candidate;
}

/** As XPath the path would select every possible target. Knowing the wanted value, we go straight to it. */
function* alongRoute(
  leaf: Cursor,
  { target }: LeafrefType,
  route: LeafrefRoute,
  value: Value,
  budget: Budget | undefined,
): Iterable<Cursor> {
  const filters = route.filters.map(({ key, operand }) => ({
    key,
    texts: new Set(selectNodes(operand, leaf, budget)?.flatMap((each) => each.value?.text ?? [])),
  }));
  const textsOf = (key: LeafSchema): Iterable<string> | undefined =>
    key === target ? [value.text] : filters.find((filter) => filter.key === key)?.texts;
  const byValue = searchByText(target).narrowing(value.text);
  const narrow: Narrowing = (parent, collection) => {
    if (collection === target && target.config) return [value.text];
    return (collection.kind === 'list' ? entryKeysFor(collection, textsOf) : undefined) ?? byValue(parent, collection);
  };
  for (const candidate of instancesAlong(leaf.ancestorAt(route.topDepth), route.down, narrow)) {
    budget?.charge(route.down.length);
    if (filters.every(({ key, texts }) => hasKeyAmong(candidate, key, texts))) yield candidate;
  }
}

function hasKeyAmong(descendant: Cursor, key: LeafSchema, texts: ReadonlySet<string>): boolean {
  let entry: Cursor | undefined = descendant;
  while (entry && entry.schema !== key.parent) entry = entry.parent;
  const value = entry?.child({ schema: key })?.value;
  return value !== undefined && texts.has(value.text);
}

export interface InstanceStep extends PathStep {
  /** From 1, for an entry of a keyless list. */
  readonly position?: number;
}

/** The steps of an instance-identifier value; undefined if the schema has no such data node. */
export function instanceStepsOf(anyNode: NodeSchema, value: Value): InstanceStep[] | undefined {
  const steps: InstanceStep[] = [];
  let parent: NodeSchema = schemaOf(anyNode).root;
  const parsed = parseInstanceIdentifier(value.text, value.prefixes ?? NO_PREFIXES, { allowConcat: true });
  for (const { ns, name, predicates } of parsed) {
    const schema: DataSchema | undefined = 'child' in parent ? parent.child(ns, name) : undefined;
    if (!schema) return undefined;
    const [first] = predicates;
    if (!first) steps.push({ schema });
    else if (first.kind === 'position') steps.push({ schema, position: first.position });
    else if (first.kind === 'value') steps.push({ schema, key: first.value });
    else {
      const given = predicates.filter((each) => each.kind === 'key');
      const keys = schema.kind === 'list' ? schema.keys : [];
      const texts = keys.map((key) => given.find((each) => each.name === key.name)?.value ?? '');
      steps.push({ schema, key: entryKeyOfTexts(texts) });
    }
    parent = schema;
  }
  return steps;
}

function followInstanceIdentifier(root: Cursor, value: Value): Cursor | undefined {
  const steps = instanceStepsOf(root.schema, value);
  let cursor: Cursor | undefined = steps && root;
  for (const step of steps ?? []) {
    cursor = step.position === undefined ? cursor?.child(step) : cursor?.instanceAt(step.schema, step.position - 1);
  }
  return cursor;
}
