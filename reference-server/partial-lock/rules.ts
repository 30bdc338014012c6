import type { Cursor } from '../../protocol/data/cursor.ts';
import type { Change } from '../../protocol/data/diff.ts';
import type { DataPath } from '../../protocol/data/node.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import type { QualifiedText } from '../../protocol/xml/element.ts';
import type { Actor } from '../core/actor.ts';
import { defineRules } from '../core/rulebook.ts';
import type { Server } from '../core/server.ts';
import { describeActor, lockDenied } from '../datastores/global-locks.ts';
import type { DatastoreName, Write } from '../datastores/write.ts';
import type { Holding, LockTable, PartialLock } from './lock-table.ts';

export interface LockRequest {
  readonly server: Server;
  readonly table: LockTable;
  readonly actor: Actor;
  readonly selects: readonly QualifiedText[];
  readonly nodes: readonly Cursor[];
}

export type Objection = (request: LockRequest) => RpcError | undefined;

const HIGHEST_LOCK_ID = 4_294_967_295;

/** Who gets a lock (RFC 5717 §2.4.1, §2.4.1.1, §2.6.2). */
export const grantRules = defineRules({
  /** The RFC leaves the rights open. Here one must be allowed to change a node to lock it. */
  refuseWithoutRights({ server, actor, nodes }: LockRequest): RpcError | undefined {
    const rights = server.rightsOf(actor);
    if (!rights || nodes.every((node) => rights.mayChange(node))) return undefined;
    return new RpcError('access-denied', `${actor.user} may not lock what it may not change.`);
  },

  refuseUnderGlobalLock({ server }: LockRequest): RpcError | undefined {
    const owner = server.locks.on('running')?.owner;
    return owner && lockDenied(owner.sessionId, `All of running is locked by ${describeActor(owner)}.`);
  },

  refuseDuringConfirmedCommit: ({ server }: LockRequest): RpcError | undefined =>
    server.confirmedCommit.pending &&
    new RpcError('in-use', 'A confirmed commit may yet be rolled back.', {
      type: 'protocol',
      appTag: 'outstanding-confirmed-commit',
    }),

  inTheWay: (path: DataPath, { table, actor }: LockRequest): Holding[] =>
    table.overlapping(path).filter(({ lock }) => lock.owner !== actor),

  refuseConflict: ({ lock: { owner } }: Holding, _request: LockRequest): RpcError | undefined =>
    lockDenied(owner.sessionId, `A part of that is locked by ${describeActor(owner)}.`),

  /** Rights come first, so that a user without them learns nothing about other sessions. */
  order: (checks: Record<'rights' | 'globalLock' | 'confirmedCommit' | 'conflicts', Objection>): Objection[] => [
    checks.rights,
    checks.globalLock,
    checks.confirmedCommit,
    checks.conflicts,
  ],

  nextId(lastId: number, { table }: LockRequest): number {
    let id = lastId;
    do id = (id % HIGHEST_LOCK_ID) + 1;
    while (table.withId(id).length > 0);
    return id;
  },
});

/** What a lock does while it is held (RFC 5717 §2.4.1, §2.5). */
export const protectionRules = defineRules({
  /** Protection follows what a write changes, side effects included, and only in running. */
  changesToCheck: ({ target, changes }: Write): readonly Change[] => (target === 'running' ? changes : []),

  /** The order of a list belongs to its parent, so a move touches no lock on the entry or inside it. */
  touched: ({ kind, path }: Change, table: LockTable): Holding[] =>
    kind === 'move' ? table.above(path) : table.overlapping(path),

  stops: ({ lock }: Holding, { actor }: Write): boolean => lock.owner !== actor,

  refuseWrite: ({ lock }: Holding): RpcError =>
    new RpcError('in-use', `The change reaches data that ${describeActor(lock.owner)} has locked.`, {
      type: 'protocol',
      appTag: 'locked',
    }),

  /** Even a lock whose scope has become empty is still a lock. */
  refuseGlobalLock(datastore: DatastoreName, locks: readonly PartialLock[], _asker: Actor): RpcError | undefined {
    const owner = datastore === 'running' ? locks[0]?.owner : undefined;
    return owner && lockDenied(owner.sessionId, `A part of running is locked by ${describeActor(owner)}.`);
  },

  /** A deleted node leaves the scope. */
  afterWrite({ target, changes }: Write, table: LockTable, _server: Server): void {
    for (const { kind, path } of target === 'running' ? changes : []) {
      if (kind === 'delete') for (const holding of table.within(path)) table.drop(holding);
    }
  },
});

/** How a lock ends (RFC 5717 §2.1, §2.4.2). */
export const releaseRules = defineRules({
  unlock(id: number | undefined, actor: Actor, table: LockTable): void {
    const lock = [...table.locks].find((each) => each.id === id && each.owner === actor);
    if (!lock) {
      throw new RpcError('invalid-value', 'This session holds no lock with that lock-id.', { type: 'protocol' });
    }
    table.remove(lock);
  },

  releaseAll(gone: Actor, table: LockTable): void {
    for (const lock of table.locks) if (lock.owner === gone) table.remove(lock);
  },
});
