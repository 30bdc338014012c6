import type { Case, CaseContext } from '../../../harness/case.ts';
import { copyConfig } from '../../../harness/client/requests.ts';
import { orBlocked, type Session } from '../../../harness/client/session.ts';
import { replacingConfiguration, startup, writableRunning } from '../../../harness/needs.ts';
import { operate } from '../../../harness/playground/edits.ts';
import { CHANGED, type Entry, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { withValue } from '../../../harness/playground/reading.ts';
import { takeCandidate } from '../../../harness/playground/writing.ts';
import { borrowStartup, copyToRunning, readWhole } from '../../../harness/whole-datastores.ts';
import type { XmlElement } from '../../../protocol/xml/element.ts';
import { candidateCase, dataCase } from './define.ts';
import { rfc6241 } from './requirements.ts';
import { editCandidate, expectLeaf, inCandidate, inRunning, inStartup, save, stageChange } from './steps.ts';

/** The whole of running with one entry's leaf changed, and an entry of running that it lacks. */
async function otherConfiguration(
  { playground }: CaseContext,
  reader: Session,
): Promise<{ config: readonly XmlElement[]; changed: Entry; omitted: Entry }> {
  const changed = await playground.createEntry();
  const config = withValue(await readWhole(reader, 'running'), changed.leaf.steps, CHANGED).children;
  return { config, changed, omitted: await playground.createEntry() };
}

export const copyCases: readonly Case[] = [
  candidateCase({
    id: 'base/copy-config/running-to-candidate',
    title: 'Copying running to the candidate overwrites what was changed and created there',
    checks: [rfc6241.copyReplaces, rfc6241.candidateAsParameter],
    impact: 'disrupt',
    async run(context) {
      const [editor] = await context.open('editor');
      const changed = await stageChange(context, editor);
      const created = context.playground.newEntry();
      await editor.perform(editCandidate(created.written('create')));

      const reply = await editor.attempt(copyConfig('running', 'candidate'));

      context.expect.under(rfc6241.candidateAsParameter).accepted(reply);
      context.expect.ok(reply);
      await expectLeaf(context, inCandidate(editor), changed, INITIAL_VALUE);
      await expectLeaf(context, inCandidate(editor), created, undefined);
    },
  }),

  candidateCase({
    id: 'base/copy-config/candidate-to-running',
    title: 'Copying the candidate to running carries over a change and a deletion',
    checks: [rfc6241.copyReplaces],
    needs: [writableRunning, replacingConfiguration],
    impact: 'disrupt',
    async run(context) {
      const [editor] = await context.open('editor');
      const deleted = await context.playground.createEntry();
      const changed = await stageChange(context, editor);
      await editor.perform(editCandidate([operate('delete', deleted)]));

      context.expect.ok(orBlocked(await copyToRunning(editor, 'candidate')));

      await expectLeaf(context, inRunning(editor), changed, CHANGED);
      await expectLeaf(context, inRunning(editor), deleted, undefined);
    },
  }),

  dataCase({
    id: 'base/copy-config/running-to-startup',
    title: 'Saving again removes from startup what has since been deleted from running',
    checks: [rfc6241.copyReplaces],
    needs: [startup],
    impact: 'disrupt',
    async run(context) {
      const { open, playground, expect } = context;
      const [saver] = await open('saver');
      await borrowStartup(context, saver);
      const entry = await playground.createEntry();
      await save(context, saver, entry);
      await playground.change(saver, [operate('delete', entry)]);

      expect.ok(await saver.attempt(copyConfig('running', 'startup')));

      await expectLeaf(context, inStartup(saver), entry, undefined);
    },
  }),

  candidateCase({
    id: 'base/copy-config/inline-to-candidate',
    title: 'A configuration given in the request replaces the candidate',
    checks: [rfc6241.copyInline, rfc6241.copyReplaces],
    needs: [replacingConfiguration],
    impact: 'disrupt',
    async run(context) {
      const [editor] = await context.open('editor');
      const { config, changed, omitted } = await otherConfiguration(context, editor);
      await takeCandidate(editor);
      await editor.perform(copyConfig('running', 'candidate'));

      context.expect.ok(await editor.attempt(copyConfig(config, 'candidate')));

      await expectLeaf(context, inCandidate(editor), changed, CHANGED);
      await expectLeaf({ expect: context.expect.under(rfc6241.copyReplaces) }, inCandidate(editor), omitted, undefined);
    },
  }),

  dataCase({
    id: 'base/copy-config/inline-to-running',
    title: 'A configuration given in the request replaces running',
    checks: [rfc6241.copyInline, rfc6241.copyReplaces],
    needs: [writableRunning, replacingConfiguration],
    impact: 'disrupt',
    async run(context) {
      const [editor] = await context.open('editor');
      const { config, changed, omitted } = await otherConfiguration(context, editor);

      context.expect.ok(orBlocked(await copyToRunning(editor, config)));

      await expectLeaf(context, inRunning(editor), changed, CHANGED);
      await expectLeaf({ expect: context.expect.under(rfc6241.copyReplaces) }, inRunning(editor), omitted, undefined);
    },
  }),

  candidateCase({
    id: 'base/copy-config/candidate-onto-itself',
    title: 'Copying the candidate to the candidate is refused with invalid-value',
    checks: [rfc6241.copyOntoItself],
    impact: 'disrupt',
    async run(context) {
      const [editor] = await context.open('editor');
      const entry = await stageChange(context, editor);

      const reply = await editor.attempt(copyConfig('candidate', 'candidate'));

      await expectLeaf(context, inCandidate(editor), entry, CHANGED);
      await editor.perform(copyConfig('running', 'candidate'));
      context.expect.error(reply, { tag: 'invalid-value' });
    },
  }),

  dataCase({
    id: 'base/copy-config/startup-onto-itself',
    title: 'Copying startup to startup is refused with invalid-value',
    checks: [rfc6241.copyOntoItself],
    needs: [startup],
    impact: 'disrupt',
    async run(context) {
      const [saver] = await context.open('saver');
      await borrowStartup(context, saver);
      const entry = await context.playground.createEntry();
      await save(context, saver, entry);

      const reply = await saver.attempt(copyConfig('startup', 'startup'));

      context.expect.error(reply, { tag: 'invalid-value' });
      await expectLeaf(context, inStartup(saver), entry, INITIAL_VALUE);
    },
  }),

  dataCase({
    id: 'base/copy-config/running-onto-itself',
    title: 'Copying running to running is refused with invalid-value',
    checks: [rfc6241.copyOntoItself],
    needs: [writableRunning, replacingConfiguration],
    impact: 'disrupt',
    async run(context) {
      const [editor] = await context.open('editor');
      const entry = await context.playground.createEntry();
      const { children } = await readWhole(editor, 'running');
      orBlocked(await copyToRunning(editor, children));
      // A server that clears its target before it reads the source is about to empty running.
      editor.owe(copyConfig(children, 'running'));

      const reply = await editor.attempt(copyConfig('running', 'running'));

      context.expect.error(reply, { tag: 'invalid-value' });
      await expectLeaf(context, inRunning(editor), entry, INITIAL_VALUE);
    },
  }),
];
