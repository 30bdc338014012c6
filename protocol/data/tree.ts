import type { DataSchema, LeafListSchema, LeafSchema, ListSchema, ParentSchema } from '../yang/schema.ts';
import type { Value } from '../yang/types.ts';
import { KeyedList } from './keyed-list.ts';
import type { Collection, DataNode, DataPath, InnerNode, LeafNode, Member, PathStep } from './node.ts';
import { isCollectionSchema, isTransparent, rivalsOf } from './schema-queries.ts';

export { rivalsOf };

export type Entry = InnerNode | LeafNode;

const NO_MEMBERS: ReadonlyMap<DataSchema, Member> = new Map();

// No YANG value holds these characters (RFC 7950 §9.4), so keys cannot be confused.
const KEY_SEPARATOR = '\u0000';
const SYNTHETIC_MARK = '\u0001';

/** For the entries that their values do not tell apart: those of keyless lists, and repeats in state leaf-lists. */
const syntheticKeys = new WeakMap<DataNode, string>();
let syntheticKeyCount = 0;

function assignSyntheticKey(entry: DataNode, name = String(syntheticKeyCount++)): string {
  const key = SYNTHETIC_MARK + name;
  syntheticKeys.set(entry, key);
  return key;
}

export function emptyNode(schema: ParentSchema): InnerNode {
  return { kind: 'inner', schema, members: NO_MEMBERS };
}

export function leafNode(schema: LeafSchema | LeafListSchema, value: Value): LeafNode {
  return { kind: 'leaf', schema, value };
}

/** Whether the tree leaves this member out, since it says nothing. */
export function isVoid(member: Member): boolean {
  if (member.kind === 'collection') return member.entries.size === 0;
  return member.kind === 'inner' && member.members.size === 0 && isTransparent(member.schema);
}

/** Returns `inner` itself if nothing changes, as do all the functions built on it. */
export function withMember(inner: InnerNode, schema: DataSchema, member: Member | undefined): InnerNode {
  const kept = member && !isVoid(member) ? member : undefined;
  if (inner.members.get(schema) === kept) return inner;
  const members = new Map(inner.members);
  if (kept) members.set(schema, kept);
  else members.delete(schema);
  return { ...inner, members };
}

export function entryKey(keyValues: readonly Value[]): string {
  return entryKeyOfTexts(keyValues.map((value) => value.text));
}

/** The texts are canonical, and in the order of the list's keys. */
export function entryKeyOfTexts(texts: readonly string[]): string {
  return texts.join(KEY_SEPARATOR);
}

function keyValuesOf(entry: InnerNode, schema: ListSchema): Value[] {
  return schema.keys.map((key) => {
    const leaf = entry.members.get(key);
    if (leaf?.kind !== 'leaf') throw new Error(`An entry of ${schema.name} lacks its key ${key.name}.`);
    return leaf.value;
  });
}

/** @param key the key that an entry is stored under, if the caller has it at hand */
export function stepOf(node: DataNode, key?: string): PathStep {
  if (node.kind !== 'inner') {
    if (node.kind === 'any' || node.schema.kind === 'leaf') return { schema: node.schema };
    return { schema: node.schema, key: key ?? syntheticKeys.get(node) ?? node.value.text, keyValues: [node.value] };
  }
  const { schema } = node;
  if (schema.kind === 'container') return { schema };
  if (schema.kind !== 'list') throw new Error(`No step leads to the ${schema.kind} node: paths start there.`);
  const keyValues = keyValuesOf(node, schema);
  if (keyValues.length > 0) return { schema, key: key ?? entryKey(keyValues), keyValues };
  return { schema, key: key ?? syntheticKeys.get(node) ?? assignSyntheticKey(node), keyValues };
}

/** Builds a list or leaf-list in linear time. Of entries with one key the last counts, but state keeps its repeats. */
export function collectionOf(schema: ListSchema | LeafListSchema, entries: Iterable<Entry>): Collection {
  const mayRepeat = schema.kind === 'list' ? schema.keys.length === 0 : !schema.config;
  const byKey = new Map<string, Entry>();
  const repeats = new Map<string, number>();
  for (const entry of entries) {
    const key = entry.kind === 'leaf' ? entry.value.text : keyOf(stepOf(entry));
    if (mayRepeat && byKey.has(key)) {
      // Numbered, so that equal leaf-lists have equal keys.
      const count = (repeats.get(key) ?? 0) + 1;
      repeats.set(key, count);
      const repeat = { ...entry };
      byKey.set(assignSyntheticKey(repeat, `${count}${KEY_SEPARATOR}${key}`), repeat);
    } else {
      byKey.set(key, entry);
    }
  }
  return { kind: 'collection', schema, entries: KeyedList.from(byKey) };
}

