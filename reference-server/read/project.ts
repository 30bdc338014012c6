import type { Cursor } from '../../protocol/data/cursor.ts';
import type { Annotations, DataNode, InnerNode, Member } from '../../protocol/data/node.ts';
import { isCollectionSchema, isDataSchema } from '../../protocol/data/schema-queries.ts';
import { collectionOf, type Entry, emptyNode, isVoid } from '../../protocol/data/tree.ts';
import type { DataSchema, LeafListSchema, ListSchema } from '../../protocol/yang/schema.ts';

export interface Projection {
  /** The view shows exactly what is stored, so a selected subtree can be shared without being walked. */
  readonly showsStored: boolean;
  /** Levels to return of each selected node, itself included. */
  readonly depth?: number | undefined;
  /** A node that fails this appears only as the ancestor, or the key, of one that passes. */
  readonly keeps?: ((node: Cursor) => boolean) | undefined;
  readonly annotate?: ((node: Cursor) => Annotations | undefined) | undefined;
}

/** The selected nodes and their ancestors, as a tree. */
interface Branch {
  readonly cursor: Cursor;
  isSelected: boolean;
  readonly children: Map<string, Branch>;
}

/** A tree of the selected nodes, each once and in the stored order, with the ancestors and keys that lead to them. */
export function project(root: Cursor, selected: readonly Cursor[], projection: Projection): InnerNode {
  const top: Branch = { cursor: root, isSelected: false, children: new Map() };
  for (const cursor of selected) branchOf(cursor, top).isSelected = true;
  const tree = build(root, top, 0, projection);
  if (tree?.kind === 'inner') return tree;
  if (root.node.kind !== 'inner') throw new Error('The root of a projection is an inner node.');
  return emptyNode(root.node.schema);
}

function nameAmongSiblings({ schema, key }: Cursor): string {
  return `${isDataSchema(schema) ? schema.index : ''} ${key ?? ''}`;
}

function branchOf(cursor: Cursor, top: Branch): Branch {
  if (!cursor.parent) return top;
  const { children } = branchOf(cursor.parent, top);
  const name = nameAmongSiblings(cursor);
  const branch = children.get(name) ?? { cursor, isSelected: false, children: new Map() };
  children.set(name, branch);
  return branch;
}

/** `inherited` is how many levels are still to be returned from a selected ancestor. */
function build(
  cursor: Cursor,
  branch: Branch | undefined,
  inherited: number,
  projection: Projection,
): DataNode | undefined {
  const { showsStored, depth = Number.POSITIVE_INFINITY, keeps, annotate } = projection;
  // The root is no element, so it takes up no level.
  const levels = branch?.isSelected ? depth + (cursor.parent ? 0 : 1) : inherited;
  if (levels === Number.POSITIVE_INFINITY && showsStored && !keeps && !annotate) return cursor.node;

  const isWanted = levels > 0 && (keeps?.(cursor) ?? true);
  if (cursor.node.kind !== 'inner') return isWanted ? annotated(cursor.node, cursor, projection) : undefined;
  const candidates =
    levels > 1
      ? [...cursor.childElements()]
      : [...(branch?.children.values() ?? [])]
          .map((child) => child.cursor)
          .sort((a, b) => a.siblingOrder() - b.siblingOrder());
  const children = candidates.flatMap(
    (child) => build(child, branch?.children.get(nameAmongSiblings(child)), Math.max(0, levels - 1), projection) ?? [],
  );
  if (children.length === 0 && !isWanted) return undefined;
  const node = annotated(assemble(cursor.node, children), cursor, projection);
  // A container that is empty only because the depth ends here is still shown.
  const isCutOff = levels === 1 && !cursor.isImplicit;
  return isVoid(node) && !isCutOff ? undefined : node;
}

function annotated(node: DataNode, cursor: Cursor, { annotate }: Projection): DataNode {
  const annotations = annotate?.(cursor);
  return annotations ? { ...node, annotations: new Map([...(node.annotations ?? []), ...annotations]) } : node;
}

function assemble(stored: InnerNode, children: readonly DataNode[]): InnerNode {
  const members = new Map<DataSchema, Member>();
  const collections = new Map<ListSchema | LeafListSchema, Entry[]>();
  for (const key of stored.schema.kind === 'list' ? stored.schema.keys : []) {
    const leaf = stored.members.get(key);
    if (leaf) members.set(key, leaf);
  }
  for (const child of children) {
    const { schema } = child;
    if (isCollectionSchema(schema) && child.kind !== 'any') {
      const entries = collections.get(schema) ?? [];
      collections.set(schema, entries);
      entries.push(child);
    } else if (isDataSchema(schema)) {
      members.set(schema, child);
    }
  }
  for (const [schema, entries] of collections) members.set(schema, collectionOf(schema, entries));
  return { ...stored, members };
}
