import type { Case } from '../../../harness/case.ts';
import { describeReply } from '../../../harness/client/reply.ts';
import { commit, copyConfig, getConfig, subtreeFilter, validate } from '../../../harness/client/requests.ts';
import { capability, startup } from '../../../harness/needs.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { changeLeaf, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { takeCandidate } from '../../../harness/playground/writing.ts';
import { borrowStartup } from '../../../harness/whole-datastores.ts';
import { candidateCase, confirmedCase, dataCase, sessionCase } from './define.ts';
import { startPending } from './pending.ts';
import { rfc6241 } from './requirements.ts';
import { expectLeaf, inCandidate, inStartup, save } from './steps.ts';

export const startupCases: readonly Case[] = [
  sessionCase({
    id: 'base/startup/read',
    title: 'Startup is accepted as the source of get-config',
    checks: [rfc6241.startupAsSource],
    needs: [startup],
    impact: 'read',
    async run({ open, expect }) {
      const [reader] = await open('reader');
      await reader.perform(getConfig('running', subtreeFilter([])));

      const reply = await reader.attempt(getConfig('startup', subtreeFilter([])));

      if (reply.errors.some(({ tag }) => tag === 'data-missing')) {
        throw new Blocked(`there seems to be no startup yet (${describeReply(reply)}); save the configuration first`);
      }
      expect.accepted(reply);
    },
  }),

  dataCase({
    id: 'base/startup/unaffected-by-edit',
    title: 'A change to running does not show in startup',
    checks: [rfc6241.startupNotAutomatic],
    needs: [startup],
    async run(context) {
      const [reader] = await context.open('reader');

      const entry = await context.playground.createEntry();

      await expectLeaf(context, inStartup(reader), entry, undefined);
    },
  }),

  confirmedCase({
    id: 'base/startup/unaffected-by-confirmed-commit',
    title: 'A confirmed commit does not show in startup, before or after its confirmation',
    checks: [rfc6241.startupNotAutomatic],
    needs: [startup],
    async run(context) {
      const [committer] = await context.open('committer');
      await borrowStartup(context, committer);
      const entry = await startPending(context, committer);
      await expectLeaf(context, inStartup(committer), entry, undefined);

      await committer.perform(commit());

      await expectLeaf(context, inStartup(committer), entry, undefined);
    },
  }),

  dataCase({
    id: 'base/startup/saved',
    title: 'Copying running to startup saves a new entry',
    checks: [rfc6241.startupSaved],
    needs: [startup],
    impact: 'disrupt',
    async run(context) {
      const [saver] = await context.open('saver');
      await borrowStartup(context, saver);
      const entry = await context.playground.createEntry();

      context.expect.ok(await saver.attempt(copyConfig('running', 'startup')));

      await expectLeaf(context, inStartup(saver), entry, INITIAL_VALUE);
    },
  }),

  candidateCase({
    id: 'base/startup/copied-to-candidate',
    title: 'Copying startup to the candidate brings back the saved value',
    checks: [rfc6241.startupAsSource],
    needs: [startup],
    impact: 'disrupt',
    async run(context) {
      const { open, playground, expect } = context;
      const [editor] = await open('editor');
      await borrowStartup(context, editor);
      const entry = await playground.createEntry();
      await save(context, editor, entry);
      await playground.change(editor, changeLeaf(entry));
      if ((await playground.value(entry.leaf, 'startup')) !== INITIAL_VALUE) {
        throw new Blocked('startup follows running without a copy');
      }
      await takeCandidate(editor);
      await editor.perform(copyConfig('running', 'candidate'));

      expect.accepted(await editor.attempt(copyConfig('startup', 'candidate')));

      await expectLeaf(context, inCandidate(editor), entry, INITIAL_VALUE);
    },
  }),

  dataCase({
    id: 'base/startup/validated',
    title: 'Startup is accepted as the source of validate',
    checks: [rfc6241.startupAsSource],
    needs: [startup, capability('validate', '1.1')],
    impact: 'disrupt',
    async run(context) {
      const [saver] = await context.open('saver');
      await borrowStartup(context, saver);
      // Startup is then a copy of something valid, so a refusal cannot be about its content.
      await save(context, saver, await context.playground.createEntry());
      await saver.perform(validate('running'));

      context.expect.accepted(await saver.attempt(validate('startup')));
    },
  }),
];
