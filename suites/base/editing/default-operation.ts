import type { Case } from '../../../harness/case.ts';
import type { Reply } from '../../../harness/client/reply.ts';
import { editConfig } from '../../../harness/client/requests.ts';
import { replacingConfiguration, richPlayground } from '../../../harness/needs.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { type Edit, operate, set } from '../../../harness/playground/edits.ts';
import { CHANGED, type Entry, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { findAll } from '../../../harness/playground/reading.ts';
import { readWhole } from '../../../harness/whole-datastores.ts';
import { BASE_1_1 } from '../../../protocol/netconf/names.ts';
import type { XmlElement } from '../../../protocol/xml/element.ts';
import { editCase } from './define.ts';
import {
  type Editor,
  NO_ENTRY,
  openEditor,
  openOnFullAndBare,
  openSafestEditor,
  withoutLeaf,
  withoutOperations,
} from './editor.ts';
import { rfc6241 } from './requirements.ts';

const NONE = { defaultOperation: 'none' } as const;

function without(node: XmlElement, dropped: readonly XmlElement[]): XmlElement {
  const kept = node.children.filter((child) => !dropped.includes(child));
  return { ...node, children: kept.map((child) => without(child, dropped)) };
}

function replaceAll({ session, target }: Editor, { children }: XmlElement): Promise<Reply> {
  return session.attempt({ ...editConfig(target, children, { defaultOperation: 'replace' }), confidential: true });
}

/** A device may mask values that it will not take back, which is no fault of its replace. */
async function readRestorable(editor: Editor): Promise<XmlElement> {
  const whole = await readWhole(editor.session, editor.target);
  const { accepted, errors } = await replaceAll(editor, whole);
  if (!accepted) throw new Blocked(`the target does not take its own configuration back: error-tag ${errors[0]?.tag}`);
  return whole;
}

export const defaultOperationCases: readonly Case[] = [
  editCase({
    id: 'base/default-operation/merge',
    title: 'Content without an operation is merged, with default-operation merge and without the parameter',
    checks: [rfc6241.editDefaultMerge],
    async run(context) {
      const { playground, expect } = context;
      const kept = await playground.createEntry();
      const editor = await openEditor(context);

      for (const options of [{}, { defaultOperation: 'merge' } as const]) {
        const added = playground.newEntry();
        const edits = withoutOperations([...withoutLeaf(kept, 'merge'), ...added.written('merge')]);
        expect.accepted(await editor.attempt(edits, options));

        await editor.expectState(expect, kept, INITIAL_VALUE);
        await editor.expectState(expect, added, INITIAL_VALUE);
      }
    },
  }),

  editCase({
    id: 'base/default-operation/none',
    title: 'Under none, a leaf with an operation changes and a leaf without one does not',
    checks: [rfc6241.editDefaultNone],
    async run(context) {
      const { playground, expect } = context;
      const [passed, merged] = await playground.createPair();
      const editor = await openEditor(context);

      const edits = [set(passed.leaf, CHANGED), operate('merge', merged.leaf, CHANGED)];
      expect.accepted(await editor.attempt(edits, NONE));

      await editor.expectState(expect, passed, INITIAL_VALUE);
      await editor.expectState(expect, merged, CHANGED);
    },
  }),

  editCase({
    id: 'base/default-operation/none-missing-level',
    title: 'Under none, a merge below an entry that does not exist gets data-missing, and creates no entry',
    checks: [rfc6241.editDefaultNoneMissing],
    async run(context) {
      const { playground, expect } = context;
      const present = await playground.createEntry();
      const absent = playground.newEntry();
      const editor = await openEditor(context);
      const mergeInto = (entry: Entry): Edit[] =>
        entry
          .written('merge', CHANGED)
          .slice(1)
          .map(({ place, value }) => operate('merge', place, value));
      await editor.perform(mergeInto(present), NONE);

      expect.error(await editor.attempt(mergeInto(absent), NONE), { tag: 'data-missing' });

      await editor.expectState(expect, absent, NO_ENTRY);
    },
  }),

  editCase({
    id: 'base/default-operation/none-delete',
    title: 'Under none, delete takes away an entry and keeps its neighbour',
    checks: [rfc6241.editDefaultNone],
    async run(context) {
      const { playground, expect } = context;
      const [entry, neighbour] = await playground.createPair();
      const twin = await playground.createEntry();
      const editor = await openEditor(context);
      await editor.requireDeletion(twin);

      expect.accepted(await editor.attempt([operate('delete', entry)], NONE));

      await editor.expectState(expect, entry, NO_ENTRY);
      await editor.expectState(expect, neighbour, INITIAL_VALUE);
    },
  }),

  editCase({
    id: 'base/default-operation/none-delete-below-missing',
    title: 'Under none, delete or remove below an entry that does not exist creates no entry',
    checks: [rfc6241.editDefaultNoneMissing],
    async run(context) {
      const { playground, device, expect, note } = context;
      const { editor, full } = await openOnFullAndBare(context);
      const absent = playground.newEntry();
      await editor.perform([operate('delete', full.leaf, INITIAL_VALUE)], NONE);

      expect.error(await editor.attempt([operate('delete', absent.leaf, INITIAL_VALUE)], NONE), {
        tag: 'data-missing',
      });
      await editor.expectState(expect, absent, NO_ENTRY);

      if (!device.has(BASE_1_1)) return;
      const removal = await editor.attempt([operate('remove', absent.leaf, INITIAL_VALUE)], NONE);
      // §7.2 makes the missing level an error, and a remove of missing data none.
      if (removal.accepted) note('remove below a missing entry was accepted');
      else expect.error(removal, { tag: 'data-missing' });
      await editor.expectState(expect, absent, NO_ENTRY);
    },
  }),

  editCase({
    id: 'base/default-operation/parent-wins',
    title: "Under none, a leaf without an operation takes its entry's merge",
    checks: [rfc6241.editOperationInherited],
    async run(context) {
      const { playground, expect } = context;
      const [entry, twin] = await playground.createPair();
      const editor = await openEditor(context);
      await editor.perform([operate('merge', twin.leaf, CHANGED)], NONE);

      expect.accepted(await editor.attempt(entry.written('merge', CHANGED), NONE));

      await editor.expectState(expect, entry, CHANGED);
    },
  }),

  editCase({
    id: 'base/default-operation/replace',
    title: 'Under replace, an entry that the whole configuration leaves out is gone',
    checks: [rfc6241.editDefaultReplace],
    needs: [replacingConfiguration],
    impact: 'disrupt',
    async run(context) {
      const { playground, expect } = context;
      const [kept, omitted] = await playground.createPair();
      const editor = await openSafestEditor(context);
      const whole = await readRestorable(editor);

      expect.accepted(await replaceAll(editor, without(whole, findAll(whole, omitted))));

      await editor.expectState(expect, omitted, NO_ENTRY);
      await editor.expectState(expect, kept, INITIAL_VALUE);
    },
  }),

  editCase({
    id: 'base/default-operation/replace-top-level',
    title: 'Under replace, a top-level node that the whole configuration leaves out is gone',
    checks: [rfc6241.editDefaultReplace],
    needs: [richPlayground, replacingConfiguration],
    impact: 'disrupt',
    async run(context) {
      const { playground, expect } = context;
      const entry = await playground.createEntry();
      const editor = await openSafestEditor(context);
      const whole = await readRestorable(editor);
      if (findAll(whole, playground.list).length > 1) throw new Blocked('ncspec-test holds other entries; delete them');

      const top = whole.children.filter(({ ns }) => ns === entry.steps[0]?.ns);
      expect.accepted(await replaceAll(editor, without(whole, top)));

      await editor.expectState(expect, entry, NO_ENTRY);
    },
  }),
];
