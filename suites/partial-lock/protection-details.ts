import type { Case } from '../../harness/case.ts';
import { richPlayground, xpath } from '../../harness/needs.ts';
import { moveFirst, set } from '../../harness/playground/edits.ts';
import { changeLeaf } from '../../harness/playground/entry.ts';
import { outline } from '../../harness/playground/reading.ts';
import { listInContainer, lockCase } from './define.ts';
import { eitherOf, expression } from './expressions.ts';
import { rfc5717 } from './requirements.ts';
import { expectLeafProtected, expectProtected, hold } from './steps.ts';

export const protectionDetailCases: readonly Case[] = [
  lockCase({
    id: 'partial-lock/protect/entry-created-in-container',
    title: 'An entry cannot be created in a locked container',
    checks: [rfc5717.protectsSubtree, rfc5717.inUseError],
    needs: [listInContainer],
    async run(context) {
      const { open, playground } = context;
      const [owner, rival] = await open('owner', 'rival');
      const { release } = await hold(owner, (await playground.createEntry()).parent);
      const newcomer = playground.newEntry();

      await expectProtected(context, {
        attempt: () => playground.attemptOnRunning(rival, newcomer.written('create')),
        release,
      });
    },
  }),

  lockCase({
    id: 'partial-lock/protect/reordered',
    title: 'A user-ordered list in a locked entry cannot be reordered',
    checks: [rfc5717.protectsSubtree, rfc5717.inUseError],
    needs: [richPlayground],
    async run(context) {
      const { open, playground } = context;
      const [owner, rival] = await open('owner', 'rival');
      const entry = await playground.createEntry((it) => ['a', 'b'].map((id) => set(it.entry('step', { id }))));
      const { release } = await hold(owner, entry);

      await expectProtected(context, {
        attempt: () => playground.attemptOnRunning(rival, [moveFirst(entry.entry('step', { id: 'b' }))]),
        observe: async () =>
          (await playground.find(entry.child('step'))).flatMap((step, index) => outline(step, `step ${index + 1}`)),
        release,
      });
    },
  }),

  lockCase({
    id: 'partial-lock/protect/later-node-of-a-lock',
    title: 'The second node of a lock is protected like the first',
    checks: [rfc5717.protectsNode, rfc5717.inUseError],
    async run(context) {
      const { open, playground } = context;
      const [owner, rival] = await open('owner', 'rival');
      const [first, second] = await playground.createPair();
      const { release } = await hold(owner, first.leaf, second.leaf);

      await expectProtected(context, {
        attempt: () => playground.attemptOnRunning(rival, changeLeaf(second)),
        release,
      });
    },
  }),

  lockCase({
    id: 'partial-lock/protect/rival-with-own-lock',
    title: 'Holding a lock elsewhere gives a session no right to the protected area',
    checks: [rfc5717.protectsNode, rfc5717.inUseError],
    async run(context) {
      const { open, playground } = context;
      const [owner, rival] = await open('owner', 'rival');
      const [mine, theirs] = await playground.createPair();
      await hold(rival, theirs);
      const { release } = await hold(owner, mine.leaf);

      await expectProtected(context, { attempt: () => playground.attemptOnRunning(rival, changeLeaf(mine)), release });
    },
  }),

  lockCase({
    id: 'partial-lock/protect/continue-on-error',
    title: 'Under continue-on-error the locked part of an edit is still refused',
    checks: [rfc5717.protectsNode, rfc5717.inUseError],
    async run(context) {
      const { open, playground, note } = context;
      const [owner, rival] = await open('owner', 'rival');
      const [free, taken] = await playground.createPair();
      const lock = await hold(owner, taken.leaf);
      const edits = [...changeLeaf(free), ...changeLeaf(taken)];

      await expectProtected(context, {
        attempt: () => playground.attemptOnRunning(rival, edits, { errorOption: 'continue-on-error' }),
        observe: async () => [`${taken.leaf} = ${await playground.value(taken.leaf)}`],
        async release() {
          note(`the rest of the edit was ${(await playground.value(free.leaf)) === 'changed' ? '' : 'not '}made`);
          await lock.release();
        },
      });
    },
  }),

  ...(['first', 'last'] as const).map((position) =>
    lockCase({
      id: `partial-lock/protect/${position}-match-of-a-select`,
      title: `Of two leaves that one select matches, the ${position} is protected`,
      checks: [rfc5717.protectsNode, rfc5717.inUseError],
      needs: [xpath],
      async run(context) {
        const [owner, rival] = await context.open('owner', 'rival');
        const [first, last] = await context.playground.createPair();
        const lock = await hold(
          owner,
          expression(first, (it) => `${eitherOf(it, last)}/${it.leafName}`),
        );

        await expectLeafProtected(context, rival, { first, last }[position], lock);
      },
    }),
  ),
];
