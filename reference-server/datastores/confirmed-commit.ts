import type { InnerNode } from '../../protocol/data/node.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import type { Actor } from '../core/actor.ts';
import { defineRules } from '../core/rulebook.ts';
import type { Server } from '../core/server.ts';

export interface PendingCommit {
  readonly committer: Actor;
  readonly persist: string | undefined;
  /** Running as it was before the first of the confirmed commits. */
  readonly rollbackTo: InnerNode;
  /** On the clock of `performance.now()`. */
  readonly deadline: number;
}

export interface CommitRequest {
  readonly actor: Actor;
  /** Present for a confirmed commit. */
  readonly timeoutSeconds?: number | undefined;
  readonly persist?: string | undefined;
  readonly persistId?: string | undefined;
}

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** RFC 6241 §8.4. */
export const confirmedCommitRules = defineRules({
  /** Who may confirm, extend or cancel. */
  refuseFollowUp(
    pending: PendingCommit | undefined,
    { actor, persistId }: CommitRequest,
    _operation: 'commit' | 'cancel-commit',
  ): RpcError | undefined {
    if (persistId !== undefined) {
      if (persistId === pending?.persist) return undefined;
      return new RpcError('invalid-value', 'No confirmed commit has that persist-id.', { type: 'protocol' });
    }
    if (!pending || (pending.persist === undefined && pending.committer === actor)) return undefined;
    const whose = pending.persist === undefined ? 'only its own session' : 'only a request with its persist-id';
    return new RpcError('in-use', `A confirmed commit is pending, and ${whose} can settle it.`, { type: 'protocol' });
  },

  /** What is pending after a commit that succeeded. */
  pendingAfter(
    earlier: PendingCommit | undefined,
    { actor, timeoutSeconds, persist }: CommitRequest,
    before: InnerNode,
  ): PendingCommit | undefined {
    if (timeoutSeconds === undefined) return undefined;
    return {
      committer: actor,
      persist: persist ?? earlier?.persist,
      rollbackTo: earlier?.rollbackTo ?? before,
      deadline: performance.now() + timeoutSeconds * 1000,
    };
  },

  endsWith: (pending: PendingCommit, gone: Actor): boolean =>
    pending.committer === gone && pending.persist === undefined,

  rollsBackOn: (_cause: 'timeout' | 'cancel' | 'session-end'): boolean => true,
});

export class ConfirmedCommit {
  private current: PendingCommit | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly rules: typeof confirmedCommitRules.standard;

  constructor(private readonly server: Server) {
    this.rules = server.rules.get(confirmedCommitRules);
  }

  get pending(): PendingCommit | undefined {
    return this.current;
  }

  commit(request: CommitRequest): void {
    const refusal = this.rules.refuseFollowUp(this.current, request, 'commit');
    if (refusal) throw refusal;
    const { datastores } = this.server;
    const before = datastores.read('running');
    const wanted = datastores.read('candidate');
    datastores.write({ actor: request.actor, target: 'running', operation: 'commit', wanted });
    this.wait(this.rules.pendingAfter(this.current, request, before));
  }

  cancel(request: CommitRequest): void {
    const refusal = this.rules.refuseFollowUp(this.current, request, 'cancel-commit');
    if (refusal) throw refusal;
    if (!this.current) throw new RpcError('operation-failed', 'No confirmed commit is pending.', { type: 'protocol' });
    this.rollBack(this.current, 'cancel');
  }

  release(gone: Actor): void {
    if (this.current && this.rules.endsWith(this.current, gone)) this.rollBack(this.current, 'session-end');
  }

  private wait(pending: PendingCommit | undefined): void {
    clearTimeout(this.timer);
    this.current = pending;
    if (!pending) return;
    const remaining = pending.deadline - performance.now();
    const onTimer = (): void => (remaining > LONGEST_TIMER_MS ? this.wait(pending) : this.rollBack(pending, 'timeout'));
    this.timer = setTimeout(onTimer, Math.min(remaining, LONGEST_TIMER_MS)).unref();
  }

  private rollBack({ committer, rollbackTo }: PendingCommit, cause: 'timeout' | 'cancel' | 'session-end'): void {
    this.wait(undefined);
    if (!this.rules.rollsBackOn(cause)) return;
    this.server.datastores.restore({ actor: committer, target: 'running', operation: 'rollback', wanted: rollbackTo });
  }
}
