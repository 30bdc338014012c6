import type { Case } from '../../harness/case.ts';
import { describeReply } from '../../harness/client/reply.ts';
import { restrictedUser, sshEndpoint } from '../../harness/needs.ts';
import { Blocked } from '../../harness/outcomes.ts';
import { changeLeaf } from '../../harness/playground/entry.ts';
import { lockCase } from './define.ts';
import { partialLock, partialUnlock } from './operations.ts';
import { rfc5717 } from './requirements.ts';
import { expectLeafProtected, expectWritable, hold, showLockable, showProtected, under } from './steps.ts';

export const accessCases: readonly Case[] = [
  lockCase({
    id: 'partial-lock/access/denied',
    title: 'A user without the rights gets access-denied, and no lock',
    checks: [rfc5717.failsWithoutRights, rfc5717.accessDeniedError],
    needs: [restrictedUser],
    async run(context) {
      const { open, openRestricted, playground, expect, target } = context;
      const [admin] = await open('admin');
      const restricted = await openRestricted();
      const entry = await playground.createEntry();
      await showLockable(admin, entry);
      if ((await playground.find(entry, 'running', restricted)).length === 0) {
        throw new Blocked('the restricted user cannot read the playground; deny it only writing and locking');
      }

      const reply = await restricted.attempt(partialLock(entry));

      if (reply.accepted && !(typeof target.restricted === 'object' && target.restricted.mayNotLock)) {
        throw new Blocked(
          'the restricted user is granted locks, which the RFC leaves to the device; have the device deny them, ' +
            'and say so with "mayNotLock: true" under "restricted" in the target file',
        );
      }
      expect.refused(reply, 'a refusal, since the target file says that this user may not lock');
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
    needs: [sshEndpoint],
    // A failed login can get our address banned.
    impact: 'disrupt',
    async run({ open, openAsStranger, playground, expect }) {
      const [admin] = await open('admin');
      const entry = await playground.createEntry();
      await showLockable(admin, entry);

      const stranger = await openAsStranger();
      const reply = await stranger?.attempt(partialLock(entry));

      expect.that(!reply?.accepted, 'the login to be refused', 'a session, and a lock', reply);
      if (stranger) throw new Blocked('the target admits made-up credentials, and refused the lock for another reason');
    },
  }),

  lockCase({
    id: 'partial-lock/access/other-user-cannot-unlock',
    title: "Another user cannot release a session's lock",
    checks: [rfc5717.unlockInvalidIdError, rfc5717.lastsUntilReleased, rfc5717.inUseError],
    needs: [restrictedUser],
    async run(context) {
      const [owner, rival] = await context.open('owner', 'rival');
      const restricted = await context.openRestricted();
      const entry = await context.playground.createEntry();
      const lock = await hold(owner, entry.leaf);
      await showProtected(context, rival, entry);

      context.expect.error(
        await restricted.attempt(partialUnlock(lock.id)),
        { tag: 'invalid-value' },
        { tag: 'access-denied' },
      );

      await expectLeafProtected(under(context, rfc5717.lastsUntilReleased), rival, entry, lock);
    },
  }),
];
