import type { Case } from '../../../harness/case.ts';
import { describeReply } from '../../../harness/client/reply.ts';
import { commit, confirmedCommit, lock, unlock } from '../../../harness/client/requests.ts';
import { orBlocked } from '../../../harness/client/session.ts';
import { CHANGED, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { protectStartup } from '../../../harness/whole-datastores.ts';
import { confirmedCase } from './define.ts';
import {
  awaitRollback,
  commitNothing,
  leavePending,
  showCommitted,
  showRevertedOnClose,
  startPending,
} from './pending.ts';
import { rfc6241 } from './requirements.ts';
import {
  ENDED,
  ENDINGS,
  endSession,
  expectLeaf,
  expectLeafSoon,
  inRunning,
  leafBecomes,
  showLockable,
  stage,
  stageChange,
} from './steps.ts';

export const confirmedCommitCases: readonly Case[] = [
  confirmedCase({
    id: 'base/confirmed-commit/takes-effect',
    title: 'A confirmed commit changes running at once, and outlasts the end of another session',
    checks: [rfc6241.confirmedTakesEffect],
    async run(context) {
      const [committer, passer] = await context.open('committer', 'passer-by');
      const entry = await stageChange(context, committer);

      context.expect.ok(await committer.attempt(confirmedCommit()));

      await expectLeaf(context, inRunning(committer), entry, CHANGED);
      await passer.close();
      await expectLeaf(context, inRunning(committer), entry, CHANGED);
    },
  }),

  confirmedCase({
    id: 'base/confirmed-commit/confirmed-for-good',
    title: 'Once confirmed, a commit and what the confirmation added outlast their session',
    checks: [rfc6241.confirmedByPlainCommit],
    hazard: 'stale-locks',
    async run(context) {
      const { open, playground, expect, eventually } = context;
      const [committer, witness] = await open('committer', 'witness');
      await protectStartup(context, committer);
      const added = await playground.createEntry();
      const entry = await startPending(context, committer);
      await stage(context, committer, added);

      expect.ok(await committer.attempt(commit()));

      await committer.perform(unlock('candidate'));
      await committer.close();
      // No lock on running is granted while a commit is pending, so by then a rollback would have happened.
      orBlocked(await eventually(() => witness.attempt(lock('running'))));
      await expectLeaf(context, inRunning(witness), entry, CHANGED);
      await expectLeaf(context, inRunning(witness), added, CHANGED);
    },
  }),

  ...ENDINGS.map((ending) =>
    confirmedCase({
      id: `base/confirmed-commit/reverted-on-${ending}`,
      title: `A confirmed commit is reverted when its session ${ENDED[ending]}`,
      checks: [rfc6241.confirmedSessionEnd],
      hazard: 'stale-locks',
      async run(context) {
        const [committer, witness] = await context.open('committer', 'witness');
        const entry = await leavePending(context, committer);

        await endSession(committer, ending, witness);

        await expectLeafSoon(context, inRunning(witness), entry, INITIAL_VALUE);
      },
    }),
  ),

  confirmedCase({
    id: 'base/confirmed-commit/follow-up-reverted-with-first',
    title: 'When a follow-up confirmed commit is reverted, so is the one before it',
    checks: [rfc6241.confirmedRevertsAll],
    hazard: 'stale-locks',
    async run(context) {
      const [committer, witness] = await context.open('committer', 'witness');
      const second = await context.playground.createEntry();
      const first = await startPending(context, committer);
      await stage(context, committer, second);
      await committer.perform(confirmedCommit());
      await showCommitted(context, second);
      await committer.perform(unlock('candidate'));

      await committer.close();

      await awaitRollback(context, witness, second, 'when its session is closed');
      await expectLeafSoon(context, inRunning(witness), first, INITIAL_VALUE);
    },
  }),

  // The text does not say how a server answers the rival, so only the effect counts: the commit must stay its owner's.
  ...(['confirm', 'follow-up'] as const).map((intrusion) =>
    confirmedCase({
      id: `base/confirmed-commit/rival-cannot-${intrusion}`,
      title: `Another session cannot ${intrusion.replace('-', ' ')} a confirmed commit that has no persist`,
      checks: [rfc6241.confirmedSameSession],
      hazard: 'stale-locks',
      async run(context) {
        const [rival] = await context.open('rival');
        const request = intrusion === 'confirm' ? commit() : confirmedCommit();
        await protectStartup(context, rival);
        await showRevertedOnClose(context, rival);
        const [committer] = await context.open('committer');
        const entry = await leavePending(context, committer);

        const reply = await commitNothing(rival, request);

        context.note(`the rival's commit got ${describeReply(reply)}`);
        await committer.close();
        const isReverted = await leafBecomes(context, inRunning(rival), entry, INITIAL_VALUE);
        context.expect.that(
          isReverted,
          'the commit to be still reverted when its own session ends',
          "a change that stays after the rival's commit",
          reply,
        );
        orBlocked(await commitNothing(rival, request), 'that repeats the commit with none pending');
      },
    }),
  ),

  confirmedCase({
    id: 'base/lock/denied-during-confirmed-commit',
    title: "Running cannot be locked while another session's confirmed commit is pending",
    checks: [rfc6241.lockDuringConfirmedCommit],
    async run(context) {
      const [committer, rival] = await context.open('committer', 'rival');
      await showLockable(rival, 'running');
      await leavePending(context, committer);

      const reply = await rival.attempt(lock('running'));

      // Released at once, or it would stand in the way of the rollback.
      if (reply.accepted) await rival.perform(unlock('running'));
      context.expect.refused(reply);
    },
  }),
];
