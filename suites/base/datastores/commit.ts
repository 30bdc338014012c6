import type { Case } from '../../../harness/case.ts';
import { commit, discardChanges, lock, unlock } from '../../../harness/client/requests.ts';
import { standardModule } from '../../../harness/needs.ts';
import { Blocked, NotApplicable } from '../../../harness/outcomes.ts';
import { operate, set } from '../../../harness/playground/edits.ts';
import { CHANGED, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { Place } from '../../../harness/playground/place.ts';
import { takeCandidate } from '../../../harness/playground/writing.ts';
import { ietfModuleNamespace } from '../../../protocol/netconf/names.ts';
import { candidateCase } from './define.ts';
import { rfc6241 } from './requirements.ts';
import { editCandidate, expectLeaf, inRunning, requireShared, stage, stageChange } from './steps.ts';

const NACM = Place.root.child('nacm', ietfModuleNamespace('ietf-netconf-acm'));
const STOPPED = [rfc6241.commitStoppedByLock, rfc6241.commitInUse] as const;

export const commitCases: readonly Case[] = [
  candidateCase({
    id: 'base/commit/publishes',
    title: 'A commit carries a change, a deletion and a creation to running',
    checks: [rfc6241.commitPublishes],
    async run(context) {
      const { open, playground, expect } = context;
      const [editor] = await open('editor');
      const [changed, deleted, created] = [playground.newEntry(), playground.newEntry(), playground.newEntry()];
      await takeCandidate(editor);
      // Judged too, since a server whose commit does nothing would otherwise only block every case.
      await editor.perform(editCandidate([...changed.written('create'), ...deleted.written('create')]));
      expect.ok(await editor.attempt(commit()));
      await expectLeaf(context, inRunning(editor), deleted, INITIAL_VALUE);
      await stage(context, editor, changed);
      await editor.perform(editCandidate([operate('delete', deleted), ...created.written('create')]));

      expect.ok(await editor.attempt(commit()));

      await expectLeaf(context, inRunning(editor), changed, CHANGED);
      await expectLeaf(context, inRunning(editor), deleted, undefined);
      await expectLeaf(context, inRunning(editor), created, INITIAL_VALUE);
    },
  }),

  // The playground has no constraint to break. A NACM rule must have an action, and in a list without groups it
  // concerns nobody. It lies outside the playground that the user chose: hence `disrupt`.
  candidateCase({
    id: 'base/commit/all-or-nothing',
    title: 'A commit that fails for one invalid entry carries none of the valid changes to running',
    checks: [rfc6241.commitAtomic],
    needs: [standardModule('ietf-netconf-acm')],
    impact: 'disrupt',
    async run(context) {
      const { open, playground, expect } = context;
      const [editor] = await open('editor');
      const entry = await stageChange(context, editor);
      const rules = NACM.entry('rule-list', { name: entry.key });
      playground.claim(rules);
      const before = await playground.snapshot();
      const staged = await editor.attempt(editCandidate([set(rules.entry('rule', { name: 'no-action' }))]));
      if (!staged.accepted) throw new NotApplicable('the candidate takes no invalid entry, so no commit can fail');

      const reply = await editor.attempt(commit());

      if (reply.accepted)
        throw new Blocked('a NACM rule without an action is committed, so no commit can be made to fail');
      expect.unchanged(before, await playground.snapshot(), reply);
      await editor.perform(discardChanges());
      await stage(context, editor, entry);
      await editor.perform(commit());
    },
  }),

  candidateCase({
    id: 'base/commit/running-locked',
    title: 'A commit fails with in-use while another session has running locked',
    checks: STOPPED,
    async run(context) {
      const { open, expect } = context;
      const [holder, editor] = await open('holder', 'editor');
      const entry = await stageChange(context, editor);
      await holder.perform(lock('running'));

      const reply = await editor.attempt(commit());

      expect.refused(reply);
      await expectLeaf(context, inRunning(holder), entry, INITIAL_VALUE);
      await holder.perform(unlock('running'));
      await editor.perform(commit());
      expect.under(rfc6241.commitInUse).error(reply, { tag: 'in-use' });
    },
  }),

  candidateCase({
    id: 'base/commit/candidate-locked',
    title: 'A commit fails with in-use while another session has the shared candidate locked',
    checks: STOPPED,
    async run(context) {
      const { open, expect } = context;
      const [holder, rival] = await open('holder', 'rival');
      const entry = await stageChange(context, holder);
      await requireShared(context, rival, entry);

      const reply = await rival.attempt(commit());

      expect.refused(reply);
      await expectLeaf(context, inRunning(holder), entry, INITIAL_VALUE);
      await holder.perform(commit());
      expect.under(rfc6241.commitInUse).error(reply, { tag: 'in-use' });
    },
  }),
];
