import type { InnerNode } from '../../../../protocol/data/node.ts';
import { RpcError } from '../../../../protocol/netconf/rpc-error.ts';
import { type Override, override } from '../../../core/rulebook.ts';
import { type CommitRequest, confirmedCommitRules, type PendingCommit } from '../../../datastores/confirmed-commit.ts';
import type { Ending } from '../../../netconf/session.ts';
import { altered, around, type Fault, misreporting } from '../../fault.ts';

const FIXED_TIMEOUT_MS = 2000;

/** A confirmed commit outlasts a session that ends in this way. */
function pendingKeptWhen(kept: Ending): Override {
  return override(confirmedCommitRules, (base) => ({
    endsWith: (pending, gone) => !('ending' in gone && gone.ending === kept) && base.endsWith(pending, gone),
  }));
}

/** Lets through a commit or cancel-commit that should be refused. */
function admitting(
  admitted: 'commit' | 'cancel-commit',
  when: (pending: PendingCommit, request: CommitRequest) => boolean,
): Override {
  return override(confirmedCommitRules, (base) => ({
    refuseFollowUp: (pending, request, operation) =>
      pending && operation === admitted && when(pending, request)
        ? undefined
        : base.refuseFollowUp(pending, request, operation),
  }));
}

/** Honours a token only from the session that set it. */
function tokenBoundToSession(bound: 'commit' | 'cancel-commit'): Override {
  return override(confirmedCommitRules, (base) => ({
    refuseFollowUp: (pending, request, operation) =>
      pending && operation === bound && pending.committer !== request.actor
        ? new RpcError('in-use', 'Another session has a confirmed commit pending.')
        : base.refuseFollowUp(pending, request, operation),
  }));
}

/** Alters what is pending after a confirmed commit. */
function recording(
  change: (next: PendingCommit, earlier: PendingCommit | undefined, before: InnerNode) => Partial<PendingCommit>,
): Override {
  return override(confirmedCommitRules, (base) => ({
    pendingAfter(earlier, request, before) {
      const next = base.pendingAfter(earlier, request, before);
      return next && { ...next, ...change(next, earlier, before) };
    },
  }));
}

