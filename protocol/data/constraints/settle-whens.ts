import type { DataSchema } from '../../yang/schema.ts';
import { type Cursor, rootCursor } from '../cursor.ts';
import { type Change, diff } from '../diff.ts';
import type { DataPath, InnerNode } from '../node.ts';
import { ancestryOf, childrenOf, isDataSchema, memoize, type NodeSchema } from '../schema-queries.ts';
import { nodeAt, withMember, withNodeAt } from '../tree.ts';
import { hostPlace } from './places.ts';
import { ReadSet } from './reads.ts';
import type { Rule } from './rule.ts';
import { storedMember, whenRule } from './structure-rules.ts';
import { Agenda, Triggers } from './triggers.ts';

export interface Settled {
  readonly root: InnerNode;
  /** What was deleted, each entry of a list by itself. It may lie above, at or below a changed node. */
  readonly removed: DataPath[];
}

/**
 * Deletes the configuration whose `when` the changes made or found false, and whatever follows from that
 * (RFC 7950 §8.2). Before the changes no `when` may have been false; other constraints may be broken.
 * Throws an RpcError if a condition cannot be evaluated.
 */
export function settleWhens(changed: InnerNode, changes: readonly Change[]): Settled {
  const { conditionals, triggers } = planOf(changed.schema);
  const agenda = new Agenda();
  for (const { kind, path } of changes) {
    const created = kind === 'create' ? path.at(-1)?.schema : undefined;
    for (const { rule } of created ? conditionalsBelow(created) : []) agenda.add(rule, path);
  }

  let root = changed;
  let view = rootCursor(root).accessible(true);
  const removed: DataPath[] = [];
  triggers.schedule(changes, view, agenda);
  for (;;) {
    const due = conditionals.find(({ rule }) => agenda.scopes.has(rule));
    if (!due) return { root, removed };
    const before = root;
    for (const parent of agenda.take(due.rule, view)) {
      if (storedMember(parent, due.schema) && !parent.allows(due.schema))
        root = remove(root, parent, due.schema, removed);
    }
    if (root === before) continue;
    view = rootCursor(root).accessible(true);
    triggers.schedule(diff(before, root), view, agenda);
  }
}

function remove(root: InnerNode, parent: Cursor, child: DataSchema, removed: DataPath[]): InnerNode {
  const inner = nodeAt(root, parent.path);
  if (inner?.kind !== 'inner' || !inner.members.has(child)) return root;
  for (const instance of parent.instancesOf(child)) removed.push(instance.path);
  return withNodeAt(root, parent.path, withMember(inner, child, undefined));
}

interface Conditional {
  readonly schema: DataSchema;
  readonly rule: Rule;
}

const conditionalOf = memoize((schema: DataSchema): Conditional => ({ schema, rule: whenRule(schema) }));

const conditionalsBelow: (schema: NodeSchema) => readonly Conditional[] = memoize((schema: NodeSchema) =>
  childrenOf(schema)
    .filter((child) => child.config)
    .flatMap((child) => [...(child.whens.length > 0 ? [conditionalOf(child)] : []), ...conditionalsBelow(child)]),
);

/** A node's turn comes after that of its ancestors and of the nodes that its `when` reads (RFC 7950 §7.21.5). */
const planOf = memoize((root: NodeSchema): { conditionals: readonly Conditional[]; triggers: Triggers } => {
  const conditionals: Conditional[] = [];
  const seen = new Set<NodeSchema>();
  const visit = (schema: NodeSchema): void => {
    if (seen.has(schema) || !isDataSchema(schema) || schema.whens.length === 0) return;
    seen.add(schema);
    const reads = new ReadSet();
    reads.addWhens(schema, hostPlace(schema.parent));
    for (const node of [schema, ...reads.reads.map((read) => read.schema)]) ancestryOf(node).forEach(visit);
    conditionals.push(conditionalOf(schema));
  };
  for (const { schema } of conditionalsBelow(root)) visit(schema);
  return { conditionals, triggers: new Triggers(conditionals.map(({ rule }) => rule)) };
});
