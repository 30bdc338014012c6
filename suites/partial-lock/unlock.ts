import type { Case } from '../../harness/case.ts';
import { changeLeaf } from '../../harness/playground/entry.ts';
import { lockCase } from './define.ts';
import { partialUnlock, pl } from './operations.ts';
import { rfc5717 } from './requirements.ts';
import {
  expectGranted,
  expectLeafProtected,
  expectWritable,
  hold,
  showLockable,
  showProtected,
  under,
} from './steps.ts';

const INVALID_VALUE = { tag: 'invalid-value' };

export const unlockCases: readonly Case[] = [
  lockCase({
    id: 'partial-lock/unlock/answered-ok',
    title: 'Unlocking is answered with <ok>',
    checks: [rfc5717.unlockRepliesOk],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const { id } = await hold(owner, await playground.createEntry());

      expect.ok(await owner.attempt(partialUnlock(id)));
    },
  }),

  lockCase({
    id: 'partial-lock/unlock/frees-every-node',
    title: 'After unlocking, another session can edit and lock each node that the lock had',
    checks: [rfc5717.unlockReleases],
    async run(context) {
      const [owner, successor] = await context.open('owner', 'successor');
      const entries = await context.playground.createPair();
      const leaves = entries.map(({ leaf }) => leaf);
      const { release } = await hold(owner, ...leaves);
      for (const entry of entries) await showProtected(context, successor, entry);

      await release();

      for (const entry of entries) await expectWritable(context, successor, changeLeaf(entry));
      await expectGranted(context.expect, successor, ...leaves);
    },
  }),

  lockCase({
    id: 'partial-lock/unlock/leaves-other-locks',
    title: "Unlocking the second of a session's three locks keeps the other two",
    checks: [rfc5717.unlockOnlyThatLock, rfc5717.inUseError],
    async run(context) {
      const [owner, rival] = await context.open('owner', 'rival');
      const [first, last] = await context.playground.createPair();
      const middle = await context.playground.createEntry();
      const locks = [await hold(owner, first.leaf), await hold(owner, middle), await hold(owner, last.leaf)] as const;
      for (const entry of [first, last]) await showProtected(context, rival, entry);

      await locks[1].release();

      await expectLeafProtected(context, rival, first, locks[0]);
      await expectLeafProtected(context, rival, last, locks[2]);
    },
  }),

  lockCase({
    id: 'partial-lock/unlock/unknown-id',
    title: 'A lock-id that was never given out gets invalid-value, and releases nothing',
    checks: [rfc5717.unlockInvalidIdError, rfc5717.lastsUntilReleased, rfc5717.inUseError],
    async run(context) {
      const { open, playground, expect } = context;
      const [owner, rival] = await open('owner', 'rival');
      const entry = await playground.createEntry();
      await showLockable(owner, entry);
      const lock = await hold(owner, entry.leaf);
      await showProtected(context, rival, entry);
      const unknown = lock.id === '2000000011' ? '2000000033' : '2000000011';

      expect.error(await owner.attempt(partialUnlock(unknown)), INVALID_VALUE);

      await expectLeafProtected(under(context, rfc5717.lastsUntilReleased), rival, entry, lock);
    },
  }),

  lockCase({
    id: 'partial-lock/unlock/id-of-another-session',
    title: "Another session's lock-id gets invalid-value, and the lock stays",
    checks: [rfc5717.unlockInvalidIdError, rfc5717.lastsUntilReleased, rfc5717.inUseError],
    async run(context) {
      const { open, playground, expect } = context;
      const [owner, rival] = await open('owner', 'rival');
      const entry = await playground.createEntry();
      await showLockable(rival, entry);
      const lock = await hold(owner, entry.leaf);
      await showProtected(context, rival, entry);

      expect.error(await rival.attempt(partialUnlock(lock.id)), INVALID_VALUE);

      await expectLeafProtected(under(context, rfc5717.lastsUntilReleased), rival, entry, lock);
    },
  }),

  lockCase({
    id: 'partial-lock/unlock/twice',
    title: 'A lock-id that was already released gets invalid-value',
    checks: [rfc5717.unlockInvalidIdError],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const { id, release } = await hold(owner, await playground.createEntry());
      await release();

      expect.error(await owner.attempt(partialUnlock(id)), INVALID_VALUE);
    },
  }),

  lockCase({
    id: 'partial-lock/unlock/no-id',
    title: 'An unlock without a lock-id is refused',
    checks: [rfc5717.requestSchema],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const entry = await playground.createEntry();
      await showLockable(owner, entry);
      await hold(owner, entry);

      expect.refused(await owner.attempt({ ...partialUnlock(''), body: pl('partial-unlock') }));
    },
  }),
];