export const confirmedCommitFaults: readonly Fault[] = [
  {
    id: 'base/confirmed-commit-waits',
    summary: 'A confirmed commit changes nothing until it is confirmed.',
    breaks: ['rfc6241/confirmed-takes-effect'],
    overrides: [around('commit', (call, proceed) => (call.parameters.has('confirmed') ? [] : proceed(call)))],
  },
  {
    id: 'base/any-session-end-reverts',
    summary: 'A confirmed commit is reverted when any session ends.',
    breaks: ['rfc6241/confirmed-takes-effect'],
    overrides: [override(confirmedCommitRules, () => ({ endsWith: (pending) => pending.persist === undefined }))],
  },
  {
    id: 'base/timeout-does-not-revert',
    summary: 'When the timeout passes, the confirmed commit is forgotten and its changes stay.',
    breaks: ['rfc6241/confirmed-timeout'],
    overrides: [override(confirmedCommitRules, () => ({ rollsBackOn: (cause) => cause !== 'timeout' }))],
  },
  {
    id: 'base/persistent-commit-never-expires',
    summary: 'No timer is set for a persistent confirmed commit.',
    breaks: ['rfc6241/confirmed-timeout'],
    overrides: [recording(({ persist }) => (persist === undefined ? {} : { deadline: Number.POSITIVE_INFINITY }))],
  },
  {
    id: 'base/confirm-timeout-ignored',
    summary: 'Every confirmed commit gets the same short timeout, whatever it asks for.',
    breaks: ['rfc6241/confirmed-timeout-adjustable'],
    overrides: [recording(() => ({ deadline: performance.now() + FIXED_TIMEOUT_MS }))],
  },
  {
    id: 'base/confirmation-leaves-rollback-armed',
    summary: 'A confirming commit is carried out, but the rollback stays armed.',
    breaks: ['rfc6241/confirmed-by-plain-commit'],
    overrides: [
      override(confirmedCommitRules, (base) => ({
        pendingAfter: (earlier, request, before) => base.pendingAfter(earlier, request, before) ?? earlier,
      })),
    ],
  },
  {
    id: 'base/follow-up-keeps-timer',
    summary: 'A follow-up confirmed commit leaves the timer as it is.',
    breaks: ['rfc6241/confirmed-timer-reset'],
    overrides: [recording((next, earlier) => ({ deadline: (earlier ?? next).deadline }))],
  },
  {
    id: 'base/follow-up-moves-checkpoint',
    summary: 'Each confirmed commit overwrites the configuration that was kept for the rollback.',
    breaks: ['rfc6241/confirmed-reverts-all'],
    overrides: [recording((_next, _earlier, before) => ({ rollbackTo: before }))],
  },
  {
    id: 'base/anyone-confirms',
    summary: "Any session can confirm or follow up another's confirmed commit.",
    breaks: ['rfc6241/confirmed-same-session'],
    overrides: [admitting('commit', ({ persist }, { persistId }) => persist === undefined && persistId === undefined)],
  },
  {
    id: 'base/anyone-cancels',
    summary: "Any session can cancel another's confirmed commit.",
    breaks: ['rfc6241/cancel-same-session'],
    overrides: [admitting('cancel-commit', (_pending, { persistId }) => persistId === undefined)],
  },
  {
    id: 'base/confirmed-commit-outlasts-close',
    summary: 'A confirmed commit stays pending when its session is closed.',
    breaks: ['rfc6241/confirmed-session-end'],
    overrides: [pendingKeptWhen('closed')],
  },
  {
    id: 'base/confirmed-commit-outlasts-drop',
    summary: 'A confirmed commit stays pending when its connection breaks.',
    breaks: ['rfc6241/confirmed-session-end'],
    overrides: [pendingKeptWhen('dropped')],
  },
  {
    id: 'base/confirmed-commit-outlasts-kill',
    summary: 'A confirmed commit stays pending when its session is killed.',
    breaks: ['rfc6241/confirmed-session-end'],
    overrides: [pendingKeptWhen('killed')],
  },
  {
    id: 'base/persistent-commit-ends-with-session',
    summary: 'A confirmed commit is reverted when its session ends, persistent or not.',
    breaks: ['rfc6241/confirmed-persists'],
    overrides: [override(confirmedCommitRules, () => ({ endsWith: (pending, gone) => pending.committer === gone }))],
  },
  {
    id: 'base/token-confirms-only-in-own-session',
    summary: 'A persistent confirmed commit can be confirmed only by its own session.',
    breaks: ['rfc6241/confirmed-by-token'],
    overrides: [tokenBoundToSession('commit')],
  },
  {
    id: 'base/token-cancels-only-in-own-session',
    summary: 'A persistent confirmed commit can be cancelled only by its own session.',
    breaks: ['rfc6241/cancel-by-token'],
    overrides: [tokenBoundToSession('cancel-commit')],
  },
  {
    id: 'base/token-is-optional',
    summary: 'A commit without persist-id confirms a persistent confirmed commit.',
    breaks: ['rfc6241/confirmed-needs-token'],
    overrides: [admitting('commit', ({ persist }, { persistId }) => persist !== undefined && persistId === undefined)],
  },
  {
    id: 'base/committer-needs-no-token',
    summary: 'The session that made a persistent confirmed commit can confirm it without persist-id.',
    breaks: ['rfc6241/confirmed-needs-token'],
    overrides: [
      admitting('commit', ({ committer }, { actor, persistId }) => committer === actor && persistId === undefined),
    ],
  },
  {
    id: 'base/any-token-confirms',
    summary: 'The persist-id of a commit is not compared with the token.',
    breaks: ['rfc6241/confirmed-wrong-token'],
    overrides: [admitting('commit', (_pending, { persistId }) => persistId !== undefined)],
  },
  {
    id: 'base/any-token-cancels',
    summary: 'The persist-id of a cancel-commit is not compared with the token.',
    breaks: ['rfc6241/cancel-wrong-token'],
    overrides: [admitting('cancel-commit', (_pending, { persistId }) => persistId !== undefined)],
  },
  {
    id: 'base/wrong-token-is-generic-error',
    summary: 'A wrong persist-id gets operation-failed.',
    breaks: ['rfc6241/confirmed-wrong-token', 'rfc6241/cancel-wrong-token'],
    overrides: [
      ...['commit', 'cancel-commit'].map((operation) =>
        misreporting(
          operation,
          (error) => error.tag === 'invalid-value' && altered(error, { tag: 'operation-failed' }),
        ),
      ),
    ],
  },
  {
    id: 'base/cancel-does-not-revert',
    summary: 'cancel-commit stops the timer, and the changes stay.',
    breaks: ['rfc6241/cancel-reverts'],
    overrides: [override(confirmedCommitRules, () => ({ rollsBackOn: (cause) => cause !== 'cancel' }))],
  },
];
