import type { DataSchema, LeafListSchema, ListSchema } from '../yang/schema.ts';
import { sameContent } from './any-content.ts';
import type { Difference } from './compare-pages.ts';
import { KeyedList } from './keyed-list.ts';
import { movedRuns } from './moves.ts';
import type { DataNode, DataPath, InnerNode } from './node.ts';
import { isCollectionSchema, isTransparent } from './schema-queries.ts';
import { childAt, type Entry, entriesOf, stepOf } from './tree.ts';

export type Change =
  | { readonly kind: 'create'; readonly path: DataPath; readonly before?: undefined; readonly after: DataNode }
  | { readonly kind: 'delete'; readonly path: DataPath; readonly before: DataNode; readonly after?: undefined }
  /** A leaf or anydata with another value. */
  | { readonly kind: 'update'; readonly path: DataPath; readonly before: DataNode; readonly after: DataNode }
  /** An entry of a user-ordered collection. What changed inside it is reported besides. */
  | { readonly kind: 'move'; readonly path: DataPath; readonly before: DataNode; readonly after: DataNode };

const NO_ENTRIES = KeyedList.empty<Entry>();

/**
 * The topmost nodes that differ, in schema order. A non-presence container is never one of them: its children are.
 * Shared subtrees are skipped unread.
 */
export function diff(before: InnerNode, after: InnerNode): Change[] {
  const changes: Change[] = [];
  diffMembers(before, after, [], changes);
  return changes;
}

function diffMembers(
  before: InnerNode | undefined,
  after: InnerNode | undefined,
  path: DataPath,
  changes: Change[],
): void {
  const changed: DataSchema[] = [];
  for (const [schema, member] of before?.members ?? []) if (after?.members.get(schema) !== member) changed.push(schema);
  for (const schema of after?.members.keys() ?? []) if (!before?.members.has(schema)) changed.push(schema);
  for (const schema of changed.sort((a, b) => a.index - b.index)) {
    if (isCollectionSchema(schema)) {
      diffEntries(schema, entriesOf(before, schema), entriesOf(after, schema), path, changes);
    } else {
      const step = { schema };
      diffNodes(before && childAt(before, step), after && childAt(after, step), [...path, step], changes);
    }
  }
}

function asInner(node: DataNode | undefined): InnerNode | undefined {
  return node?.kind === 'inner' ? node : undefined;
}

function diffNodes(before: DataNode | undefined, after: DataNode | undefined, path: DataPath, changes: Change[]): void {
  const inner = asInner(before ?? after);
  if (inner && ((before && after) || isTransparent(inner.schema))) {
    diffMembers(asInner(before), asInner(after), path, changes);
  } else if (before && after) {
    if (!sameValue(before, after)) changes.push({ kind: 'update', path, before, after });
  } else if (before) {
    changes.push({ kind: 'delete', path, before });
  } else if (after) {
    changes.push({ kind: 'create', path, after });
  }
}

function sameValue(a: DataNode, b: DataNode): boolean {
  if (a.kind === 'any' && b.kind === 'any') return sameContent(a, b);
  return a.kind === 'leaf' && b.kind === 'leaf' && a.value.text === b.value.text;
}

function diffEntries(
  schema: ListSchema | LeafListSchema,
  older: KeyedList<Entry> = NO_ENTRIES,
  newer: KeyedList<Entry> = NO_ENTRIES,
  path: DataPath,
  changes: Change[],
): void {
  const { differences, runs } = older.compare(newer);
  const isKeyless = schema.kind === 'list' && schema.keys.length === 0;
  for (const { key, before, after } of isKeyless ? withoutRebuilt(differences) : differences) {
    const entry = after ?? before;
    if (entry) diffNodes(before, after, [...path, stepOf(entry, key)], changes);
  }
  if (!schema.orderedByUser) return;
  for (const run of movedRuns(runs)) {
    let left = run.length;
    for (const [key, after] of newer.entries(run.after)) {
      if (left-- === 0) break;
      changes.push({ kind: 'move', path: [...path, stepOf(after, key)], before: older.get(key) ?? after, after });
    }
  }
}

/** An entry of a keyless list gets a new key whenever it is built. So equal ones are paired off, from both ends. */
function withoutRebuilt(differences: readonly Difference<Entry>[]): Difference<Entry>[] {
  const deleted = differences.filter(({ after }) => !after);
  const written = differences.filter(({ after }) => after);
  const isRebuilt = (index: number): boolean => {
    const [old, current] = [asInner(deleted.at(index)?.before), written.at(index)];
    const rebuilt = current?.before ? undefined : asInner(current?.after);
    return old !== undefined && rebuilt !== undefined && diff(old, rebuilt).length === 0;
  };
  while (isRebuilt(-1)) for (const side of [deleted, written]) side.pop();
  let start = 0;
  while (isRebuilt(start)) start++;
  return deleted.slice(start).concat(written.slice(start));
}
