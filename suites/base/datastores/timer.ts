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
import { QUIET } from '../../../harness/client/session.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { CHANGED, type Entry, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { protectStartup } from '../../../harness/whole-datastores.ts';
import { PerRun } from '../per-run.ts';
import { confirmedCase, confirmedCommit11 } from './define.ts';
import { showCommitted } from './pending.ts';
import { rfc6241 } from './requirements.ts';
import { expectLeaf, expectLeafSoon, inRunning, leafBecomes, leafIn, readEntry, stage, stageChange } from './steps.ts';

const SECOND_MS = 1000;
/** A server that counts in whole seconds may be this early, or this late. */
const TICK_MS = 1000;
const LONG_SECONDS = 120;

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

/** How long after its timeout a rollback was seen, at the most. Infinite if it never was. */
const lateness = new PerRun<number>();

/** Commits the staged change for one second, waits for the rollback, and records and returns its lateness. */
async function timeRollback(context: CaseContext, committer: Session, entry: Entry): Promise<number> {
  await committer.perform(confirmedCommit({ seconds: 1 }));
  await sleep(SECOND_MS);
  const expiry = performance.now();
  const isReverted = await leafBecomes(context, inRunning(committer), entry, INITIAL_VALUE);
  const lateMs = isReverted ? performance.now() - expiry : Number.POSITIVE_INFINITY;
  lateness.set(context, lateMs);
  if (isReverted && lateMs > TICK_MS) {
    context.note(`the rollback was seen ${(lateMs / SECOND_MS).toFixed(1)} s after its timeout`);
  }
  return lateMs;
}

async function stageAgain(context: CaseContext, committer: Session, entry: Entry): Promise<void> {
  await committer.perform(discardChanges());
  await stage(context, committer, entry);
}

/**
 * How long past a timeout to wait before no rollback means none. The text sets no limit on a server's lateness, so
 * it is measured. The entry's change is staged before, and after.
 */
async function measureGrace(context: CaseContext, committer: Session, entry: Entry): Promise<number> {
  const knownMs = lateness.get(context);
  const lateMs = knownMs ?? (await timeRollback(context, committer, entry));
  if (!Number.isFinite(lateMs)) {
    throw new Blocked('a confirmed commit is not reverted when its timeout passes in the first place');
  }
  if (knownMs === undefined) await stageAgain(context, committer, entry);
  return lateMs + TICK_MS;
}

/** Commits the staged change with a long timeout, and waits until a commit of one second would have been reverted. */
async function outwaitShortTimeout(committer: Session, graceMs: number): Promise<void> {
  await committer.perform(longCommit(graceMs));
  await sleep(SECOND_MS + graceMs);
}

/** Does not expire during a wait of about `waitMs`, even on a slow server. */
function longCommit(waitMs: number): Request {
  return confirmedCommit({ seconds: LONG_SECONDS + Math.ceil(waitMs / SECOND_MS) });
}

/** A short confirmed commit is followed in time by another commit, and is still in force after its own timeout. */
function savedBy(next: 'confirmation' | 'follow-up'): Case['run'] {
  return async (context) => {
    const [committer] = await context.open('committer');
    const { entry, tookMs } = await rehearse(context, committer);
    const graceMs = await measureGrace(context, committer, entry);
    // Two seconds, unless the device is slow to commit.
    const seconds = Math.ceil((2 * tookMs + TICK_MS) / SECOND_MS);
    const sentAt = performance.now();
    await committer.perform(confirmedCommit({ seconds }));
    const expiry = performance.now() + seconds * SECOND_MS;

    const reply = await committer.attempt(next === 'follow-up' ? longCommit(seconds * SECOND_MS + graceMs) : commit());

    const marginMs = sentAt + seconds * SECOND_MS - performance.now();
    await sleep(Math.max(0, expiry + graceMs - performance.now()));
    const after = await committer.perform(readEntry(entry, 'running'));
    const isKept = leafIn(after, entry) === CHANGED;
    if (marginMs < (isKept ? 0 : TICK_MS)) {
      throw new Blocked('the second commit may have come too late; run again when the target is less busy');
    }
    context.expect.accepted(reply);
    if (!isKept && next === 'follow-up') await showLongTimeoutHolds(context, committer, entry, graceMs);
    context.expect.equal(`${entry.leaf} in running`, leafIn(after, entry), CHANGED, after);
  };
}

/** So that a server that ignores confirm-timeout is blamed for that alone. */
async function showLongTimeoutHolds(
  context: CaseContext,
  committer: Session,
  entry: Entry,
  graceMs: number,
): Promise<void> {
  await stageAgain(context, committer, entry);
  await outwaitShortTimeout(committer, graceMs);
  if ((await context.playground.value(entry.leaf)) !== CHANGED) {
    throw new Blocked('a long timeout does not outlast a short one in the first place');
  }
}

export const timerCases: readonly Case[] = [
  confirmedCase({
    id: 'base/confirmed-commit/reverted-on-timeout',
    title: 'A confirmed commit is reverted when its timeout passes',
    checks: [rfc6241.confirmedTimeout],
    async run(context) {
      const [committer] = await context.open('committer');
      const { entry } = await rehearse(context, committer);

      await timeRollback(context, committer, entry);

      await expectLeaf(context, inRunning(committer), entry, INITIAL_VALUE);
    },
  }),

  confirmedCase({
    id: 'base/confirmed-commit/long-timeout-holds',
    title: 'A confirmed commit with a long timeout is still in force when one of a second has been reverted',
    checks: [rfc6241.confirmedTimeoutAdjustable],
    async run(context) {
      const [committer] = await context.open('committer');
      const { entry } = await rehearse(context, committer);
      const graceMs = await measureGrace(context, committer, entry);

      await outwaitShortTimeout(committer, graceMs);

      await expectLeaf(context, inRunning(committer), entry, CHANGED);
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
    run: savedBy('confirmation'),
  }),

  confirmedCase({
    id: 'base/confirmed-commit/follow-up-extends-timer',
    title: 'After a follow-up with a longer timeout, the first timeout passes without effect',
    checks: [rfc6241.confirmedTimerReset],
    run: savedBy('follow-up'),
  }),

  confirmedCase({
    id: 'base/confirmed-commit/follow-up-shortens-timer',
    title: 'After a follow-up with a shorter timeout, the rollback comes when that one passes',
    checks: [rfc6241.confirmedTimerReset],
    async run(context) {
      const [committer] = await context.open('committer');
      const { entry } = await rehearse(context, committer);
      await measureGrace(context, committer, entry);
      await committer.perform(discardChanges());
      await committer.perform(confirmedCommit());
      await stage(context, committer, entry);
      await committer.perform(confirmedCommit({ seconds: 1 }));

      await sleep(SECOND_MS);

      await expectLeafSoon(context, inRunning(committer), entry, INITIAL_VALUE);
    },
  }),
];
