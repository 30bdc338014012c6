import type { Case } from '../../../harness/case.ts';
import { cancelCommit, confirmedCommit, PERSIST_TOKEN } from '../../../harness/client/requests.ts';
import { CHANGED, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { confirmedCase, confirmedCommit11 } from './define.ts';
import { awaitRollback, leavePending, persistentCommit, WRONG_TOKEN } from './pending.ts';
import { rfc6241 } from './requirements.ts';
import { expectLeaf, expectLeafSoon, inRunning } from './steps.ts';

export const cancelCases: readonly Case[] = [
  confirmedCase({
    id: 'base/cancel-commit/reverts',
    title: 'Cancelling a confirmed commit reverts it',
    checks: [rfc6241.cancelReverts],
    needs: [confirmedCommit11],
    async run(context) {
      const [committer] = await context.open('committer');
      const entry = await leavePending(context, committer);

      context.expect.ok(await committer.attempt(cancelCommit()));

      await expectLeafSoon(context, inRunning(committer), entry, INITIAL_VALUE);
    },
  }),

  ...[undefined, PERSIST_TOKEN].map((persist) =>
    confirmedCase({
      id: `base/cancel-commit/${persist ? 'by-rival-without-token' : 'by-rival'}`,
      title: `Another session cannot cancel a ${persist ? 'persistent confirmed commit without the token' : 'confirmed commit that has no persist'}`,
      checks: [rfc6241.cancelSameSession],
      needs: [confirmedCommit11],
      ...(persist && { hazard: 'stale-locks' }),
      async run(context) {
        const [committer, rival] = await context.open('committer', 'rival');
        const entry = await leavePending(context, committer, persist ? persistentCommit() : confirmedCommit());

        context.expect.refused(await rival.attempt(cancelCommit()));

        await expectLeaf(context, inRunning(rival), entry, CHANGED);
        await committer.perform(cancelCommit(persist));
      },
    }),
  ),

  confirmedCase({
    id: 'base/cancel-commit/with-token',
    title: 'Another session can cancel a persistent confirmed commit with the token',
    checks: [rfc6241.cancelByToken],
    needs: [confirmedCommit11],
    hazard: 'stale-locks',
    async run(context) {
      const [committer, heir] = await context.open('committer', 'heir');
      const rehearsed = await leavePending(context, committer);
      await committer.perform(cancelCommit());
      await awaitRollback(context, committer, rehearsed, 'by cancel-commit');
      const entry = await leavePending(context, committer, persistentCommit());

      context.expect.ok(await heir.attempt(cancelCommit(PERSIST_TOKEN)));

      await expectLeafSoon(context, inRunning(heir), entry, INITIAL_VALUE);
    },
  }),

  confirmedCase({
    id: 'base/cancel-commit/with-wrong-token',
    title: 'A cancel-commit with another persist-id than the token fails with invalid-value',
    checks: [rfc6241.cancelWrongToken],
    needs: [confirmedCommit11],
    hazard: 'stale-locks',
    async run(context) {
      const [committer] = await context.open('committer');
      const entry = await leavePending(context, committer, persistentCommit());

      const reply = await committer.attempt(cancelCommit(WRONG_TOKEN));

      context.expect.refused(reply);
      await expectLeaf(context, inRunning(committer), entry, CHANGED);
      await committer.perform(cancelCommit(PERSIST_TOKEN));
      context.expect.error(reply, { tag: 'invalid-value' });
    },
  }),
];
