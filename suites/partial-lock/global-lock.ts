import type { Case } from '../../harness/case.ts';
import { lock, unlock } from '../../harness/client/requests.ts';
import { lockCase } from './define.ts';
import { partialLock } from './operations.ts';
import { rfc5717 } from './requirements.ts';
import { hold, showLockable } from './steps.ts';

const ASKERS = [
  { name: 'other-session', described: 'another session' },
  { name: 'same-session', described: 'the same session' },
] as const;

export const globalLockCases: readonly Case[] = [
  ...ASKERS.map(({ name, described }) =>
    lockCase({
      id: `partial-lock/global/partial-denied-to-${name}`,
      title: `While a session has the global lock, a partial lock is denied to ${described}`,
      checks: [rfc5717.failsUnderGlobalLock, rfc5717.lockDeniedError],
      async run({ open, playground, expect }) {
        const [owner] = await open('owner');
        const [asker] = name === 'same-session' ? [owner] : await open('rival');
        const entry = await playground.createEntry();
        await showLockable(asker, entry);
        await owner.perform(lock('running'));

        const reply = await asker.attempt(partialLock(entry));

        expect.refused(reply);
        expect.under(rfc5717.lockDeniedError).error(reply, { tag: 'lock-denied', sessionId: owner.id });
      },
    }),
  ),

  ...ASKERS.map(({ name, described }) =>
    lockCase({
      id: `partial-lock/global/global-denied-to-${name}`,
      title: `While a session has a partial lock, the global lock is denied to ${described}`,
      checks: [rfc5717.globalLockFails, rfc5717.globalLockError],
      async run({ open, playground, expect }) {
        const [owner] = await open('owner');
        const [asker] = name === 'same-session' ? [owner] : await open('rival');
        const entry = await playground.createEntry();
        await asker.perform(lock('running'));
        await asker.perform(unlock('running'));
        await hold(owner, entry.leaf);

        const reply = await asker.attempt(lock('running'));

        expect.refused(reply);
        expect.under(rfc5717.globalLockError).error(reply, { tag: 'lock-denied', sessionId: owner.id });
      },
    }),
  ),

  lockCase({
    id: 'partial-lock/global/granted-after-last-unlock',
    title: 'The global lock is denied until the last of two partial locks is released, and then granted',
    checks: [rfc5717.unlockReleases, rfc5717.globalLockFails],
    async run({ open, playground, expect }) {
      const [owner, rival] = await open('owner', 'rival');
      const [one, other] = await playground.createPair();
      await rival.perform(lock('running'));
      await rival.perform(unlock('running'));
      const [first, second] = [await hold(owner, one), await hold(owner, other)];

      await first.release();
      expect.under(rfc5717.globalLockFails).refused(await rival.attempt(lock('running')));

      await second.release();
      expect.accepted(await rival.attempt(lock('running')));
    },
  }),
];
