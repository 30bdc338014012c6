import type { Case } from '../../harness/case.ts';
import { describeReply } from '../../harness/client/reply.ts';
import { notApplicable, playground, richPlayground, xpath } from '../../harness/needs.ts';
import { NotApplicable } from '../../harness/outcomes.ts';
import { set } from '../../harness/playground/edits.ts';
import { Place } from '../../harness/playground/place.ts';
import { listInContainer, lockCase } from './define.ts';
import { lockIdOf, PARTIAL_LOCK_CAPABILITY, PARTIAL_LOCK_NS, partialLock } from './operations.ts';
import { rfc5717 } from './requirements.ts';
import { expectScope, lockedNodes, SCOPE_CHECKS } from './scope-report.ts';
import { expectGranted, expectGrantedReply, hold } from './steps.ts';

export const grantCases: readonly Case[] = [
  lockCase({
    id: 'partial-lock/grant/entry',
    title: 'A lock on a list entry is granted',
    checks: [rfc5717.grantsLock],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const entry = await playground.createEntry();

      const reply = await owner.attempt(partialLock(entry));

      if (!reply.accepted) expect.accepted(reply, 'a lock, but no lock is granted even on one existing list entry');
      expectGrantedReply(expect, owner, reply);
    },
  }),

  {
    id: 'partial-lock/grant/capability-advertised',
    title: 'A server that grants partial locks advertises :partial-lock:1.0',
    checks: [rfc5717.capabilityAdvertised],
    impact: 'write',
    needs: [
      ({ device }) =>
        device.has(PARTIAL_LOCK_CAPABILITY) || device.hasNamespace(PARTIAL_LOCK_NS)
          ? undefined
          : notApplicable('the target does not advertise :partial-lock:1.0'),
      playground,
    ],
    async run({ open, playground, expect, device }) {
      const [owner] = await open('owner');
      const entry = await playground.createEntry();

      if (device.has(PARTIAL_LOCK_CAPABILITY)) await hold(owner, entry);
      else if (lockIdOf(await owner.attempt(partialLock(entry))) === undefined) {
        throw new NotApplicable('the target does not advertise :partial-lock:1.0');
      }

      expect.that(device.has(PARTIAL_LOCK_CAPABILITY), `${PARTIAL_LOCK_CAPABILITY} in the hello`, 'a lock without it');
    },
  },

  lockCase({
    id: 'partial-lock/grant/leaf',
    title: 'A lock on one leaf is granted',
    checks: [rfc5717.grantsLock, ...SCOPE_CHECKS],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const entry = await playground.createEntry();

      const { reply } = await expectGranted(expect, owner, entry.leaf);

      expectScope(expect.under(rfc5717.reportsNodes), reply, [entry.leaf]);
    },
  }),

  lockCase({
    id: 'partial-lock/grant/container',
    title: 'A lock on a container is granted, and its scope is the container alone',
    checks: [rfc5717.grantsLock, ...SCOPE_CHECKS],
    needs: [listInContainer],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const entry = await playground.createEntry();

      const { reply } = await expectGranted(expect, owner, entry.parent);

      expectScope(expect.under(rfc5717.reportsNodes), reply, [entry.parent]);
    },
  }),

  lockCase({
    id: 'partial-lock/grant/leaf-list-entry',
    title: 'A lock on one value of a leaf-list is granted',
    checks: [rfc5717.grantsLock],
    // RFC 5717's instance identifiers have predicates for keys only.
    needs: [richPlayground, xpath],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const entry = await playground.createEntry((it) => [set(it.member('tag', 'red')), set(it.member('tag', 'blue'))]);

      await expectGranted(expect, owner, entry.member('tag', 'red'));
    },
  }),

  lockCase({
    id: 'partial-lock/grant/root',
    title: 'A lock on the root is granted',
    checks: [rfc5717.grantsLock, ...SCOPE_CHECKS],
    needs: [xpath],
    async run({ open, playground, expect, note }) {
      const [owner] = await open('owner');
      const entry = await playground.createEntry();

      const { reply } = await expectGranted(expect, owner, Place.root);

      const scope = lockedNodes(expect, reply);
      const covers = scope.some((node) => node.steps.length <= 1 && node.contains(entry));
      expect.under(rfc5717.reportsNodes).that(covers, 'the root or the top-level nodes', scope.join(' and '), reply);
      note(scope.some(({ steps }) => steps.length === 0) ? 'reported as /' : 'reported as the top-level nodes');
    },
  }),

  lockCase({
    id: 'partial-lock/grant/two-owners',
    title: 'Two sessions can lock two entries of one list, though one key begins with the other',
    checks: [rfc5717.outsideUnaffected],
    async run({ open, playground, expect }) {
      const [first, second] = await open('first', 'second');
      const short = await playground.createEntry();
      const long = playground.namesake(short, '0');
      await playground.prepare(long.written('merge'));
      await hold(first, short);

      await expectGranted(expect, second, long);
    },
  }),

  lockCase({
    id: 'partial-lock/grant/sibling-leaves',
    title: 'Two sessions can lock two leaves of one entry',
    checks: [rfc5717.outsideUnaffected],
    needs: [richPlayground],
    async run({ open, playground, expect }) {
      const [first, second] = await open('first', 'second');
      const entry = await playground.createEntry((it) => [set(it.child('note'), 'mine')]);
      await hold(first, entry.leaf);

      await expectGranted(expect, second, entry.child('note'));
    },
  }),

  lockCase({
    id: 'partial-lock/grant/second-lock',
    title: 'A session that holds a lock is granted another',
    checks: [rfc5717.multipleLocks],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const [one, other] = await playground.createPair();
      await (await hold(owner, other)).release();
      await hold(owner, one);

      const reply = await owner.attempt(partialLock(other));

      // A cap on locks is legal, but not a cap of one: resource-denied is no excuse here.
      expect.that(lockIdOf(reply) !== undefined, 'the second lock to be granted', describeReply(reply), reply);
    },
  }),
];
