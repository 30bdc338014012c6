import type { Case, CaseContext } from '../../harness/case.ts';
import { discardChanges, editConfig, killSession, lock, unlock } from '../../harness/client/requests.ts';
import { orBlocked, type Session } from '../../harness/client/session.ts';
import { candidate, writableRunning } from '../../harness/needs.ts';
import { Blocked } from '../../harness/outcomes.ts';
import { operate, toXml } from '../../harness/playground/edits.ts';
import type { Entry } from '../../harness/playground/entry.ts';
import { changeLeaf } from '../../harness/playground/entry.ts';
import { takeCandidate } from '../../harness/playground/writing.ts';
import { copyToRunning } from '../../harness/whole-datastores.ts';
import { lockCase } from './define.ts';
import { rfc5717 } from './requirements.ts';
import { expectGranted, expectLeafProtected, hold, showProtected } from './steps.ts';

/** The owner holds two locks and its session ends. A server may take a moment to notice. */
function releasedBy(end: (owner: Session, successor: Session) => Promise<unknown>): Case['run'] {
  return async (context) => {
    const { open, playground, expect, eventually } = context;
    const [owner, successor] = await open('owner', 'successor');
    const entries = await playground.createPair();
    await successor.perform(lock('running'), { housekeeping: true });
    await successor.perform(unlock('running'), { housekeeping: true });
    for (const entry of entries) {
      await hold(owner, entry.leaf);
      await showProtected(context, successor, entry);
    }

    await end(owner, successor);

    for (const entry of entries) {
      const reply = await eventually(() => playground.attempt(successor, changeLeaf(entry)));
      expect.accepted(reply, 'the entry to become free');
      expect.equal(String(entry.leaf), await playground.value(entry.leaf), 'changed', reply);
    }
    await (await expectGranted(expect, successor, ...entries)).release();
    expect.accepted(await successor.attempt(lock('running')), 'the global lock to be granted again');
  };
}

/** The owner locks a leaf, something happens that is no reason to release it, and the leaf is still protected. */
function outlasts(event: (context: CaseContext, owner: Session, entry: Entry) => Promise<unknown>): Case['run'] {
  return async (context) => {
    const [owner, rival] = await context.open('owner', 'rival');
    const entry = await context.playground.createEntry();
    const held = await hold(owner, entry.leaf);
    await showProtected(context, rival, entry);

    await event(context, owner, entry);

    await expectLeafProtected(context, rival, entry, held);
  };
}

const LASTING = [rfc5717.lastsUntilReleased, rfc5717.inUseError] as const;

export const lifetimeCases: readonly Case[] = [
  lockCase({
    id: 'partial-lock/lifetime/outlasts-own-edit',
    title: "A lock outlasts its owner's edit",
    checks: LASTING,
    run: outlasts(({ playground }, owner, entry) => playground.change(owner, changeLeaf(entry, 'mine'))),
  }),

  lockCase({
    id: 'partial-lock/lifetime/outlasts-own-replace',
    title: 'A lock on an entry outlasts its owner replacing that entry',
    checks: LASTING,
    async run(context) {
      const [owner, rival] = await context.open('owner', 'rival');
      const entry = await context.playground.createEntry();
      const held = await hold(owner, entry);
      await showProtected(context, rival, entry);

      await context.playground.change(owner, entry.written('replace', 'mine'));

      await expectLeafProtected(context, rival, entry, held);
    },
  }),

  lockCase({
    id: 'partial-lock/lifetime/outlasts-commit',
    title: "A lock outlasts its owner's commit",
    checks: LASTING,
    needs: [candidate],
    run(context) {
      context.playground.useCandidate();
      return outlasts(({ playground }, owner, entry) => playground.change(owner, changeLeaf(entry, 'mine')))(context);
    },
  }),

  lockCase({
    id: 'partial-lock/lifetime/outlasts-other-session',
    title: 'A lock outlasts another session of the same user, and the locks of that session',
    checks: LASTING,
    run: outlasts(async ({ open, playground }) => {
      const [passer] = await open('passer-by');
      await hold(passer, await playground.createEntry());
      await passer.close();
    }),
  }),

  lockCase({
    id: 'partial-lock/lifetime/outlasts-parent-replace',
    title: "A lock on a leaf outlasts its owner replacing the leaf's entry",
    checks: LASTING,
    run: outlasts(({ playground }, owner, entry) => playground.change(owner, entry.written('replace', 'mine'))),
  }),

  lockCase({
    id: 'partial-lock/lifetime/outlasts-discarded-deletion',
    title: 'A lock outlasts its owner deleting the node in the candidate and discarding that',
    checks: LASTING,
    needs: [candidate],
    run: outlasts(async (_context, owner, entry) => {
      await takeCandidate(owner);
      await owner.perform(editConfig('candidate', toXml([operate('delete', entry)])));
      await owner.perform(discardChanges());
      await owner.perform(unlock('candidate'));
    }),
  }),

  lockCase({
    id: 'partial-lock/lifetime/outlasts-own-copy',
    title: 'A lock outlasts its owner copying the candidate to running',
    checks: LASTING,
    needs: [candidate, writableRunning],
    impact: 'disrupt',
    run: outlasts(async (_context, owner, entry) => {
      await takeCandidate(owner);
      await owner.perform(editConfig('candidate', toXml(changeLeaf(entry, 'mine'))));
      orBlocked(await copyToRunning(owner, 'candidate'));
      await owner.perform(unlock('candidate'));
    }),
  }),

  lockCase({
    id: 'partial-lock/lifetime/outlasts-denied-global-lock',
    title: "A lock outlasts its owner's failed request for the global lock",
    checks: LASTING,
    run: outlasts(async (_context, owner) => {
      if ((await owner.attempt(lock('running'))).accepted)
        throw new Blocked('the request that should fail was granted');
    }),
  }),

  lockCase({
    id: 'partial-lock/lifetime/released-on-close',
    title: "A session's locks are released when it is closed",
    checks: [rfc5717.releasedAtSessionEnd],
    hazard: 'stale-locks',
    run: releasedBy((owner) => owner.close()),
  }),

  lockCase({
    id: 'partial-lock/lifetime/released-on-kill',
    title: "A session's locks are released when it is killed",
    checks: [rfc5717.releasedByKill],
    hazard: 'stale-locks',
    run: releasedBy(async (owner, successor) => {
      await successor.perform(killSession(owner.id));
      owner.expectEnd();
    }),
  }),

  lockCase({
    id: 'partial-lock/lifetime/released-on-drop',
    title: "A session's locks are released when its connection is dropped",
    checks: [rfc5717.releasedAtSessionEnd],
    hazard: 'stale-locks',
    run: releasedBy(async (owner) => owner.drop()),
  }),
];
