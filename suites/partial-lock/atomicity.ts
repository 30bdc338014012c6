import type { Case } from '../../harness/case.ts';
import { lock, unlock } from '../../harness/client/requests.ts';
import { Blocked } from '../../harness/outcomes.ts';
import { lockCase } from './define.ts';
import { expression } from './expressions.ts';
import { partialLock } from './operations.ts';
import { rfc5717 } from './requirements.ts';
import { expectFree, expectLeafProtected, hold, showLockable, showProtected } from './steps.ts';

export const atomicityCases: readonly Case[] = [
  ...(['first', 'last'] as const).map((position) =>
    lockCase({
      id: `partial-lock/atomic/${position}-select-conflicts`,
      title: `If the ${position} of two selects meets another session's lock, neither is locked`,
      checks: [rfc5717.atomic],
      async run(context) {
        const [owner, rival] = await context.open('owner', 'rival');
        const [taken, free] = await context.playground.createPair();
        const selects = position === 'first' ? [taken, free] : [free, taken];
        await showLockable(rival, ...selects);
        await hold(owner, taken);
        if ((await rival.attempt(partialLock(taken))).accepted) throw new Blocked('the target sees no conflict at all');

        const reply = await rival.attempt(partialLock(...selects));

        context.expect.refused(reply, 'a request that cannot be met in full to be refused');
        await expectFree(context, owner, free);
      },
    }),
  ),

  lockCase({
    id: 'partial-lock/atomic/last-select-invalid',
    title: 'If the last select is not valid, what the first one names is not locked',
    impact: 'disrupt',
    hazard: 'crash',
    checks: [rfc5717.atomic],
    async run(context) {
      const [asker, bystander] = await context.open('asker', 'bystander');
      const entry = await context.playground.createEntry();
      await showLockable(asker, entry);
      const invalid = expression(entry, (it) => it.entry.slice(0, -1));

      const reply = await asker.attempt(partialLock(entry, invalid));

      context.expect.refused(reply, 'a request that cannot be met in full to be refused');
      await expectFree(context, bystander, entry);
    },
  }),

  lockCase({
    id: 'partial-lock/atomic/earlier-lock-survives',
    title: 'Undoing a failed request does not release a lock that the session already had on one of its nodes',
    checks: [rfc5717.lastsUntilReleased, rfc5717.inUseError],
    async run(context) {
      const [owner, rival] = await context.open('owner', 'rival');
      const [mine, theirs] = await context.playground.createPair();
      const held = await hold(owner, mine.leaf);
      await showProtected(context, rival, mine);
      await hold(rival, theirs);

      const reply = await owner.attempt(partialLock(mine.leaf, theirs));

      if (reply.accepted) throw new Blocked('the request that should fail was granted');
      await expectLeafProtected(context, rival, mine, held);
    },
  }),

  lockCase({
    id: 'partial-lock/atomic/refused-under-global-lock',
    title: 'A request that was refused under a global lock has locked nothing',
    checks: [rfc5717.atomic],
    async run(context) {
      const [owner, rival] = await context.open('owner', 'rival');
      const entry = await context.playground.createEntry();
      await showLockable(rival, entry);
      await owner.perform(lock('running'));

      if ((await rival.attempt(partialLock(entry))).accepted)
        throw new Blocked('the request that should fail was granted');
      await owner.perform(unlock('running'));

      await expectFree(context, owner, entry);
    },
  }),
];
