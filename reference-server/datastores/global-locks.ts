import { nc } from '../../protocol/netconf/names.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import type { Actor } from '../core/actor.ts';
import { defineRules } from '../core/rulebook.ts';
import type { Server } from '../core/server.ts';
import type { DatastoreName, Write } from './write.ts';

export interface GlobalLock {
  readonly owner: Actor;
  readonly since: Date;
}

export function lockDenied(sessionId: number, message: string): RpcError {
  return new RpcError('lock-denied', message, { type: 'protocol', info: [nc('session-id', String(sessionId))] });
}

export function describeActor({ sessionId }: Actor): string {
  return sessionId === 0 ? 'another management interface' : `session ${sessionId}`;
}

/** RFC 6241 §7.5, §7.6 and §8.3.5.2. */
export const globalLockRules = defineRules({
  refuseHeld: (held: GlobalLock, _asker: Actor, datastore: DatastoreName): RpcError | undefined =>
    lockDenied(held.owner.sessionId, `The ${datastore} datastore is locked by ${describeActor(held.owner)}.`),

  refuseChangedCandidate: (): RpcError | undefined =>
    lockDenied(0, 'The candidate holds changes that are neither committed nor discarded.'),

  refuseDuringConfirmedCommit: (committer: Actor, asker: Actor): RpcError | undefined =>
    committer === asker ? undefined : lockDenied(committer.sessionId, 'A confirmed commit awaits its confirmation.'),

  /** The datastores whose lock, held by another, stops a write. */
  guarding: ({ target, operation }: Write): DatastoreName[] =>
    operation === 'commit' ? [target, 'candidate'] : [target],

  stops: (held: GlobalLock, write: Write): boolean => held.owner !== write.actor,

  mayUnlock: (held: GlobalLock | undefined, asker: Actor, _datastore: DatastoreName): boolean => held?.owner === asker,

  endsWith: (held: GlobalLock, gone: Actor, _datastore: DatastoreName): boolean => held.owner === gone,

  discardsCandidateOn: (_release: 'unlock' | 'session-end'): boolean => true,
});

export class GlobalLocks {
  private readonly held = new Map<DatastoreName, GlobalLock>();
  private readonly rules: typeof globalLockRules.standard;

  constructor(private readonly server: Server) {
    this.rules = server.rules.get(globalLockRules);
  }

  on(datastore: DatastoreName): GlobalLock | undefined {
    return this.held.get(datastore);
  }

  lock(actor: Actor, datastore: DatastoreName): void {
    const refusal = this.refusalOf(actor, datastore);
    if (refusal) throw refusal;
    for (const plugin of this.server.plugins) plugin.guardGlobalLock?.(actor, datastore);
    this.held.set(datastore, { owner: actor, since: new Date() });
  }

  unlock(actor: Actor, datastore: DatastoreName): void {
    if (!this.rules.mayUnlock(this.on(datastore), actor, datastore)) {
      throw new RpcError('operation-failed', `This session holds no lock on ${datastore}.`, { type: 'protocol' });
    }
    this.drop(actor, datastore, 'unlock');
  }

  release(gone: Actor): void {
    for (const [datastore, lock] of this.held) {
      if (this.rules.endsWith(lock, gone, datastore)) this.drop(gone, datastore, 'session-end');
    }
  }

  guard(write: Write): void {
    for (const datastore of this.rules.guarding(write)) {
      const lock = this.on(datastore);
      if (lock && this.rules.stops(lock, write)) {
        const message = `The ${datastore} datastore is locked by ${describeActor(lock.owner)}.`;
        throw new RpcError('in-use', message, { type: 'protocol' });
      }
    }
  }

  private refusalOf(actor: Actor, datastore: DatastoreName): RpcError | undefined {
    const { datastores, confirmedCommit } = this.server;
    const held = this.on(datastore);
    if (held) return this.rules.refuseHeld(held, actor, datastore);
    if (datastore === 'candidate' && datastores.candidateHasChanges) return this.rules.refuseChangedCandidate();
    const committer = datastore === 'running' ? confirmedCommit.pending?.committer : undefined;
    return committer && this.rules.refuseDuringConfirmedCommit(committer, actor);
  }

  private drop(actor: Actor, datastore: DatastoreName, release: 'unlock' | 'session-end'): void {
    const { datastores } = this.server;
    this.held.delete(datastore);
    if (datastore === 'candidate' && this.rules.discardsCandidateOn(release)) {
      datastores.restore({
        actor,
        target: 'candidate',
        operation: 'discard-changes',
        wanted: datastores.read('running'),
      });
    }
  }
}
