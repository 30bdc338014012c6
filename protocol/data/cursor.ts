import type { Prefixes, QualifiedText } from '../xml/element.ts';
import type { Budget, ExpandedName, KeyEquality, XPathNode, XPathScope } from '../xpath/index.ts';
import type { ChoiceSchema, DataSchema, Identity, Module } from '../yang/schema.ts';
import type { Value } from '../yang/types.ts';
import { identityOf, isDerivedFrom } from '../yang/values.ts';
import { contentAttributes } from './any-content.ts';
import { attributeNodes, ContentNode, contentOf, spell, type TreeNode } from './content-node.ts';
import { conditionHolds } from './evaluate.ts';
import { entryKeysMatching } from './key-lookup.ts';
import type { KeyedList } from './keyed-list.ts';
import type { DataNode, DataPath, InnerNode, PathStep } from './node.ts';
import { formatPath, samePath } from './path.ts';
import { dereference } from './references.ts';
import { ancestryOf, childrenOf, isDataSchema, type NodeSchema, schemaOf } from './schema-queries.ts';
import { type Entry, entriesOf, stepOf } from './tree.ts';
import { entriesByKey } from './value-search.ts';
import { type Alteration, dummyNode, isCaseInUse, nodesGovernedBy, type View, Viewpoint } from './view.ts';

export { evaluateAt, selectNodes } from './evaluate.ts';
export type { View };

const NONE: readonly never[] = [];
const MOST_ENTRIES = 2 ** 32;

export function rootCursor(root: InnerNode, view: View = {}): Cursor {
  return new Cursor(new Viewpoint(view), undefined, root);
}

export function cursorAt(root: Cursor, path: DataPath): Cursor | undefined {
  let cursor: Cursor | undefined = root;
  for (const step of path) cursor = cursor?.child(step);
  return cursor;
}

/** A node together with the way to it, in one view of one tree. Cursors are made on demand: compare them by path. */
export class Cursor implements XPathNode<TreeNode> {
  private cachedPath: DataPath | undefined;

  constructor(
    private readonly viewpoint: Viewpoint,
    readonly parent: Cursor | undefined,
    readonly node: DataNode,
    private readonly origin: 'stored' | 'implicit' | 'dummy' = 'stored',
    /** An entry's key in its collection, and its position there if that is known already. */
    readonly key: string | undefined = undefined,
    private position: number | undefined = undefined,
  ) {}

  get schema(): NodeSchema {
    return this.node.schema;
  }

  /** A default value, or a non-presence container that is not stored. */
  get isImplicit(): boolean {
    return this.origin !== 'stored';
  }

  get value(): Value | undefined {
    return this.node.kind === 'leaf' && this.origin !== 'dummy' ? this.node.value : undefined;
  }

  /** Paths inside an operation start again at its body. */
  get path(): DataPath {
    const { parent, schema } = this;
    if (!parent || !isDataSchema(schema)) return NONE;
    this.cachedPath ??= [...parent.path, this.origin === 'dummy' ? { schema } : stepOf(this.node, this.key)];
    return this.cachedPath;
  }

  /** The instance identifier of this node, or of a child that need not exist. */
  formatPath(child?: DataSchema): QualifiedText {
    let top: Cursor = this;
    while (top.parent && isDataSchema(top.schema)) top = top.parent;
    const path = child ? [...this.path, { schema: child }] : this.path;
    return formatPath(path, top.node.kind === 'inner' ? top.node : undefined);
  }

  isSameNode(other: Cursor | undefined): boolean {
    if (this === other) return true;
    return this.schema === other?.schema && this.key === other.key && (this.parent?.isSameNode(other.parent) ?? true);
  }

  /** The root is at depth 0. */
  ancestorAt(depth: number): Cursor {
    return this.parent && ancestryOf(this.schema).length > depth ? this.parent.ancestorAt(depth) : this;
  }

  child({ schema, key }: PathStep): Cursor | undefined {
    const entries = this.storedEntries(schema);
    if (!entries) return this.unlistedInstances(schema).find((cursor) => cursor.key === key);
    const entry = key === undefined ? undefined : entries.get(key);
    return entry && this.visibleChild(entry, 'stored', key);
  }

