import type { InnerNode } from '../../protocol/data/node.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import type { Actor } from '../core/actor.ts';
import type { Call } from '../core/extension.ts';
import { type Override, override } from '../core/rulebook.ts';
import { confirmedCommitRules } from '../datastores/confirmed-commit.ts';
import { globalLockRules } from '../datastores/global-locks.ts';
import { altered, around, misreporting } from '../faults/fault.ts';
import { rpcRules } from '../netconf/answer.ts';
import type { Variant } from './variant.ts';

const KILL_DELAY_MS = 30;

function setCandidate({ server: { datastores }, session: actor }: Call, wanted = datastores.read('running')): void {
  datastores.restore({ actor, target: 'candidate', operation: 'discard-changes', wanted });
}

/** RFC 6241 §8.3.1. A session's changes and its lock are put in place for each of its requests, and taken out after. */
const privateCandidates: Override = override(rpcRules, (base) => {
  const changes = new WeakMap<Actor, InnerNode | undefined>();
  const holders = new WeakSet<Actor>();
  return {
    perform(call, operation) {
      const { session } = call;
      const { datastores, locks } = call.server;
      if (holders.delete(session)) locks.lock(session, 'candidate');
      setCandidate(call, changes.get(session));
      try {
        return base.perform(call, operation);
      } finally {
        changes.set(session, datastores.candidateHasChanges ? datastores.read('candidate') : undefined);
        if (locks.on('candidate')) {
          holders.add(session);
          locks.unlock(session, 'candidate');
        }
        setCandidate(call);
      }
    },
  };
});

/** Only for refusals to which the text gives no error-tag. */
const otherErrorTags: readonly Override[] = [
  misreporting('unlock', (error) => error.tag === 'operation-failed' && altered(error, { tag: 'in-use' })),
  ...['edit-config', 'copy-config'].map((operation) =>
    // A partial lock's refusal has an app-tag, and there the error-tag is prescribed.
    misreporting(
      operation,
      (error) => error.tag === 'in-use' && !error.details.appTag && altered(error, { tag: 'operation-failed' }),
    ),
  ),
  override(globalLockRules, () => ({
    refuseDuringConfirmedCommit: (committer, asker) =>
      committer === asker ? undefined : new RpcError('in-use', 'A confirmed commit is pending.'),
  })),
  override(confirmedCommitRules, (base) => ({
    refuseFollowUp(pending, request, operation) {
      const error = base.refuseFollowUp(pending, request, operation);
      return error?.tag === 'in-use' ? altered(error, { tag: 'operation-failed' }) : error;
    },
  })),
];

const killsAfterReplying: Override = around('kill-session', (call, proceed) => {
  const victim = call.server.sessions.open.get(Number(call.parameters.text('session-id')));
  if (!victim || victim === call.session) return proceed(call);
  setTimeout(() => victim.end('killed'), KILL_DELAY_MS);
  return [];
});

export const baseDatastoresVariants: readonly Variant[] = [
  {
    id: 'private-candidates',
    suite: 'base',
    summary:
      'Each session has its own candidate, a kill takes a moment, and refusals have other tags where the text names none.',
    overrides: [privateCandidates, killsAfterReplying, ...otherErrorTags],
  },
];
