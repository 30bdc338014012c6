import type { Case } from '../../harness/case.ts';
import type { ConsoleCommand } from '../../harness/client/console.ts';
import { lock, unlock } from '../../harness/client/requests.ts';
import { otherInterface } from '../../harness/needs.ts';
import { Blocked } from '../../harness/outcomes.ts';
import type { Entry } from '../../harness/playground/entry.ts';
import type { Place } from '../../harness/playground/place.ts';
import { lockCase } from './define.ts';
import { partialLock } from './operations.ts';
import { rfc5717 } from './requirements.ts';
import { hold, showLockable } from './steps.ts';

function cannotChange(locked: (entry: Entry) => Place, command: (entry: Entry) => ConsoleCommand): Case['run'] {
  return async ({ open, openConsole, playground, expect }) => {
    const [owner] = await open('owner');
    const cli = await openConsole();
    const entry = await playground.createEntry();
    const { release } = await hold(owner, locked(entry));
    const before = await playground.snapshot();

    // Whether the console reports the refusal is outside the RFC: only the data counts.
    const answer = await cli.attempt(command(entry));

    expect.unchanged(before, await playground.snapshot(), answer);
    await release();
    await cli.perform(command(entry));
    if (String(await playground.snapshot()) === String(before)) {
      throw new Blocked('the console changes nothing even without the lock');
    }
  };
}

const itself = (entry: Entry): Place => entry;
const itsLeaf = (entry: Entry): Place => entry.leaf;

const CONFLICTS = [
  { name: 'same-node', described: 'that node', held: itself, wanted: itself },
  { name: 'descendant', described: 'a node below it', held: itself, wanted: itsLeaf },
  { name: 'ancestor', described: 'a node above it', held: itsLeaf, wanted: itself },
];

export const otherInterfaceCases: readonly Case[] = [
  lockCase({
    id: 'partial-lock/console/cannot-set',
    title: 'The console cannot set a leaf of a locked entry',
    checks: [rfc5717.protectsFromOtherInterfaces],
    needs: [otherInterface],
    run: cannotChange(itself, (entry) => ({ do: 'set', path: entry.leaf.xpath(), value: 'changed' })),
  }),

  lockCase({
    id: 'partial-lock/console/cannot-delete-parent',
    title: 'The console cannot delete the entry around a locked leaf',
    checks: [rfc5717.protectsFromOtherInterfaces],
    needs: [otherInterface],
    run: cannotChange(itsLeaf, (entry) => ({ do: 'delete', path: entry.xpath() })),
  }),

  lockCase({
    id: 'partial-lock/console/edits-outside',
    title: 'The console can edit the entry next to a locked one',
    checks: [rfc5717.outsideUnaffected],
    needs: [otherInterface],
    async run({ open, openConsole, playground, expect }) {
      const [owner] = await open('owner');
      const cli = await openConsole();
      const [mine, other] = await playground.createPair();
      await cli.perform({ do: 'set', path: other.leaf.xpath(), value: 'before' });
      if ((await playground.value(other.leaf)) !== 'before') throw new Blocked('the console changes nothing');
      await hold(owner, mine);

      const answer = await cli.attempt({ do: 'set', path: other.leaf.xpath(), value: 'during' });

      expect.equal(String(other.leaf), await playground.value(other.leaf), 'during', answer);
    },
  }),

  lockCase({
    id: 'partial-lock/console/its-lock-denies-global',
    title: 'While the console has a node locked, the global lock is denied with session-id 0',
    checks: [rfc5717.globalLockSessionZero, rfc5717.globalLockFails],
    needs: [otherInterface],
    async run({ open, openConsole, playground, expect }) {
      const [asker] = await open('asker');
      const cli = await openConsole();
      const entry = await playground.createEntry();
      await showLockable(asker, entry);
      await asker.perform(lock('running'));
      await asker.perform(unlock('running'));
      await cli.perform({ do: 'lock', path: entry.xpath() });

      const reply = await asker.attempt(lock('running'));

      expect.under(rfc5717.globalLockFails).refused(reply);
      expect.error(reply, { tag: 'lock-denied', sessionId: '0' });
    },
  }),

  ...CONFLICTS.map(({ name, described, held, wanted }) =>
    lockCase({
      id: `partial-lock/console/its-lock-denies-${name}`,
      title: `While the console has a node locked, NETCONF is denied ${described}, with session-id 0`,
      checks: [rfc5717.failsOnOtherInterfaceLock, rfc5717.lockDeniedError, rfc5717.otherInterfaceIsSessionZero],
      needs: [otherInterface],
      async run({ open, openConsole, playground, expect }) {
        const [asker] = await open('asker');
        const cli = await openConsole();
        const entry = await playground.createEntry();
        await showLockable(asker, wanted(entry));
        await cli.perform({ do: 'lock', path: held(entry).xpath() });

        const reply = await asker.attempt(partialLock(wanted(entry)));

        expect.refused(reply);
        expect.under(rfc5717.lockDeniedError).error(reply, { tag: 'lock-denied' });
        expect.under(rfc5717.otherInterfaceIsSessionZero).error(reply, { tag: 'lock-denied', sessionId: '0' });
      },
    }),
  ),
];
