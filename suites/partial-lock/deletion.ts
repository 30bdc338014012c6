import type { Case } from '../../harness/case.ts';
import { candidate } from '../../harness/needs.ts';
import { Blocked } from '../../harness/outcomes.ts';
import { operate } from '../../harness/playground/edits.ts';
import { changeLeaf } from '../../harness/playground/entry.ts';
import { lockCase } from './define.ts';
import { partialUnlock } from './operations.ts';
import { rfc5717 } from './requirements.ts';
import { expectGranted, expectLeafProtected, expectProtected, expectWritable, hold, showProtected } from './steps.ts';

export const deletionCases: readonly Case[] = [
  lockCase({
    id: 'partial-lock/deleted/entry-recreated',
    title: 'Another session can create, and then lock, an entry that the owner locked and deleted',
    checks: [rfc5717.deletedLeavesScope],
    async run(context) {
      const [owner, rival] = await context.open('owner', 'rival');
      const entry = await context.playground.createEntry();
      await hold(owner, entry);

      await context.playground.change(owner, [operate('delete', entry)]);

      await expectWritable(context, rival, entry.written('create'));
      await expectGranted(context.expect, rival, entry);
    },
  }),

  lockCase({
    id: 'partial-lock/deleted/leaf-recreated',
    title: 'Another session can set a leaf that the owner locked and deleted',
    checks: [rfc5717.deletedLeavesScope],
    async run(context) {
      const [owner, rival] = await context.open('owner', 'rival');
      const entry = await context.playground.createEntry();
      await hold(owner, entry.leaf);
      await showProtected(context, rival, entry);

      await context.playground.change(owner, [operate('delete', entry.leaf)]);

      await expectWritable(context, rival, changeLeaf(entry));
    },
  }),

  lockCase({
    id: 'partial-lock/deleted/with-its-parent',
    title: 'A locked leaf leaves the scope when the owner deletes the entry around it',
    checks: [rfc5717.deletedLeavesScope],
    async run(context) {
      const [owner, rival] = await context.open('owner', 'rival');
      const entry = await context.playground.createEntry();
      await hold(owner, entry.leaf);
      await showProtected(context, rival, entry);

      await context.playground.change(owner, [operate('delete', entry)]);

      await expectWritable(context, rival, entry.written('create'));
      await expectWritable(context, rival, changeLeaf(entry));
    },
  }),

  lockCase({
    id: 'partial-lock/deleted/recreated-by-owner',
    title: 'An entry that the owner deletes and creates again is no longer locked',
    checks: [rfc5717.deletedLeavesScope],
    async run(context) {
      const [owner, rival] = await context.open('owner', 'rival');
      const entry = await context.playground.createEntry();
      await hold(owner, entry);
      await showProtected(context, rival, entry);

      await context.playground.change(owner, [operate('delete', entry)]);
      await context.playground.change(owner, entry.written('create'));

      await expectWritable(context, rival, changeLeaf(entry));
    },
  }),

  lockCase({
    id: 'partial-lock/deleted/rest-stays-locked',
    title: 'Deleting one node of a lock leaves its other node locked',
    checks: [rfc5717.lastsUntilReleased, rfc5717.inUseError],
    async run(context) {
      const [owner, rival] = await context.open('owner', 'rival');
      const [deleted, kept] = await context.playground.createPair();
      const lock = await hold(owner, deleted.leaf, kept.leaf);
      await showProtected(context, rival, kept);

      await context.playground.change(owner, [operate('delete', deleted)]);

      await expectLeafProtected(context, rival, kept, lock);
    },
  }),

  lockCase({
    id: 'partial-lock/deleted/child-of-locked-node',
    title: 'A leaf that the owner deletes from a locked entry cannot be created by another session',
    checks: [rfc5717.protectsSubtree, rfc5717.inUseError],
    async run(context) {
      const { open, playground } = context;
      const [owner, rival] = await open('owner', 'rival');
      const entry = await playground.createEntry();
      const { release } = await hold(owner, entry);

      await playground.change(owner, [operate('delete', entry.leaf)]);

      const attempt = [operate('create', entry.leaf, 'theirs')];
      await expectProtected(context, { attempt: () => playground.attemptOnRunning(rival, attempt), release });
    },
  }),

  lockCase({
    id: 'partial-lock/deleted/lock-remains',
    title: 'A lock whose only node is deleted keeps its id, and can be unlocked after others have come and gone',
    checks: [rfc5717.emptiedLockRemains],
    async run({ open, playground, expect }) {
      const [owner, bystander] = await open('owner', 'bystander');
      const [deleted, other] = await playground.createPair();
      const emptied = await hold(owner, deleted);
      await playground.change(owner, [operate('delete', deleted)]);

      const { id, reply, release } = await hold(bystander, other);
      expect.that(id !== emptied.id, `a lock-id other than ${emptied.id}, which the emptied lock has`, id, reply);
      await release();

      expect.accepted(await owner.attempt(partialUnlock(emptied.id)));
    },
  }),

  lockCase({
    id: 'partial-lock/deleted/unlock-succeeds',
    title: 'Unlocking succeeds after all the locked nodes have been deleted',
    checks: [rfc5717.unlockAfterDeletion],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const entries = await playground.createPair();
      const twin = await owner.perform(partialUnlock((await hold(owner, ...entries)).id));
      if (!twin.hasOk) throw new Blocked('not even a plain unlock is answered with <ok/>');
      const { id } = await hold(owner, ...entries);
      await playground.change(
        owner,
        entries.map((entry) => operate('delete', entry)),
      );

      expect.ok(await owner.attempt(partialUnlock(id)));
    },
  }),

  lockCase({
    id: 'partial-lock/deleted/by-commit',
    title: 'A locked leaf leaves the scope when the owner deletes it with a commit',
    checks: [rfc5717.deletedLeavesScope],
    needs: [candidate],
    async run(context) {
      const [owner, rival] = await context.open('owner', 'rival');
      context.playground.useCandidate();
      const entry = await context.playground.createEntry();
      await hold(owner, entry.leaf);

      await context.playground.change(owner, [operate('delete', entry.leaf)]);

      await expectWritable(context, rival, changeLeaf(entry));
    },
  }),
];
