import type { Case } from '../../../harness/case.ts';
import { describeReply } from '../../../harness/client/reply.ts';
import { cancelCommit, commit, PERSIST_TOKEN } from '../../../harness/client/requests.ts';
import { CHANGED, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { protectStartup } from '../../../harness/whole-datastores.ts';
import { confirmedCase, confirmedCommit11 } from './define.ts';
import {
  commitNothing,
  leavePending,
  persistentCommit,
  persistentFollowUp,
  showRevertedByToken,
  startPending,
  WRONG_TOKEN,
} from './pending.ts';
import { rfc6241 } from './requirements.ts';
import { expectLeaf, expectLeafSoon, inRunning } from './steps.ts';

const PERSISTENT = { needs: [confirmedCommit11], hazard: 'stale-locks' } as const;

export const persistCases: readonly Case[] = [
  confirmedCase({
    id: 'base/persist/outlasts-session',
    title: 'A persistent confirmed commit stays in force when its session is closed',
    checks: [rfc6241.confirmedPersists],
    ...PERSISTENT,
    async run(context) {
      const [committer, heir] = await context.open('committer', 'heir');
      const entry = await leavePending(context, committer, persistentCommit());
      heir.owe(cancelCommit(PERSIST_TOKEN));

      await committer.close();

      // A new session, so that the server has had time to deal with the old one.
      const [witness] = await context.open('witness');
      await expectLeaf(context, inRunning(witness), entry, CHANGED);
      await heir.perform(cancelCommit(PERSIST_TOKEN));
    },
  }),

  confirmedCase({
    id: 'base/persist/confirmed-with-token',
    title: 'Another session can follow up a persistent confirmed commit, and confirm it, with the token',
    checks: [rfc6241.confirmedByToken],
    ...PERSISTENT,
    async run(context) {
      const [committer, heir] = await context.open('committer', 'heir');
      await protectStartup(context, committer);
      const entry = await leavePending(context, committer, persistentCommit());

      context.expect.ok(await commitNothing(heir, persistentFollowUp()));
      context.expect.ok(await commitNothing(heir, commit({ persistId: PERSIST_TOKEN })));

      // Would revert a commit that was still pending.
      await committer.attempt(cancelCommit(PERSIST_TOKEN));
      await expectLeaf(context, inRunning(heir), entry, CHANGED);
    },
  }),

  ...(['rival', 'committer'] as const).map((who) =>
    confirmedCase({
      id: `base/persist/not-confirmed-${who === 'rival' ? '' : 'by-committer-'}without-token`,
      title: `${who === 'rival' ? "Another session's" : "The committer's own"} commit without the token does not confirm a persistent confirmed commit`,
      checks: [rfc6241.confirmedNeedsToken],
      ...PERSISTENT,
      async run(context) {
        const [committer] = await context.open('committer');
        const [sender] = who === 'rival' ? await context.open('rival') : [committer];
        await protectStartup(context, committer);
        await showRevertedByToken(context, committer);
        const entry = await leavePending(context, committer, persistentCommit());

        const reply = await commitNothing(sender, commit());

        // The text does not say how the server answers, so only the effect counts.
        context.note(`the ${who}'s commit got ${describeReply(reply)}`);
        context.expect.accepted(await committer.attempt(cancelCommit(PERSIST_TOKEN)), 'the commit to be still pending');
        await expectLeafSoon(context, inRunning(committer), entry, INITIAL_VALUE);
      },
    }),
  ),

  confirmedCase({
    id: 'base/persist/commit-with-wrong-token',
    title: 'A commit with another persist-id than the token fails with invalid-value',
    checks: [rfc6241.confirmedWrongToken],
    ...PERSISTENT,
    async run(context) {
      const [committer] = await context.open('committer');
      await protectStartup(context, committer);
      const entry = await startPending(context, committer, persistentCommit());

      const reply = await committer.attempt(commit({ persistId: WRONG_TOKEN }));

      context.expect.refused(reply);
      await expectLeaf(context, inRunning(committer), entry, CHANGED);
      await committer.perform(commit({ persistId: PERSIST_TOKEN }));
      context.expect.error(reply, { tag: 'invalid-value' });
    },
  }),
];
