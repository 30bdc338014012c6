import type { Case, CaseContext } from '../../harness/case.ts';
import type { Session } from '../../harness/client/session.ts';
import { richPlayground } from '../../harness/needs.ts';
import { operate, set } from '../../harness/playground/edits.ts';
import type { Entry } from '../../harness/playground/entry.ts';
import { lockCase } from './define.ts';
import { partialLock } from './operations.ts';
import { rfc5717 } from './requirements.ts';
import { expectProtected, type HeldLock, hold, showLockable } from './steps.ts';

type Order = 'before' | 'after';

interface SharedEntry {
  readonly owner: Session;
  readonly rival: Session;
  readonly entry: Entry;
  readonly lock: HeldLock;
}

/** Two sessions each hold a leaf of one entry. A server that looks at only the first lock it finds may see the rival's. */
async function share({ open, playground }: CaseContext, rivalLocks: Order): Promise<SharedEntry> {
  const [owner, rival] = await open('owner', 'rival');
  const entry = await playground.createEntry((it) => [set(it.child('note'), 'mine')]);
  await showLockable(rival, entry);
  if (rivalLocks === 'before') await hold(rival, entry.leaf);
  const lock = await hold(owner, rivalLocks === 'before' ? entry.child('note') : entry.leaf);
  if (rivalLocks === 'after') await hold(rival, entry.child('note'));
  return { owner, rival, entry, lock };
}

export const sharedEntryCases: readonly Case[] = (['before', 'after'] as const).flatMap((order) => [
  lockCase({
    id: `partial-lock/shared-entry/delete-with-own-lock-${order}`,
    title: `A session cannot delete an entry with another's leaf in it, though it locked a leaf of its own ${order}`,
    checks: [rfc5717.protectsNode, rfc5717.inUseError],
    needs: [richPlayground],
    async run(context) {
      const { rival, entry, lock } = await share(context, order);

      await expectProtected(context, {
        attempt: () => context.playground.attemptOnRunning(rival, [operate('delete', entry)]),
        release: lock.release,
      });
    },
  }),

  lockCase({
    id: `partial-lock/shared-entry/lock-with-own-lock-${order}`,
    title: `A session cannot lock an entry with another's leaf in it, though it locked a leaf of its own ${order}`,
    checks: [rfc5717.failsOnConflict, rfc5717.lockDeniedError],
    needs: [richPlayground],
    async run(context) {
      const { owner, rival, entry } = await share(context, order);

      const reply = await rival.attempt(partialLock(entry));

      context.expect.refused(reply);
      context.expect.under(rfc5717.lockDeniedError).error(reply, { tag: 'lock-denied', sessionId: owner.id });
    },
  }),
]);
