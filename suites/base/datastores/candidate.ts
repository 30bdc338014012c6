import type { Case, CaseContext } from '../../../harness/case.ts';
import { discardChanges, lock, unlock, validate } from '../../../harness/client/requests.ts';
import { orBlocked, QUIET, type Session } from '../../../harness/client/session.ts';
import { capability } from '../../../harness/needs.ts';
import { operate } from '../../../harness/playground/edits.ts';
import { CHANGED, changeLeaf, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { takeCandidate } from '../../../harness/playground/writing.ts';
import { candidateCase } from './define.ts';
import { rfc6241 } from './requirements.ts';
import {
  ENDED,
  ENDINGS,
  type Ending,
  editCandidate,
  endSession,
  expectLeaf,
  expectLeafSoon,
  inCandidate,
  inRunning,
  readEntry,
  requireShared,
  stage,
  stageChange,
} from './steps.ts';

/** Shows that the lock goes with its session, so that a server that keeps it is not blamed for the changes too. */
async function showLockReleased({ open, eventually }: CaseContext, ending: Ending, successor: Session): Promise<void> {
  const [scout] = await open('scout');
  await takeCandidate(scout);
  await endSession(scout, ending, successor);
  const reply = await eventually(() => successor.attempt(lock('candidate'), QUIET));
  orBlocked(reply, 'that takes the lock of a session that has ended');
  await successor.perform(unlock('candidate'), QUIET);
}

export const candidateCases: readonly Case[] = [
  candidateCase({
    id: 'base/candidate/edit-leaves-running',
    title: 'An edit of the candidate shows there, and not in running',
    checks: [rfc6241.candidateSeparate],
    async run(context) {
      const [editor] = await context.open('editor');
      const entry = await context.playground.createEntry();
      await takeCandidate(editor);

      await editor.perform(editCandidate(changeLeaf(entry)));

      await expectLeaf(context, inRunning(editor), entry, INITIAL_VALUE);
      await expectLeaf(context, inCandidate(editor), entry, CHANGED);
    },
  }),

  candidateCase({
    id: 'base/candidate/as-parameter',
    title: 'The candidate is accepted as the target of an edit and the source of a read',
    checks: [rfc6241.candidateAsParameter],
    async run({ open, playground, expect }) {
      const [editor] = await open('editor');
      const entry = playground.newEntry();

      // The read comes first, since taking the candidate depends on one.
      expect.accepted(await editor.attempt(readEntry(entry, 'candidate')));
      await takeCandidate(editor);
      expect.accepted(await editor.attempt(editCandidate(entry.written('merge'))));
    },
  }),

  candidateCase({
    id: 'base/candidate/validated',
    title: 'The candidate is accepted as the source of validate',
    checks: [rfc6241.candidateAsParameter],
    needs: [capability('validate', '1.1', '1.0')],
    async run({ open, playground, expect }) {
      const [editor] = await open('editor');
      // The candidate will equal a running that has just passed a commit, so it is valid.
      await playground.createEntry();
      await takeCandidate(editor);

      expect.accepted(await editor.attempt(validate('candidate')));
    },
  }),

  candidateCase({
    id: 'base/candidate/holds-everything',
    title: 'A changed candidate also holds what was not changed',
    checks: [rfc6241.candidateComplete],
    async run(context) {
      const [editor] = await context.open('editor');
      const [touched, untouched] = await context.playground.createPair();
      await takeCandidate(editor);

      await stage(context, editor, touched);

      await expectLeaf(context, inCandidate(editor), untouched, INITIAL_VALUE);
    },
  }),

  candidateCase({
    id: 'base/candidate/discard',
    title: 'Discarding undoes a change, a deletion and a creation in the candidate',
    checks: [rfc6241.candidateDiscard],
    async run(context) {
      const { open, playground, expect } = context;
      const [editor] = await open('editor');
      const [changed, deleted] = await playground.createPair();
      const created = playground.newEntry();
      await takeCandidate(editor);
      await stage(context, editor, changed);
      await editor.perform(editCandidate([operate('delete', deleted), ...created.written('create')]));

      expect.ok(await editor.attempt(discardChanges()));

      await expectLeaf(context, inCandidate(editor), changed, INITIAL_VALUE);
      await expectLeaf(context, inCandidate(editor), deleted, INITIAL_VALUE);
      await expectLeaf(context, inCandidate(editor), created, undefined);
    },
  }),

  // Where the changes stay, they keep everyone from locking, and must be discarded without the lock: hence `disrupt`.
  candidateCase({
    id: 'base/candidate/discarded-on-unlock',
    title: 'Uncommitted changes are discarded when the candidate is unlocked',
    checks: [rfc6241.candidateDiscardedWithLock],
    impact: 'disrupt',
    hazard: 'stale-locks',
    async run(context) {
      const [editor] = await context.open('editor');
      const entry = await stageChange(context, editor);
      editor.owe(discardChanges());

      await editor.perform(unlock('candidate'));

      await expectLeaf(context, inCandidate(editor), entry, INITIAL_VALUE);
      await expectLeaf(context, inRunning(editor), entry, INITIAL_VALUE);
      await takeCandidate(editor);
    },
  }),

  ...ENDINGS.map((ending) =>
    candidateCase({
      id: `base/candidate/discarded-on-${ending}`,
      title: `Uncommitted changes are discarded when the session that has the candidate locked ${ENDED[ending]}`,
      checks: [rfc6241.candidateDiscardedWithLock],
      impact: 'disrupt',
      hazard: 'stale-locks',
      async run(context) {
        const [successor] = await context.open('successor');
        await showLockReleased(context, ending, successor);
        const [editor] = await context.open('editor');
        const entry = await stageChange(context, editor);
        await requireShared(context, successor, entry);
        successor.owe(discardChanges());

        await endSession(editor, ending, successor);

        await expectLeafSoon(context, inCandidate(successor), entry, INITIAL_VALUE);
        await expectLeaf(context, inRunning(successor), entry, INITIAL_VALUE);
        await takeCandidate(successor);
      },
    }),
  ),
];
