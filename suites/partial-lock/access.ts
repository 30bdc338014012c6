import type { Case } from '../../harness/case.ts';
import { describeReply } from '../../harness/client/reply.ts';
import { restrictedUser } from '../../harness/needs.ts';
import { Blocked } from '../../harness/outcomes.ts';
import { lockCase } from './define.ts';
import { partialLock } from './operations.ts';
import { rfc5717 } from './requirements.ts';
import { changeLeaf, expectWritable, hold, showLockable } from './steps.ts';

export const accessCases: readonly Case[] = [
  lockCase({
    id: 'partial-lock/access/denied',
    title: 'A user without the rights gets access-denied, and no lock',
    checks: [rfc5717.failsWithoutRights, rfc5717.accessDeniedError],
    needs: [restrictedUser],
    async run(context) {
      const { open, openRestricted, playground, expect } = context;
      const [admin] = await open('admin');
      const restricted = await openRestricted();
      const entry = await playground.createEntry();
      await showLockable(admin, entry);
      await playground.showReadOnly(restricted, entry);

      const reply = await restricted.attempt(partialLock(entry));

      expect.refused(reply);
      await expectWritable(context, admin, changeLeaf(entry));
      expect.under(rfc5717.accessDeniedError).error(reply, { tag: 'access-denied' });
    },
  }),

  lockCase({
    id: 'partial-lock/access/checked-before-conflicts',
    title: 'A user without the rights does not learn that another session holds the node',
    checks: [rfc5717.accessCheckedFirst],
    needs: [restrictedUser],
    async run({ open, openRestricted, playground, expect }) {
      const [owner] = await open('owner');
      const restricted = await openRestricted();
      const entry = await playground.createEntry();
      await showLockable(owner, entry);
      const unopposed = await restricted.attempt(partialLock(entry));
      if (!unopposed.errors.some(({ tag }) => tag === 'access-denied')) {
        throw new Blocked(`even without a conflict the restricted user gets ${describeReply(unopposed)}`);
      }
      await hold(owner, entry);

      const reply = await restricted.attempt(partialLock(entry));

      expect.error(reply, { tag: 'access-denied' });
      const leaks = reply.errors.some(({ tag, sessionId }) => tag === 'lock-denied' || sessionId === owner.id);
      expect.that(!leaks, 'no word of the other session', describeReply(reply), reply);
    },
  }),

  lockCase({
    id: 'partial-lock/access/unauthenticated',
    title: 'Someone with made-up credentials gets no lock',
    checks: [rfc5717.failsUnauthenticated],
    // A failed login can get our address banned.
    impact: 'disrupt',
    async run({ open, openAsStranger, playground, expect }) {
      const [admin] = await open('admin');
      const entry = await playground.createEntry();
      await showLockable(admin, entry);

      const stranger = await openAsStranger();
      const reply = await stranger?.attempt(partialLock(entry));

      expect.that(!reply?.accepted, 'the login or the lock to be refused', 'a lock', reply);
    },
  }),
];
