import { element } from '../xml/element.ts';
import type { CaseSchema, DataSchema, ParentSchema, When } from '../yang/schema.ts';
import type { Cursor } from './cursor.ts';
import type { DataNode, DataPath, InnerNode } from './node.ts';
import { defaultsOf, isParameter, isValueSchema, memoize } from './schema-queries.ts';
import { emptyNode, leafNode } from './tree.ts';

export interface View {
  /**
   * What exists without being stored, as far as choices and `when` allow: nothing (the default), non-presence
   * containers, or those and the default values in use, which is the accessible tree of RFC 7950 §6.4.1.
   */
  readonly implicit?: 'none' | 'containers' | 'defaults';
  /** Whether state nodes may be implicit too. They may not in a configuration datastore. */
  readonly state?: boolean;
  /** A node that fails this is absent for every purpose, and so is all below it. The root is not asked about. */
  readonly visible?: (cursor: Cursor) => boolean;
}

/** An operation's or notification's body, and the node under which XPath finds it (RFC 7950 §6.4.1). */
export interface Graft {
  readonly body: InnerNode;
  readonly at: DataPath;
}

/** How a `when` that is being evaluated changes the children of one node (RFC 7950 §7.21.5). */
export interface Alteration {
  readonly parent: Cursor;
  readonly removed: readonly DataSchema[];
  /** Whether a dummy stands in for what is removed. */
  readonly hasDummy: boolean;
}

/** What the cursors of one view of one tree share. */
export class Viewpoint {
  /** A stack. It also ends circles of `when`, since a node is out of sight while its own is evaluated. */
  readonly alterations: Alteration[] = [];

  constructor(
    readonly view: View,
    readonly graft: Graft | undefined = undefined,
    readonly hidesState = false,
    private readonly accessibleOnes = new Map<boolean, Viewpoint>(),
  ) {}

  /** The tree that a module's own expressions see. Those on configuration see no state. */
  accessible(config: boolean): Viewpoint {
    const known = this.accessibleOnes.get(config);
    if (known) return known;
    const view: View = { implicit: 'defaults', state: !config };
    const viewpoint = new Viewpoint(view, config ? undefined : this.graft, config, this.accessibleOnes);
    this.accessibleOnes.set(config, viewpoint);
    return viewpoint;
  }

  /** What stands in for an absent node in this view, if its case is in use and its `when` holds. */
  implicitNodes(schema: DataSchema): readonly DataNode[] {
    const { implicit = 'none', state } = this.view;
    if (implicit === 'none' || (implicit === 'containers' && schema.kind !== 'container')) return NONE;
    return schema.config || state || isParameter(schema) ? standIns(schema) : NONE;
  }
}

const NONE: readonly never[] = [];

const standIns = memoize((schema: DataSchema): readonly DataNode[] => {
  if (isValueSchema(schema)) return defaultsOf(schema).map((value) => leafNode(schema, value));
  return schema.kind === 'container' && !schema.presence ? [emptyNode(schema)] : NONE;
});

export function dummyNode(schema: DataSchema): DataNode {
  if (isValueSchema(schema)) return leafNode(schema, { text: '', type: schema.type });
  if (schema.kind === 'container' || schema.kind === 'list') return emptyNode(schema);
  return { kind: 'any', schema, xml: element(schema.module.ns, schema.name) };
}

/** The nodes that the augment, uses, choice or case with this `when` added to a parent. */
export function nodesGovernedBy(parent: ParentSchema, when: When): readonly DataSchema[] {
  return governedNodes(parent).get(when) ?? NONE;
}

const governedNodes = memoize((parent: ParentSchema) => {
  const byWhen = new Map<When, DataSchema[]>();
  for (const child of parent.children) {
    for (const when of child.whens) byWhen.set(when, [...(byWhen.get(when) ?? []), child]);
  }
  return byWhen;
});

export function isCaseStored(inner: InnerNode, { members }: CaseSchema): boolean {
  return members.some((member) => inner.members.has(member));
}

/** RFC 7950 §7.9.3: it has a node, or it is the default case of a choice that is in use and has none. */
export function isCaseInUse(inner: InnerNode, own: CaseSchema | undefined): boolean {
  if (!own || isCaseStored(inner, own)) return true;
  const { choice } = own;
  if (choice.defaultCase !== own || choice.cases.some((other) => isCaseStored(inner, other))) return false;
  return isCaseInUse(inner, choice.case);
}
