import type { Case } from '../../harness/case.ts';
import { describeReply } from '../../harness/client/reply.ts';
import { type Need, xpath } from '../../harness/needs.ts';
import { Blocked } from '../../harness/outcomes.ts';
import type { Entry } from '../../harness/playground/entry.ts';
import { Place } from '../../harness/playground/place.ts';
import { listInContainer, lockCase } from './define.ts';
import { partialLock } from './operations.ts';
import { rfc5717 } from './requirements.ts';
import { hold, showLockable } from './steps.ts';

interface Level {
  readonly described: string;
  readonly needs: readonly Need[];
  of(entry: Entry): Place;
}

const LEVELS = {
  leaf: { described: 'a leaf', needs: [], of: (entry) => entry.leaf },
  entry: { described: 'an entry', needs: [], of: (entry) => entry },
  container: { described: 'a container', needs: [listInContainer], of: (entry) => entry.parent },
  root: { described: 'the root', needs: [xpath], of: () => Place.root },
} satisfies Record<string, Level>;

function conflict(name: string, held: Level, relation: string, wanted: Level): Case {
  return lockCase({
    id: `partial-lock/conflict/${name}`,
    title: `While one session holds ${held.described}, another is denied ${wanted.described} ${relation} it`,
    checks: [rfc5717.failsOnConflict, rfc5717.lockDeniedError],
    needs: [...held.needs, ...wanted.needs],
    async run({ open, playground, expect }) {
      const [owner, rival] = await open('owner', 'rival');
      const entry = await playground.createEntry();
      await showLockable(rival, wanted.of(entry));
      await hold(owner, held.of(entry));

      const reply = await rival.attempt(partialLock(wanted.of(entry)));

      expect.refused(reply);
      expect.under(rfc5717.lockDeniedError).error(reply, { tag: 'lock-denied', sessionId: owner.id });
    },
  });
}

export const conflictCases: readonly Case[] = [
  conflict('same-entry', LEVELS.entry, 'that is', LEVELS.entry),
  conflict('same-leaf', LEVELS.leaf, 'that is', LEVELS.leaf),
  conflict('leaf-below-entry', LEVELS.entry, 'below', LEVELS.leaf),
  conflict('leaf-below-container', LEVELS.container, 'two levels below', LEVELS.leaf),
  conflict('entry-below-root', LEVELS.root, 'below', LEVELS.entry),
  conflict('entry-above-leaf', LEVELS.leaf, 'above', LEVELS.entry),
  conflict('container-above-leaf', LEVELS.leaf, 'two levels above', LEVELS.container),
  conflict('root-above-entry', LEVELS.entry, 'above', LEVELS.root),

  lockCase({
    id: 'partial-lock/conflict/names-the-owner',
    title: 'Of two sessions that hold locks, the denial names the one whose lock is in the way',
    checks: [rfc5717.lockDeniedError, rfc5717.failsOnConflict],
    async run({ open, playground, expect }) {
      const [first, second, rival] = await open('first', 'second', 'rival');
      const [one, other] = await playground.createPair();
      await hold(first, one);
      await hold(second, other);

      for (const [entry, owner] of [
        [one, first],
        [other, second],
      ] as const) {
        const reply = await rival.attempt(partialLock(entry));
        expect.under(rfc5717.failsOnConflict).refused(reply);
        expect.error(reply, { tag: 'lock-denied', sessionId: owner.id });
      }
    },
  }),

  lockCase({
    id: 'partial-lock/conflict/later-node-of-a-lock',
    title: 'Every node of a lock with two selects is denied to others',
    checks: [rfc5717.failsOnConflict, rfc5717.lockDeniedError],
    async run({ open, playground, expect }) {
      const [owner, rival] = await open('owner', 'rival');
      const entries = await playground.createPair();
      await hold(owner, ...entries);

      for (const entry of entries) {
        const reply = await rival.attempt(partialLock(entry));
        expect.refused(reply);
        expect.under(rfc5717.lockDeniedError).error(reply, { tag: 'lock-denied', sessionId: owner.id });
      }
    },
  }),

  lockCase({
    id: 'partial-lock/conflict/race',
    title: 'Of three sessions that ask for one entry at once, no more than one gets it',
    checks: [rfc5717.failsOnConflict],
    async run({ open, playground, expect }) {
      const sessions = await open('first', 'second', 'third');
      const entry = await playground.createEntry();
      for (const session of sessions) await showLockable(session, entry);

      const replies = await Promise.all(sessions.map((session) => session.attempt(partialLock(entry))));

      const winners = replies.filter(({ accepted }) => accepted).length;
      expect.that(winners <= 1, 'at most one lock to be granted', replies.map(describeReply).join('; '));
      if (winners === 0) throw new Blocked('all three were refused, so there was no race to judge');
    },
  }),
];
