import type { Case } from '../../harness/case.ts';
import { describeReply } from '../../harness/client/reply.ts';
import { xpath } from '../../harness/needs.ts';
import { NotApplicable } from '../../harness/outcomes.ts';
import { lockCase } from './define.ts';
import { eitherOf, expression } from './expressions.ts';
import { PARTIAL_LOCK_NS, partialLock } from './operations.ts';
import { rfc5717 } from './requirements.ts';
import { expectScope, SCOPE_CHECKS } from './scope-report.ts';
import { expectGranted, expectGrantedReply, expectLeafProtected, hold, showLockable, under } from './steps.ts';

const MAX_LOCK_ID = 4_294_967_295;

const AWKWARD_KEYS = [
  { name: 'apostrophe', described: 'an apostrophe', suffix: "-o'clock" },
  { name: 'double-quote', described: 'a double quote', suffix: '-3"disk' },
  { name: 'path-characters', described: 'slashes, brackets and a colon', suffix: '-ge-0/0/1:2[a=b]' },
  { name: 'markup', described: 'the characters of XML markup', suffix: '-a<b&c>d' },
  { name: 'non-ascii', described: 'a blank and non-ASCII letters', suffix: '-größe 日本' },
];

export const replyCases: readonly Case[] = [
  lockCase({
    id: 'partial-lock/reply/form',
    title: 'The reply holds a lock-id and then the locked nodes',
    checks: [rfc5717.replySchema],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const { id, reply } = await hold(owner, await playground.createEntry());

      const names = reply.xml.children
        .filter(({ name }) => name !== 'rpc-error')
        .map(({ ns, name }) => (ns === PARTIAL_LOCK_NS ? name : `{${ns}}${name}`))
        .join(', ');

      expect.that(/^lock-id(, locked-node)+$/.test(names), `lock-id, locked-node in ${PARTIAL_LOCK_NS}`, names, reply);
      expect.that(/^\d+$/.test(id) && Number(id) <= MAX_LOCK_ID, `a lock-id from 0 to ${MAX_LOCK_ID}`, id, reply);
    },
  }),

  lockCase({
    id: 'partial-lock/reply/ids-differ-in-a-session',
    title: 'The locks of one session have different ids, also after an older one was released',
    checks: [rfc5717.lockIdUnique],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const [one, other] = await playground.createPair();
      const first = await hold(owner, one);

      const second = await hold(owner, other);
      expect.that(second.id !== first.id, `a lock-id other than ${first.id}`, second.id, second.reply);

      await first.release();
      const third = await hold(owner, one);
      expect.that(third.id !== second.id, `a lock-id other than ${second.id}`, third.id, third.reply);
    },
  }),

  lockCase({
    id: 'partial-lock/reply/ids-differ-between-sessions',
    title: 'The locks of two sessions have different ids',
    checks: [rfc5717.lockIdUnique],
    async run({ open, playground, expect }) {
      const [first, second] = await open('first', 'second');
      const [one, other] = await playground.createPair();
      const taken = await hold(first, one);

      const { id, reply } = await hold(second, other);

      expect.that(id !== taken.id, `a lock-id other than ${taken.id}, which the first session holds`, id, reply);
    },
  }),

  lockCase({
    id: 'partial-lock/locked-node/entry',
    title: 'The reply names the locked entry by its key',
    checks: SCOPE_CHECKS,
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const [, entry] = await playground.createPair();

      const { reply } = await hold(owner, entry);

      expectScope(expect, reply, [entry]);
    },
  }),

  lockCase({
    id: 'partial-lock/locked-node/each-match',
    title: 'A select that matches two entries is answered with two instance identifiers',
    checks: SCOPE_CHECKS,
    needs: [xpath],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const [one, other] = await playground.createPair();
      const both = expression(one, (it) => eitherOf(it, other));

      const { reply } = await hold(owner, both);

      expectScope(expect, reply, [one, other]);
    },
  }),

  ...AWKWARD_KEYS.map(({ name, described, suffix }) =>
    lockCase({
      id: `partial-lock/locked-node/${name}`,
      title: `A leaf under a key with ${described} can be locked, is named correctly, and is protected`,
      checks: [...SCOPE_CHECKS, rfc5717.instanceIdentifiers, rfc5717.protectsNode, rfc5717.inUseError],
      // Legal, but known to kill a server.
      impact: suffix.includes("'") ? 'disrupt' : 'write',
      hazard: 'crash',
      async run(context) {
        const { open, playground, expect } = context;
        const [owner, rival] = await open('owner', 'rival');
        await showLockable(owner, await playground.createEntry());
        const entry = await playground.createEntry(undefined, suffix);

        const lock = await expectGranted(expect.under(rfc5717.instanceIdentifiers), owner, entry.leaf);

        expectScope(expect, lock.reply, [entry.leaf]);
        await expectLeafProtected(under(context, rfc5717.protectsNode), rival, entry, lock);
      },
    }),
  ),

  lockCase({
    id: 'partial-lock/locked-node/both-quotes',
    title: 'A leaf that no instance identifier can name is protected if the lock on it is granted',
    checks: [rfc5717.protectsNode, rfc5717.inUseError],
    impact: 'disrupt',
    hazard: 'crash',
    needs: [xpath],
    async run(context) {
      const { open, playground, expect } = context;
      const [owner, rival] = await open('owner', 'rival');
      await showLockable(owner, await playground.createEntry());
      const entry = await playground.createEntry(undefined, `-5'10"`);

      const reply = await owner.attempt(partialLock(entry.leaf));

      if (!reply.accepted) {
        throw new NotApplicable(`the target declines a lock that it could not report: ${describeReply(reply)}`);
      }
      await expectLeafProtected(context, rival, entry, expectGrantedReply(expect, owner, reply));
    },
  }),
];