function keyOf(step: PathStep): string {
  if (step.key === undefined) throw new Error(`The step to an entry of ${step.schema.name} has no key.`);
  return step.key;
}

export function entriesOf(inner: InnerNode | undefined, schema: DataSchema): KeyedList<Entry> | undefined {
  const member = inner?.members.get(schema);
  return member?.kind === 'collection' ? member.entries : undefined;
}

export function childAt(inner: InnerNode, step: PathStep): DataNode | undefined {
  const member = inner.members.get(step.schema);
  if (member?.kind !== 'collection') return member;
  return step.key === undefined ? undefined : member.entries.get(step.key);
}

/** A new entry goes last. The other cases of a choice are left alone: see `rivalsOf`. */
export function withChild(inner: InnerNode, step: PathStep, node: DataNode | undefined): InnerNode {
  const { schema } = step;
  if (!isCollectionSchema(schema)) return withMember(inner, schema, node);
  if (node?.kind === 'any') throw new Error(`${node.schema.name} is no entry of ${schema.name}.`);
  const key = keyOf(step);
  if (node && key.startsWith(SYNTHETIC_MARK)) syntheticKeys.set(node, key);
  const before = entriesOf(inner, schema) ?? KeyedList.empty<Entry>();
  const entries = node ? before.set(key, node) : before.delete(key);
  return entries === before ? inner : withMember(inner, schema, { kind: 'collection', schema, entries });
}

export function nodeAt(root: InnerNode, path: DataPath): DataNode | undefined {
  let node: DataNode | undefined = root;
  for (const step of path) node = node?.kind === 'inner' ? childAt(node, step) : undefined;
  return node;
}

/** The container or list entry that a step names, holding nothing but its keys. */
export function bareNode({ schema, keyValues }: PathStep): InnerNode {
  if (schema.kind === 'container') return emptyNode(schema);
  if (schema.kind !== 'list') throw new Error(`The ${schema.kind} ${schema.name} has no children.`);
  const members = new Map<DataSchema, Member>();
  for (const [index, key] of schema.keys.entries()) {
    const value = keyValues?.[index];
    if (!value) throw new Error(`The step to an entry of ${schema.name} lacks the key ${key.name}.`);
    members.set(key, leafNode(key, value));
  }
  return { kind: 'inner', schema, members };
}

/** Writing creates the missing ancestors, with their keys. Deleting creates nothing. */
export function withNodeAt(root: InnerNode, path: DataPath, node: DataNode | undefined): InnerNode {
  const [step, ...rest] = path;
  if (!step) {
    if (node && node.kind !== 'inner') throw new Error(`${node.schema.name} cannot be the root of a tree.`);
    return node ?? emptyNode(root.schema);
  }
  if (rest.length === 0) return withChild(root, step, node);
  const child = childAt(root, step);
  if (child?.kind === 'inner') return withChild(root, step, withNodeAt(child, rest, node));
  return node ? withChild(root, step, withNodeAt(bareNode(step), rest, node)) : root;
}

/** The overlay wins on leaves and choices, and its new entries go last. Costs the overlay's size at most. */
export function mergeTrees(base: InnerNode, overlay: InnerNode): InnerNode {
  if (base === overlay || (overlay.members.size === 0 && !overlay.annotations)) return base;
  const members = new Map(base.members);
  for (const [schema, member] of overlay.members) {
    for (const rival of rivalsOf(schema)) members.delete(rival);
    members.set(schema, mergeMembers(base.members.get(schema), member));
  }
  if (!overlay.annotations) return { ...base, members };
  return { ...base, members, annotations: new Map([...(base.annotations ?? []), ...overlay.annotations]) };
}

function mergeMembers(base: Member | undefined, overlay: Member): Member {
  if (base?.kind === 'inner' && overlay.kind === 'inner') return mergeTrees(base, overlay);
  if (base?.kind !== 'collection' || overlay.kind !== 'collection') return overlay;
  let { entries } = base;
  for (const [key, entry] of overlay.entries.entries()) {
    const under = entries.get(key);
    entries = entries.set(key, under?.kind === 'inner' && entry.kind === 'inner' ? mergeTrees(under, entry) : entry);
  }
  return { ...base, entries };
}