  instancesOf(schema: DataSchema): Iterable<Cursor> {
    const entries = this.storedEntries(schema);
    return entries ? this.entryCursors(entries) : this.unlistedInstances(schema);
  }

  /** @param position from 0, among the visible instances */
  instanceAt(schema: DataSchema, position: number): Cursor | undefined {
    const entries = this.storedEntries(schema);
    if (entries && !this.viewpoint.view.visible) {
      const entry = entries.at(position);
      return entry && this.visibleChild(entry, 'stored', entries.keyAt(position), position);
    }
    let left = position;
    for (const instance of this.instancesOf(schema)) if (left-- === 0) return instance;
    return undefined;
  }

  *childElements(): Iterable<Cursor> {
    for (const schema of childrenOf(this.schema)) yield* this.instancesOf(schema);
    yield* this.graftedBodies();
  }

  /** A collection as it is stored, invisible entries included. */
  storedEntries(schema: DataSchema): KeyedList<Entry> | undefined {
    const entries = entriesOf(this.innerFor(schema), schema);
    return entries && !this.alterationOf(schema) ? entries : undefined;
  }

  /** This node in the accessible tree of expressions on configuration, or on anything else (RFC 7950 §6.4.1). */
  accessible(config: boolean): Cursor {
    const viewpoint = this.viewpoint.accessible(config);
    if (viewpoint === this.viewpoint) return this;
    return new Cursor(viewpoint, this.parent?.accessible(config), this.node, this.origin, this.key, this.position);
  }

  /** Whether every `when` of a child holds here (RFC 7950 §7.21.5). What the view hides or shows does not matter. */
  allows(child: DataSchema | ChoiceSchema): boolean {
    return child.whens.every((when) => {
      const parent = this.accessible(child.config);
      const { viewpoint } = parent;
      const hasDummy = when.context === 'self' && child.kind !== 'choice';
      const context = hasDummy ? new Cursor(viewpoint, parent, dummyNode(child), 'dummy') : parent;
      viewpoint.alterations.push({
        parent,
        removed: hasDummy ? [child] : nodesGovernedBy(child.parent, when),
        hasDummy,
      });
      try {
        return conditionHolds(when.condition, context);
      } finally {
        viewpoint.alterations.pop();
      }
    });
  }

  private innerFor(child: DataSchema): InnerNode | undefined {
    const isHidden =
      this.origin === 'dummy' || child.parent !== this.schema || (this.viewpoint.hidesState && !child.config);
    return this.node.kind === 'inner' && !isHidden ? this.node : undefined;
  }

  private alterationOf(child: DataSchema): Alteration | undefined {
    return this.viewpoint.alterations.findLast(
      ({ parent, removed }) => removed.includes(child) && this.isSameNode(parent),
    );
  }

  private visibleChild(node: DataNode, origin: Cursor['origin'], key?: string, position?: number): Cursor | undefined {
    const cursor = new Cursor(this.viewpoint, this, node, origin, key, position);
    return this.viewpoint.view.visible?.(cursor) === false ? undefined : cursor;
  }

  private *entryCursors(entries: KeyedList<Entry>): Iterable<Cursor> {
    let position = 0;
    for (const [key, entry] of entries.entries()) {
      const cursor = this.visibleChild(entry, 'stored', key, position++);
      if (cursor) yield cursor;
    }
  }

  /** The instances of a child that is no stored collection. */
  private unlistedInstances(schema: DataSchema): readonly Cursor[] {
    const inner = this.innerFor(schema);
    if (!inner) return NONE;
    const alteration = this.alterationOf(schema);
    if (alteration) return alteration.hasDummy ? [new Cursor(this.viewpoint, this, dummyNode(schema), 'dummy')] : NONE;
    const member = inner.members.get(schema);
    if (member) {
      const cursor = member.kind === 'collection' ? undefined : this.visibleChild(member, 'stored');
      return cursor ? [cursor] : NONE;
    }
    const nodes = this.viewpoint.implicitNodes(schema);
    if (nodes.length === 0 || !isCaseInUse(inner, schema.case) || !this.allows(schema)) return NONE;
    return nodes.flatMap((node, position) => this.visibleChild(node, 'implicit', stepOf(node).key, position) ?? NONE);
  }

