import type { Case } from '../../../harness/case.ts';
import { discardChanges, lock, type Request, unlock } from '../../../harness/client/requests.ts';
import { otherInterface, startup } from '../../../harness/needs.ts';
import { takeCandidate } from '../../../harness/playground/writing.ts';
import { nc } from '../../../protocol/netconf/names.ts';
import { candidateCase, dataCase, HAVING, sessionCase } from './define.ts';
import { rfc6241 } from './requirements.ts';
import { firstLock, requireShared, showLockable, stage, stageChange } from './steps.ts';

const DENIAL = [rfc6241.lockExclusive, rfc6241.lockDeniedError] as const;
const LOCK_WITHOUT_TARGET: Request = { body: nc('lock'), undo: () => [unlock('running')] };

export const lockCases: readonly Case[] = [
  sessionCase({
    id: 'base/lock/granted',
    title: 'A session can lock running',
    checks: [rfc6241.lockGranted],
    async run({ open, expect }) {
      const [holder] = await open('holder');

      expect.ok(await firstLock(holder, 'running'));
    },
  }),

  ...(['candidate', 'startup'] as const).map((datastore) =>
    sessionCase({
      id: `base/${datastore}/lock-and-unlock`,
      title: `A session can lock and unlock the ${datastore} datastore`,
      checks: [datastore === 'candidate' ? rfc6241.candidateLockable : rfc6241.startupLockable],
      needs: HAVING[datastore],
      async run({ open, expect }) {
        const [holder] = await open('holder');

        expect.ok(await firstLock(holder, datastore));
        expect.ok(await holder.attempt(unlock(datastore)));
      },
    }),
  ),

  ...(['running', 'startup'] as const).map((datastore) =>
    sessionCase({
      id: `base/lock/${datastore}-denied-to-rival`,
      title: `A lock on ${datastore} that another session holds is denied, naming that session`,
      checks: DENIAL,
      needs: datastore === 'startup' ? [startup] : [],
      async run({ open, expect }) {
        const [holder, rival] = await open('holder', 'rival');
        await showLockable(rival, datastore);
        await holder.perform(lock(datastore));

        const reply = await rival.attempt(lock(datastore));

        expect.refused(reply);
        expect.under(rfc6241.lockDeniedError).error(reply, { tag: 'lock-denied', sessionId: holder.id });
      },
    }),
  ),

  candidateCase({
    id: 'base/lock/candidate-denied-to-rival',
    title: 'A lock on a shared candidate that another session holds is denied, naming that session',
    checks: DENIAL,
    async run(context) {
      const { open, expect } = context;
      const [holder, rival] = await open('holder', 'rival');
      await showLockable(rival, 'candidate');
      await requireShared(context, rival, await stageChange(context, holder));
      // Pending changes would be a second reason to refuse.
      await holder.perform(discardChanges());

      const reply = await rival.attempt(lock('candidate'));

      expect.refused(reply);
      expect.under(rfc6241.lockDeniedError).error(reply, { tag: 'lock-denied', sessionId: holder.id });
    },
  }),

  sessionCase({
    id: 'base/lock/denied-to-holder',
    title: 'A session cannot take a lock that it already holds',
    checks: DENIAL,
    async run({ open, expect }) {
      const [holder] = await open('holder');
      await holder.perform(lock('running'));

      const reply = await holder.attempt(lock('running'));

      expect.refused(reply);
      expect.under(rfc6241.lockDeniedError).error(reply, { tag: 'lock-denied', sessionId: holder.id });
    },
  }),

  dataCase({
    id: 'base/lock/denied-while-console-locks',
    title: 'While the console has one node locked, the lock on running is denied with session-id 0',
    checks: [rfc6241.lockHeldElsewhere, rfc6241.lockSessionZero],
    needs: [otherInterface],
    async run({ open, openConsole, playground, expect }) {
      const [asker] = await open('asker');
      const cli = await openConsole();
      const entry = await playground.createEntry();
      await showLockable(asker, 'running');
      await cli.perform({ do: 'lock', path: entry.xpath() });

      const reply = await asker.attempt(lock('running'));

      expect.refused(reply);
      expect.under(rfc6241.lockSessionZero).error(reply, { tag: 'lock-denied', sessionId: '0' });
    },
  }),

  ...(['rival', 'editor'] as const).map((who) =>
    candidateCase({
      id: `base/lock/changed-candidate-denied-to-${who}`,
      title: `A candidate with uncommitted changes cannot be locked by ${who === 'rival' ? 'another session' : 'their author'}`,
      checks: [rfc6241.lockChangedCandidate],
      // It has to edit the candidate without holding the lock.
      impact: 'disrupt',
      async run(context) {
        const [editor, rival] = await context.open('editor', 'rival');
        const asker = who === 'rival' ? rival : editor;
        const entry = await context.playground.createEntry();
        await takeCandidate(asker);
        await asker.perform(unlock('candidate'));
        editor.owe(discardChanges());
        await stage(context, editor, entry);
        await requireShared(context, rival, entry);

        const reply = await asker.attempt(lock('candidate'));

        // The text names no error-tag for this refusal.
        context.expect.refused(reply);
      },
    }),
  ),

  sessionCase({
    id: 'base/lock/without-target',
    title: 'A lock request that names no datastore is refused, and locks nothing',
    checks: [rfc6241.lockNeedsTarget],
    impact: 'disrupt',
    hazard: 'crash',
    async run({ open, expect }) {
      const [asker, bystander] = await open('asker', 'bystander');
      await showLockable(asker, 'running');
      await showLockable(bystander, 'running');

      expect.refused(await asker.attempt(LOCK_WITHOUT_TARGET));

      expect.accepted(await bystander.attempt(lock('running')), 'running to be still free');
    },
  }),
];
