import type { Case } from '../../harness/case.ts';
import { copyConfig, discardChanges, editConfig, lock, unlock } from '../../harness/client/requests.ts';
import { candidate, startup } from '../../harness/needs.ts';
import { operate, toXml } from '../../harness/playground/edits.ts';
import { changeLeaf, INITIAL_VALUE } from '../../harness/playground/entry.ts';
import { takeCandidate } from '../../harness/playground/writing.ts';
import { borrowStartup } from '../../harness/whole-datastores.ts';
import { lockCase } from './define.ts';
import { partialLock } from './operations.ts';
import { rfc5717 } from './requirements.ts';
import { expectGranted, hold, NO_MATCHES, showLockable } from './steps.ts';

const lockingCases = (['candidate', 'startup'] as const).flatMap((datastore) => [
  lockCase({
    id: `partial-lock/datastore/${datastore}-can-be-locked`,
    title: `A partial lock does not keep another session from locking the ${datastore} datastore`,
    checks: [rfc5717.otherDatastoresUnaffected],
    needs: [{ candidate, startup }[datastore]],
    async run({ open, playground, expect }) {
      const [owner, bystander] = await open('owner', 'bystander');
      if (datastore === 'candidate') playground.useCandidate();
      const entry = await playground.createEntry();
      await bystander.perform(lock(datastore));
      await bystander.perform(unlock(datastore));
      await hold(owner, entry);

      expect.accepted(await bystander.attempt(lock(datastore)));
    },
  }),

  lockCase({
    id: `partial-lock/datastore/granted-while-${datastore}-locked`,
    title: `A partial lock is granted while another session has the ${datastore} datastore locked`,
    checks: [rfc5717.grantsLock],
    needs: [{ candidate, startup }[datastore]],
    async run({ open, playground, expect }) {
      const [owner, bystander] = await open('owner', 'bystander');
      if (datastore === 'candidate') playground.useCandidate();
      const entry = await playground.createEntry();
      await showLockable(owner, entry);
      await bystander.perform(lock(datastore));

      await expectGranted(expect, owner, entry);
    },
  }),
]);

export const datastoreCases: readonly Case[] = [
  ...lockingCases,

  lockCase({
    id: 'partial-lock/datastore/candidate-edited',
    title: 'Another session can edit a locked leaf in the candidate, and discard the change',
    checks: [rfc5717.otherDatastoresUnaffected],
    needs: [candidate],
    async run({ open, playground, expect }) {
      const [owner, bystander] = await open('owner', 'bystander');
      playground.useCandidate();
      const entry = await playground.createEntry();
      await takeCandidate(bystander);
      await hold(owner, entry.leaf);
      // Read in the editor's session, since a server may give each session a candidate of its own.
      const staged = (): Promise<string | undefined> => playground.value(entry.leaf, 'candidate', bystander);

      // Twice, because the first discard copies the locked nodes of running into the candidate.
      for (const value of ['first', 'second']) {
        expect.accepted(await bystander.attempt(editConfig('candidate', toXml(changeLeaf(entry, value)))));
        expect.equal('the leaf in the candidate', await staged(), value);

        expect.accepted(await bystander.attempt(discardChanges()));
        expect.equal('the leaf in the candidate', await staged(), INITIAL_VALUE);
      }
    },
  }),

  lockCase({
    id: 'partial-lock/datastore/only-in-candidate',
    title: 'An entry that exists only in the candidate cannot be locked',
    checks: [rfc5717.candidateNotLockable, rfc5717.noMatchesError],
    needs: [candidate],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      playground.useCandidate();
      const committed = await playground.createEntry();
      const staged = playground.newEntry();
      await takeCandidate(owner);
      await owner.perform(editConfig('candidate', toXml(staged.written('create'))));
      await showLockable(owner, committed);

      const reply = await owner.attempt(partialLock(staged));

      expect.refused(reply);
      expect.under(rfc5717.noMatchesError).error(reply, NO_MATCHES);
    },
  }),

  lockCase({
    id: 'partial-lock/datastore/startup-saved',
    title: 'Another session can save running, with a locked entry, to startup',
    checks: [rfc5717.otherDatastoresUnaffected],
    needs: [startup],
    impact: 'disrupt',
    async run(context) {
      const { open, playground, expect } = context;
      const [owner, bystander] = await open('owner', 'bystander');
      await borrowStartup(context, bystander);
      await bystander.perform(copyConfig('running', 'startup'));
      const entry = await playground.createEntry();
      await hold(owner, entry);

      expect.accepted(await bystander.attempt(copyConfig('running', 'startup')));

      expect.equal('the leaf in startup', await playground.value(entry.leaf, 'startup'), INITIAL_VALUE);
    },
  }),

  lockCase({
    id: 'partial-lock/datastore/only-in-startup',
    title: 'An entry that exists only in startup cannot be locked',
    checks: [rfc5717.startupNotLockable, rfc5717.noMatchesError],
    needs: [startup],
    impact: 'disrupt',
    async run(context) {
      const { open, playground, expect } = context;
      const [owner] = await open('owner');
      await borrowStartup(context, owner);
      const entry = await playground.createEntry();
      await showLockable(owner, entry);
      await owner.perform(copyConfig('running', 'startup'));
      await playground.change(owner, [operate('delete', entry)]);

      const reply = await owner.attempt(partialLock(entry));

      expect.refused(reply);
      expect.under(rfc5717.noMatchesError).error(reply, NO_MATCHES);
    },
  }),
];
