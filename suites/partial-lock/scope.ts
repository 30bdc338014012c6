import type { Case } from '../../harness/case.ts';
import { xpath } from '../../harness/needs.ts';
import { operate } from '../../harness/playground/edits.ts';
import type { Entry } from '../../harness/playground/entry.ts';
import type { QualifiedText } from '../../protocol/xml/element.ts';
import { lockCase } from './define.ts';
import { expression } from './expressions.ts';
import { partialUnlock } from './operations.ts';
import { rfc5717 } from './requirements.ts';
import {
  changeLeaf,
  expectGranted,
  expectLeafProtected,
  expectProtected,
  expectWritable,
  hold,
  showProtected,
} from './steps.ts';

/** Every leaf that has this entry's key as its value, which only the case's own entries can have. */
function markedFor(entry: Entry): QualifiedText {
  return expression(entry, ({ list, leafName, key }) => `${list}[${leafName}=${key}]/${leafName}`);
}

const fixedScopeCases: readonly Case[] = [
  lockCase({
    id: 'partial-lock/scope/new-entry-not-locked',
    title: 'A lock on all entries of a list does not cover one that is created later',
    checks: [rfc5717.scopeFixed],
    needs: [xpath],
    async run(context) {
      const [owner, rival] = await context.open('owner', 'rival');
      const entry = await context.playground.createEntry();
      await hold(owner, context.playground.list);
      await showProtected(context, rival, entry);
      const newcomer = context.playground.newEntry();

      await expectWritable(context, rival, newcomer.written('create'));
      await expectWritable(context, rival, changeLeaf(newcomer));
    },
  }),

  lockCase({
    id: 'partial-lock/scope/empty-select-reserves-nothing',
    title: 'A select that matched nothing does not lock the entry once it exists',
    checks: [rfc5717.scopeFixed],
    async run(context) {
      const [owner, rival] = await context.open('owner', 'rival');
      const newcomer = context.playground.newEntry();
      const entry = await context.playground.createEntry();
      await hold(owner, entry.leaf, newcomer.leaf);
      await showProtected(context, rival, entry);

      await expectWritable(context, rival, newcomer.written('create'));
      await expectWritable(context, rival, changeLeaf(newcomer));
    },
  }),

  lockCase({
    id: 'partial-lock/scope/starts-to-match',
    title: 'A leaf that comes to match the select is not locked',
    checks: [rfc5717.scopeFixed],
    needs: [xpath],
    async run(context) {
      const { open, playground } = context;
      const [owner, rival] = await open('owner', 'rival');
      const [mine, other] = await playground.createPair();
      await playground.prepare(changeLeaf(mine, mine.key));
      await hold(owner, markedFor(mine));
      await showProtected(context, rival, mine);

      await playground.change(owner, changeLeaf(other, mine.key));

      await expectWritable(context, rival, changeLeaf(other));
    },
  }),

  lockCase({
    id: 'partial-lock/scope/ceases-to-match',
    title: 'A leaf that no longer matches the select stays locked',
    checks: [rfc5717.scopeFixed, rfc5717.inUseError],
    needs: [xpath],
    async run(context) {
      const { open, playground } = context;
      const [owner, rival] = await open('owner', 'rival');
      const entry = await playground.createEntry((it) => changeLeaf(it, it.key));
      const lock = await hold(owner, markedFor(entry));
      await showProtected(context, rival, entry);

      await playground.change(owner, changeLeaf(entry, 'unmarked'));

      await expectLeafProtected(context, rival, entry, lock);
    },
  }),
];

const deletionCases: readonly Case[] = [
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
      await (await hold(owner, ...entries)).release();
      const { id } = await hold(owner, ...entries);
      await playground.change(
        owner,
        entries.map((entry) => operate('delete', entry)),
      );

      expect.accepted(await owner.attempt(partialUnlock(id)));
    },
  }),
];

export const scopeCases: readonly Case[] = [...fixedScopeCases, ...deletionCases];