  private graftedBodies(): readonly Cursor[] {
    const { graft } = this.viewpoint;
    const isHere = graft && graft.body.schema !== this.schema && samePath(graft.at, this.path);
    return isHere ? [new Cursor(this.viewpoint, this, graft.body)] : NONE;
  }

  // What XPath sees.

  get kind(): 'root' | 'element' {
    return this.parent ? 'element' : 'root';
  }

  get ns(): string {
    return this.naming?.module.ns ?? '';
  }

  get name(): string {
    return this.naming?.name ?? '';
  }

  get prefix(): string {
    return this.naming?.module.name ?? '';
  }

  private get naming(): { readonly module: Module; readonly name: string } | undefined {
    const { schema } = this;
    if (schema.kind === 'root') return undefined;
    return 'operation' in schema ? schema.operation : schema;
  }

  children(elementsOnly: boolean): Iterable<TreeNode> {
    if (this.node.kind === 'inner') return this.childElements();
    if (this.node.kind === 'any') return contentOf(this, this.node.xml);
    return elementsOnly || !this.value?.text ? NONE : [new ContentNode('text', this, 0, this.value)];
  }

  attributes(): ContentNode[] {
    const { node } = this;
    const metadata = Array.from(node.annotations ?? [], ([{ module, name }, value]) => ({
      ns: module.ns,
      name,
      value,
    }));
    return attributeNodes(this, node.kind === 'any' ? [...contentAttributes(node), ...metadata] : metadata);
  }

  siblingOrder(): number {
    const { schema, key, parent } = this;
    if (!isDataSchema(schema)) return Number.MAX_SAFE_INTEGER;
    this.position ??=
      key !== undefined && parent?.node.kind === 'inner' ? entriesOf(parent.node, schema)?.indexOf(key) : 0;
    return schema.index * MOST_ENTRIES + (this.position ?? 0);
  }

  stringValue(prefixes: Prefixes): string | undefined {
    return this.node.kind === 'leaf' ? spell(this.node.value, prefixes) : undefined;
  }

  childrenNamed(ns: string, name: string): Iterable<Cursor> | undefined {
    if (this.node.kind === 'any') return undefined;
    const schema = this.childSchema(ns, name);
    return schema
      ? this.instancesOf(schema)
      : this.graftedBodies().filter((body) => body.ns === ns && body.name === name);
  }

  childAt(ns: string, name: string, position: number): Cursor[] | undefined {
    const schema = this.childSchema(ns, name);
    // Positions among visible entries take a scan, which the evaluator had better make itself, on its budget.
    if (!schema || this.viewpoint.view.visible) return undefined;
    const instance = this.instanceAt(schema, position - 1);
    return instance ? [instance] : [];
  }

  childrenByKey(ns: string, name: string, equalities: readonly KeyEquality[], scope: XPathScope): Cursor[] | undefined {
    const schema = this.childSchema(ns, name);
    const keys = schema && this.storedEntries(schema) && entryKeysMatching(schema, equalities, scope);
    return keys && [...entriesByKey(this, schema, keys)].sort((a, b) => a.siblingOrder() - b.siblingOrder());
  }

  private childSchema(ns: string, name: string): DataSchema | undefined {
    return this.node.kind === 'inner' ? this.node.schema.child(ns, name) : undefined;
  }

  deref(budget: Budget): Cursor[] {
    return dereference(this, budget);
  }

  identity(): ExpandedName | undefined {
    const { identityValue } = this;
    return identityValue && { ns: identityValue.module.ns, name: identityValue.name };
  }

  isDerivedFrom({ ns, name }: ExpandedName): boolean {
    const { identityValue } = this;
    const base = schemaOf(this.schema).moduleByNamespace(ns)?.identities.get(name);
    return identityValue !== undefined && base !== undefined && isDerivedFrom(identityValue, base);
  }

  private get identityValue(): Identity | undefined {
    return this.value && identityOf(this.value);
  }

  enumValue(): number | undefined {
    const { value } = this;
    return value?.type.kind === 'enumeration' ? value.type.enums.get(value.text) : undefined;
  }

  isBitSet(bit: string): boolean {
    const { value } = this;
    return value?.type.kind === 'bits' && bit !== '' && value.text.split(' ').includes(bit);
  }
}
