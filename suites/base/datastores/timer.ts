import { setTimeout as sleep } from 'node:timers/promises';
import type { Case, CaseContext } from '../../../harness/case.ts';
import {
  commit,
  confirmedCommit,
  discardChanges,
  PERSIST_TOKEN,
  type Request,
} from '../../../harness/client/requests.ts';
import type { Session } from '../../../harness/client/session.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { type Entry, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { protectStartup } from '../../../harness/whole-datastores.ts';
import { confirmedCase, confirmedCommit11 } from './define.ts';
import { awaitRollback, showCommitted } from './pending.ts';
import { rfc6241 } from './requirements.ts';
import { CHANGED, expectLeaf, expectLeafSoon, inRunning, QUIET, stage, stageChange } from './steps.ts';

const SECOND_MS = 1000;
/** A server that counts in whole seconds may be this early, or this late. */
const TICK_MS = 1000;

/**
 * Shows without any hurry that a confirmed commit takes effect, which a short one may leave no time to see.
 * Returns an entry with a change staged for the next commit, and how long a commit and its confirmation took.
 */
async function rehearse(context: CaseContext, committer: Session): Promise<{ entry: Entry; tookMs: number }> {
  await protectStartup(context, committer);
  const entry = await context.playground.createEntry();
  const rehearsed = await stageChange(context, committer);
  const startedAt = performance.now();
  await committer.perform(confirmedCommit(), QUIET);
  await showCommitted(context, rehearsed);
  await committer.perform(commit(), QUIET);
  const tookMs = performance.now() - startedAt;
  await stage(context, committer, entry);
  return { entry, tookMs };
}

/** A short confirmed commit is followed in time by `next`, and is still in force after its own timeout. */
function savedBy(next: Request): Case['run'] {
  return async (context) => {
    const [committer] = await context.open('committer');
    const { entry, tookMs } = await rehearse(context, committer);
    // Two seconds, unless the device is slow to commit.
    const seconds = Math.ceil((2 * tookMs + TICK_MS) / SECOND_MS);
    const sentAt = performance.now();
    await committer.perform(confirmedCommit({ seconds }));
    const expiry = performance.now() + seconds * SECOND_MS;

    const reply = await committer.attempt(next);

    const marginMs = sentAt + seconds * SECOND_MS - performance.now();
    await sleep(Math.max(0, expiry + TICK_MS - performance.now()));
    const isKept = (await context.playground.value(entry.leaf)) === CHANGED;
    if (marginMs < (isKept ? 0 : TICK_MS)) {
      throw new Blocked('the second commit may have come too late; run again when the target is less busy');
    }
    context.expect.accepted(reply);
    await expectLeaf(context, inRunning(committer), entry, CHANGED);
  };
}

export const timerCases: readonly Case[] = [
  confirmedCase({
    id: 'base/confirmed-commit/reverted-on-timeout',
    title: 'A confirmed commit is reverted when its timeout passes',
    checks: [rfc6241.confirmedTimeout],
    async run(context) {
      const [committer] = await context.open('committer');
      const { entry } = await rehearse(context, committer);
      await committer.perform(confirmedCommit({ seconds: 1 }));

      await sleep(SECOND_MS);

      await expectLeafSoon(context, inRunning(committer), entry, INITIAL_VALUE);
    },
  }),

  confirmedCase({
    id: 'base/persist/reverted-on-timeout',
    title: 'A persistent confirmed commit is reverted when its timeout passes',
    checks: [rfc6241.confirmedTimeout],
    needs: [confirmedCommit11],
    hazard: 'stale-locks',
    async run(context) {
      const [committer] = await context.open('committer');
      const { entry } = await rehearse(context, committer);
      await committer.perform(confirmedCommit({ seconds: 1, persist: PERSIST_TOKEN }));

      await sleep(SECOND_MS);

      await expectLeafSoon(context, inRunning(committer), entry, INITIAL_VALUE);
    },
  }),

  confirmedCase({
    id: 'base/confirmed-commit/confirmation-stops-timer',
    title: 'A commit that was confirmed in time is not reverted when its timeout passes',
    checks: [rfc6241.confirmedByPlainCommit],
    run: savedBy(commit()),
  }),

  confirmedCase({
    id: 'base/confirmed-commit/follow-up-extends-timer',
    title: 'After a follow-up with a longer timeout, the first timeout passes without effect',
    checks: [rfc6241.confirmedTimerReset],
    run: savedBy(confirmedCommit()),
  }),

  confirmedCase({
    id: 'base/confirmed-commit/follow-up-shortens-timer',
    title: 'After a follow-up with a shorter timeout, the rollback comes when that one passes',
    checks: [rfc6241.confirmedTimerReset],
    async run(context) {
      const [committer] = await context.open('committer');
      const { entry } = await rehearse(context, committer);
      await committer.perform(confirmedCommit({ seconds: 1 }));
      await sleep(SECOND_MS);
      await awaitRollback(context, committer, entry, 'when its timeout passes');
      await committer.perform(discardChanges());
      await committer.perform(confirmedCommit());
      await stage(context, committer, entry);
      await committer.perform(confirmedCommit({ seconds: 1 }));

      await sleep(SECOND_MS);

      await expectLeafSoon(context, inRunning(committer), entry, INITIAL_VALUE);
    },
  }),
];
