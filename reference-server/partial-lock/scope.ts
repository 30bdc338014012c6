import { type Cursor, rootCursor, selectNodes } from '../../protocol/data/cursor.ts';
import type { InnerNode } from '../../protocol/data/node.ts';
import { pathKey } from '../../protocol/data/path.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import type { QualifiedText } from '../../protocol/xml/element.ts';
import {
  Budget,
  compileXPath,
  type InstancePredicate,
  parseInstanceIdentifier,
  type XPath,
  XPathError,
} from '../../protocol/xpath/index.ts';
import type { DataSchema, ParentSchema, Schema } from '../../protocol/yang/schema.ts';
import type { Actor } from '../core/actor.ts';
import { refusingBadXPath } from '../core/refusals.ts';
import { defineRules } from '../core/rulebook.ts';
import type { Server } from '../core/server.ts';
import { withRights } from '../read/read.ts';

/** Predicates may give keys and nothing else, so the schema is needed to tell (RFC 5717 §1.1). */
function isInstanceIdentifier({ text, prefixes }: QualifiedText, schema: Schema): boolean {
  try {
    let parent: ParentSchema | DataSchema | undefined = schema.root;
    for (const { ns, name, predicates } of parseInstanceIdentifier(text, prefixes, { unprefixed: 'no-namespace' })) {
      parent = parent && 'child' in parent ? parent.child(ns, name) : undefined;
      // What the schema lacks is a sound identifier of nothing.
      if (!parent) return true;
      const keys = parent.kind === 'list' ? parent.keys : [];
      const isKey = (each: InstancePredicate): boolean =>
        each.kind === 'key' && keys.some((key) => key.name === each.name && key.module.ns === each.ns);
      if (!predicates.every(isKey)) return false;
    }
    return true;
  } catch (error) {
    if (error instanceof XPathError) return false;
    throw error;
  }
}

/** From selects to nodes (RFC 5717 §2.4.1.1). */
export const scopeRules = defineRules({
  lockableTree: (server: Server): InnerNode => server.datastores.read('running'),

  compile: ({ text, prefixes }: QualifiedText): XPath => refusingBadXPath(() => compileXPath(text, { prefixes })),

  /** What a server without :xpath makes of a select that is valid XPath. */
  refuseUnrestricted: (select: QualifiedText, schema: Schema, offersXpath: boolean): RpcError | undefined =>
    offersXpath || isInstanceIdentifier(select, schema)
      ? undefined
      : new RpcError('invalid-value', 'Without :xpath, a select must be an instance identifier.', {
          type: 'protocol',
          appTag: 'invalid-lock-specification',
        }),

  evaluate(xpath: XPath, root: Cursor, budget: Budget): Cursor[] {
    const nodes = refusingBadXPath(() => selectNodes(xpath, root, budget));
    if (nodes) return nodes;
    throw new RpcError('invalid-value', 'The value of a select is no node set.', {
      type: 'protocol',
      appTag: 'not-a-node-set',
    });
  },

  /** One list of nodes for each select. */
  combine(nodeSets: readonly (readonly Cursor[])[]): Cursor[] {
    const nodes = new Map(nodeSets.flat().map((node) => [pathKey(node.path), node]));
    if (nodes.size > 0) return [...nodes.values()];
    throw new RpcError('operation-failed', 'The selects match nothing.', { appTag: 'no-matches' });
  },
});

/** A non-presence container can be locked while it is empty, so that the first entry of a list can be reserved. */
export function scopeOf(server: Server, actor: Actor, selects: readonly QualifiedText[]): Cursor[] {
  const rules = server.rules.get(scopeRules);
  const root = rootCursor(rules.lockableTree(server), withRights(server, actor, { implicit: 'containers' }));
  const budget = new Budget();
  const nodeSets = selects.map((select) => {
    const xpath = rules.compile(select);
    const refusal = rules.refuseUnrestricted(select, server.schema, server.offers('xpath'));
    if (refusal) throw refusal;
    return rules.evaluate(xpath, root, budget);
  });
  return rules.combine(nodeSets);
}
