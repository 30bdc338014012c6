import type { Case } from '../../../harness/case.ts';
import type { ConsoleCommand } from '../../../harness/client/console.ts';
import { copyConfig, discardChanges, lock, unlock } from '../../../harness/client/requests.ts';
import { otherInterface, startup, writableRunning } from '../../../harness/needs.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { CHANGED, changeLeaf, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { borrowStartup } from '../../../harness/whole-datastores.ts';
import { candidateCase, dataCase } from './define.ts';
import { rfc6241 } from './requirements.ts';
import {
  editCandidate,
  expectLeaf,
  inCandidate,
  inRunning,
  inStartup,
  requireShared,
  stage,
  stageChange,
} from './steps.ts';

// §7.5 names no error-tag for a change that a lock stops, so any refusal will do.
export const protectionCases: readonly Case[] = [
  dataCase({
    id: 'base/lock/stops-edit-of-running',
    title: 'Another session cannot edit running while it is locked',
    checks: [rfc6241.lockProtects],
    needs: [writableRunning],
    async run(context) {
      const { open, playground, expect } = context;
      const [holder, rival] = await open('holder', 'rival');
      const entry = await playground.createEntry();
      await playground.change(rival, changeLeaf(entry, 'before'));
      await holder.perform(lock('running'));

      expect.refused(await playground.attempt(rival, changeLeaf(entry)));

      await expectLeaf(context, inRunning(holder), entry, 'before');
    },
  }),

  candidateCase({
    id: 'base/lock/stops-edit-of-candidate',
    title: 'Another session cannot edit a shared candidate while it is locked',
    checks: [rfc6241.lockProtects],
    async run(context) {
      const [holder, rival] = await context.open('holder', 'rival');
      const entry = await stageChange(context, holder);
      await requireShared(context, rival, entry);

      context.expect.refused(await rival.attempt(editCandidate(changeLeaf(entry, 'theirs'))));

      await expectLeaf(context, inCandidate(holder), entry, CHANGED);
      await stage(context, holder, entry, 'theirs');
    },
  }),

  candidateCase({
    id: 'base/lock/stops-copy-to-candidate',
    title: 'Another session cannot copy to a shared candidate while it is locked',
    checks: [rfc6241.lockProtects],
    impact: 'disrupt',
    async run(context) {
      const [holder, rival] = await context.open('holder', 'rival');
      const entry = await stageChange(context, holder);
      await requireShared(context, rival, entry);

      context.expect.refused(await rival.attempt(copyConfig('running', 'candidate')));

      await expectLeaf(context, inCandidate(holder), entry, CHANGED);
      await holder.perform(copyConfig('running', 'candidate'));
    },
  }),

  candidateCase({
    id: 'base/lock/stops-discard',
    title: 'Another session cannot discard the changes in a shared candidate while it is locked',
    checks: [rfc6241.lockProtects],
    async run(context) {
      const [holder, rival] = await context.open('holder', 'rival');
      const entry = await stageChange(context, holder);
      await requireShared(context, rival, entry);

      const reply = await rival.attempt(discardChanges());

      await expectLeaf(context, inCandidate(holder), entry, CHANGED);
      context.expect.refused(reply);
      await holder.perform(discardChanges());
    },
  }),

  dataCase({
    id: 'base/lock/stops-copy-to-startup',
    title: 'Another session cannot save to startup while it is locked',
    checks: [rfc6241.lockProtects],
    needs: [startup],
    impact: 'disrupt',
    async run(context) {
      const { open, playground, expect } = context;
      const [holder, rival] = await open('holder', 'rival');
      await borrowStartup(context, holder);
      await rival.perform(copyConfig('running', 'startup'));
      const entry = await playground.createEntry();
      if (await playground.exists(entry, 'startup')) throw new Blocked('startup follows running without a copy');
      await holder.perform(lock('startup'));

      expect.refused(await rival.attempt(copyConfig('running', 'startup')));

      await expectLeaf(context, inStartup(holder), entry, undefined);
    },
  }),

  dataCase({
    id: 'base/lock/stops-console',
    title: 'The console cannot change running while it is locked',
    checks: [rfc6241.lockStopsOtherInterfaces],
    needs: [otherInterface],
    async run(context) {
      const { open, openConsole, playground } = context;
      const [holder] = await open('holder');
      const cli = await openConsole();
      const entry = await playground.createEntry();
      const change: ConsoleCommand = { do: 'set', path: entry.leaf.xpath(), value: CHANGED };
      await holder.perform(lock('running'));

      await cli.attempt(change);

      await expectLeaf(context, inRunning(holder), entry, INITIAL_VALUE);
      await holder.perform(unlock('running'));
      await cli.perform(change);
      if ((await playground.value(entry.leaf)) !== CHANGED) {
        throw new Blocked('the console changes nothing even without the lock');
      }
    },
  }),

  dataCase({
    id: 'base/lock/holder-edits',
    title: 'The session that has running locked can change it',
    checks: [rfc6241.lockHolderWrites],
    async run(context) {
      const { open, playground, expect } = context;
      const [holder] = await open('holder');
      const entry = await playground.createEntry();
      await playground.change(holder, changeLeaf(entry, 'before'));
      await holder.perform(lock('running'));

      expect.accepted(await playground.attempt(holder, changeLeaf(entry)));

      await expectLeaf(context, inRunning(holder), entry, CHANGED);
    },
  }),
];
