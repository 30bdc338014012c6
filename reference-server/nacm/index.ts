import type { Cursor } from '../../protocol/data/cursor.ts';
import type { Change } from '../../protocol/data/diff.ts';
import type { DataNode, DataPath, InnerNode } from '../../protocol/data/node.ts';
import { formatPath } from '../../protocol/data/path.ts';
import { isTransparent } from '../../protocol/data/schema-queries.ts';
import { emptyNode, stepOf } from '../../protocol/data/tree.ts';
import { ietfModuleNamespace, NETCONF_NS } from '../../protocol/netconf/names.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import { elementsIn } from '../../protocol/xml/element.ts';
import { type Actor, SUPERUSER } from '../core/actor.ts';
import type { Extension, Rights } from '../core/extension.ts';
import { Parameters } from '../core/parameters.ts';
import type { Server } from '../core/server.ts';
import { type DataAccess, NACM_MODULE, Policy } from './policy.ts';

const NACM_NS = ietfModuleNamespace(NACM_MODULE);
const nacm = elementsIn(NACM_NS);

/** Policies are compiled once for each version of /nacm. */
function policiesOf({ schema, datastores }: Server): (actor: Actor) => Policy | undefined {
  const container = schema.root.child(NACM_NS, 'nacm');
  if (container?.kind !== 'container') throw new Error(`${NACM_MODULE} is not loaded.`);
  const unconfigured = emptyNode(container);
  const compiled = new WeakMap<InnerNode, Map<string, Policy>>();
  return ({ user }) => {
    if (user === SUPERUSER) return undefined;
    const stored = datastores.read('running').members.get(container);
    const settings = stored?.kind === 'inner' ? stored : unconfigured;
    const parameters = new Parameters(settings);
    if (parameters.text('enable-nacm') === 'false') return undefined;
    const byUser = compiled.get(settings) ?? new Map<string, Policy>();
    const policy = byUser.get(user) ?? new Policy(parameters, user);
    compiled.set(settings, byUser.set(user, policy));
    return policy;
  };
}

/** An entry cannot be shown without its keys. */
function mayRead(policy: Policy, path: DataPath): boolean {
  const schema = path.at(-1)?.schema;
  const keys = schema?.kind === 'list' ? schema.keys : [];
  return policy.may('read', path) && keys.every((key) => policy.may('read', [...path, { schema: key }]));
}

function rightsUnder(policy: Policy): Rights {
  return {
    mayRead: ({ path }: Cursor) => mayRead(policy, path),
    mayChange: ({ path, schema }: Cursor) =>
      schema.kind === 'root'
        ? schema.children.every((top) => !top.config || policy.may('update', [{ schema: top }]))
        : policy.may('update', path),
  };
}

/** Creating or deleting a node needs that right on every node below it too. */
function mayAll(policy: Policy, access: DataAccess, node: DataNode, path: DataPath): boolean {
  if (!isTransparent(node.schema) && !policy.may(access, path)) return false;
  const children = node.kind === 'inner' ? [...node.members.values()] : [];
  return children
    .flatMap((member): DataNode[] => (member.kind === 'collection' ? [...member.entries.values()] : [member]))
    .every((child) => mayAll(policy, access, child, [...path, stepOf(child)]));
}

function isPermitted(policy: Policy, change: Change): boolean {
  if (change.kind === 'create') return mayAll(policy, 'create', change.after, change.path);
  if (change.kind === 'delete') return mayAll(policy, 'delete', change.before, change.path);
  return policy.may('update', change.path);
}

/** The error must not name a node that the user cannot read (RFC 8341 §3.4.3). */
function readablePart(policy: Policy, path: DataPath): DataPath {
  const hidden = path.findIndex((_, depth) => !mayRead(policy, path.slice(0, depth + 1)));
  return hidden < 0 ? path : path.slice(0, hidden);
}

/** RFC 8341. */
export const accessControl: Extension = {
  modules: [NACM_MODULE],
  install(server) {
    const policyOf = policiesOf(server);
    const denied = { 'denied-operations': 0, 'denied-data-writes': 0, 'denied-notifications': 0 };
    return {
      rightsOf(actor) {
        const policy = policyOf(actor);
        return policy && rightsUnder(policy);
      },

      guardOperation(actor, operation) {
        if (policyOf(actor)?.mayExecute(operation) !== false) return;
        denied['denied-operations']++;
        const path = { text: `/nc:rpc/op:${operation.name}`, prefixes: { nc: NETCONF_NS, op: operation.module.ns } };
        throw new RpcError('access-denied', `${actor.user} may not run ${operation.name}.`, { type: 'protocol', path });
      },

      guardAccess({ actor, requested, needsNoDataRights }) {
        const policy = needsNoDataRights ? undefined : policyOf(actor);
        const refused = policy && requested.find((change) => !isPermitted(policy, change));
        if (!refused) return;
        denied['denied-data-writes']++;
        const path = formatPath(readablePart(policy, refused.path));
        throw new RpcError('access-denied', `${actor.user} may not make this change.`, { path });
      },

      state: () =>
        server.stateTree(
          nacm(
            'nacm',
            Object.entries(denied).map(([name, count]) => nacm(name, String(count % 2 ** 32))),
          ),
        ),
    };
  },
};
