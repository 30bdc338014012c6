import type { Case, CaseContext } from '../../harness/case.ts';
import type { Reply } from '../../harness/client/reply.ts';
import {
  cancelCommit,
  commit,
  confirmedCommit,
  editConfig,
  PERSIST_TOKEN,
  unlock,
} from '../../harness/client/requests.ts';
import type { Session } from '../../harness/client/session.ts';
import type { Expect } from '../../harness/expect.ts';
import * as needs from '../../harness/needs.ts';
import { toXml } from '../../harness/playground/edits.ts';
import type { Entry } from '../../harness/playground/entry.ts';
import { changeLeaf } from '../../harness/playground/entry.ts';
import { takeCandidate } from '../../harness/playground/writing.ts';
import { protectStartup } from '../../harness/whole-datastores.ts';
import { lockCase } from './define.ts';
import { partialLock } from './operations.ts';
import { rfc5717 } from './requirements.ts';
import { expectFree, expectGranted, expectGrantedReply, showLockable, under } from './steps.ts';

const DENIAL_CHECKS = [rfc5717.deniedDuringConfirmedCommit, rfc5717.confirmedCommitError] as const;
const NEEDS = [needs.candidate, needs.confirmedCommit];
const NEEDS_VERSION_1_1 = [needs.candidate, needs.capability('confirmed-commit', '1.1')];

/** Leaves a confirmed commit waiting. Returns an entry that it did not touch, and that `asker` could lock before. */
async function startConfirmedCommit(
  context: CaseContext,
  committer: Session,
  asker: Session,
  options?: Parameters<typeof confirmedCommit>[0],
): Promise<Entry> {
  const { playground } = context;
  await protectStartup(context, committer);
  playground.useCandidate();
  const [touched, untouched] = await playground.createPair();
  await showLockable(asker, untouched);
  await takeCandidate(committer);
  await committer.perform(editConfig('candidate', toXml(changeLeaf(touched))));
  await committer.perform(confirmedCommit(options));
  return untouched;
}

function expectDenied(expect: Expect, reply: Reply): void {
  expect.refused(reply);
  expect.under(rfc5717.confirmedCommitError).error(reply, { tag: 'in-use', appTag: 'outstanding-confirmed-commit' });
}

// A rollback restores all of running, and so undoes what others changed meanwhile: hence `disrupt`.
export const confirmedCommitCases: readonly Case[] = [
  ...(['other-session', 'committer'] as const).map((who) =>
    lockCase({
      id: `partial-lock/confirmed-commit/denied-to-${who}`,
      title: `While a confirmed commit waits, a lock is denied to ${who === 'committer' ? 'its own' : 'another'} session`,
      checks: [...DENIAL_CHECKS, rfc5717.atomic],
      needs: NEEDS,
      impact: 'disrupt',
      async run(context) {
        const [committer] = await context.open('committer');
        const [asker] = who === 'committer' ? [committer] : await context.open('asker');
        const entry = await startConfirmedCommit(context, committer, asker);

        const reply = await asker.attempt(partialLock(entry));
        await committer.perform(commit());
        await committer.perform(unlock('candidate'));

        expectDenied(context.expect, reply);
        const [bystander] = await context.open('bystander');
        await expectFree(under(context, rfc5717.atomic), bystander, entry);
      },
    }),
  ),

  lockCase({
    id: 'partial-lock/confirmed-commit/denied-while-persistent',
    title: 'A lock is denied while a persistent confirmed commit waits, though its session has ended',
    checks: DENIAL_CHECKS,
    needs: NEEDS_VERSION_1_1,
    impact: 'disrupt',
    async run(context) {
      const [committer, asker] = await context.open('committer', 'asker');
      const entry = await startConfirmedCommit(context, committer, asker, { persist: PERSIST_TOKEN });
      await committer.perform(unlock('candidate'));
      asker.owe(cancelCommit(PERSIST_TOKEN));
      await committer.close();

      const reply = await asker.attempt(partialLock(entry));
      await asker.perform(cancelCommit(PERSIST_TOKEN));

      expectDenied(context.expect, reply);
    },
  }),

  ...(['confirmed', 'cancelled'] as const).map((ending) =>
    lockCase({
      id: `partial-lock/confirmed-commit/granted-once-${ending}`,
      title: `A lock is granted again once the commit is ${ending}`,
      checks: [rfc5717.grantsLock],
      needs: ending === 'confirmed' ? NEEDS : NEEDS_VERSION_1_1,
      impact: 'disrupt',
      async run(context) {
        const [committer, asker] = await context.open('committer', 'asker');
        const entry = await startConfirmedCommit(context, committer, asker);

        await committer.perform(ending === 'confirmed' ? commit() : cancelCommit());

        await expectGranted(context.expect, asker, entry);
      },
    }),
  ),

  ...(['timed-out', 'abandoned'] as const).map((ending) =>
    lockCase({
      id: `partial-lock/confirmed-commit/granted-once-${ending}`,
      title: `A lock is granted again once the commit is rolled back because ${ending === 'abandoned' ? 'its session ended' : 'time ran out'}`,
      checks: [rfc5717.grantsLock],
      needs: NEEDS,
      impact: 'disrupt',
      async run(context) {
        const [committer, asker] = await context.open('committer', 'asker');
        const entry = await startConfirmedCommit(
          context,
          committer,
          asker,
          ending === 'timed-out' ? { seconds: 1 } : {},
        );

        if (ending === 'abandoned') await committer.close();

        expectGrantedReply(context.expect, asker, await context.eventually(() => asker.attempt(partialLock(entry))));
      },
    }),
  ),
];
