import type { Case } from '../../../harness/case.ts';
import type { Reply } from '../../../harness/client/reply.ts';
import { base11, writableRunning } from '../../../harness/needs.ts';
import { NotApplicable } from '../../../harness/outcomes.ts';
import { operate, set } from '../../../harness/playground/edits.ts';
import { CHANGED, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { editCase } from './define.ts';
import { NO_ENTRY, NO_VALUE, openEditor, openOnFullAndBare, UNKNOWN_NS, withoutLeaf } from './editor.ts';
import { rfc6241 } from './requirements.ts';

const CREATING = [
  { operation: 'create', requirement: rfc6241.editCreate },
  { operation: 'replace', requirement: rfc6241.editReplaceCreates },
] as const;

// remove came with base:1.1.
const DELETING = [
  { operation: 'delete', requirement: rfc6241.editDelete, needs: [] },
  { operation: 'remove', requirement: rfc6241.editRemove, needs: [base11] },
] as const;

const NEVER_MISSING = "the playground's leaf may have a default, and so never be missing";

export const operationCases: readonly Case[] = [
  editCase({
    id: 'base/edit/running',
    title: 'An entry can be merged straight into running',
    checks: [rfc6241.editWritableRunning],
    needs: [writableRunning],
    async run(context) {
      const { playground, expect } = context;
      const entry = playground.newEntry();
      const editor = await openEditor(context, 'running');

      expect.accepted(await editor.attempt(entry.written('merge')));

      await editor.expectState(expect, entry, INITIAL_VALUE);
    },
  }),

  editCase({
    id: 'base/edit/merge',
    title: 'merge keeps a leaf that it does not name, and changes one that it does',
    checks: [rfc6241.editMerge],
    async run(context) {
      const { playground, expect } = context;
      const entry = await playground.createEntry();
      const editor = await openEditor(context);

      expect.accepted(await editor.attempt(withoutLeaf(entry, 'merge')));
      await editor.expectState(expect, entry, INITIAL_VALUE);

      expect.accepted(await editor.attempt(entry.written('merge', CHANGED)));
      await editor.expectState(expect, entry, CHANGED);
    },
  }),

  editCase({
    id: 'base/edit/replace',
    title: 'replace of an entry drops the leaf that it does not name, and keeps the neighbour',
    checks: [rfc6241.editReplace, rfc6241.editReplaceConfined],
    async run(context) {
      const { expect } = context;
      const { editor, full: entry, bare: neighbour } = await openOnFullAndBare(context);

      expect.accepted(await editor.attempt(withoutLeaf(entry, 'replace')));

      await editor.expectState(expect, entry, NO_VALUE);
      await editor.expectState(expect.under(rfc6241.editReplaceConfined), neighbour, NO_VALUE);
    },
  }),

  editCase({
    id: 'base/edit/replace-value',
    title: 'replace of an entry, or of a leaf, that exists stores the value sent',
    checks: [rfc6241.editReplace],
    async run(context) {
      const { playground, expect } = context;
      const [whole, part] = await playground.createPair();
      const editor = await openEditor(context);

      expect.accepted(await editor.attempt(whole.written('replace', CHANGED)));
      await editor.expectState(expect, whole, CHANGED);

      expect.accepted(await editor.attempt([operate('replace', part.leaf, CHANGED)]));
      await editor.expectState(expect, part, CHANGED);
    },
  }),

  ...CREATING.map(({ operation, requirement }) =>
    editCase({
      id: `base/edit/${operation}-missing`,
      title: `${operation} adds an entry, or a leaf, that does not exist`,
      checks: [requirement],
      async run(context) {
        const { playground, expect, note } = context;
        const { editor, bare, mayHaveDefault } = await openOnFullAndBare(context);
        const entry = playground.newEntry();

        if (operation === 'create' && mayHaveDefault) {
          note(`only an entry was created: ${NEVER_MISSING}`);
        } else {
          expect.accepted(await editor.attempt([operate(operation, bare.leaf, CHANGED)]));
          await editor.expectState(expect, bare, CHANGED);
        }

        expect.accepted(await editor.attempt(entry.written(operation)));
        await editor.expectState(expect, entry, INITIAL_VALUE);
      },
    }),
  ),

  editCase({
    id: 'base/edit/create-existing',
    title: 'create of an entry or a leaf that exists gets data-exists, and changes nothing',
    checks: [rfc6241.editCreateExisting],
    async run(context) {
      const { playground, expect } = context;
      const entry = await playground.createEntry();
      const editor = await openEditor(context);
      await editor.perform(playground.newEntry().written('create'));

      for (const edits of [entry.written('create', CHANGED), [operate('create', entry.leaf, CHANGED)]]) {
        expect.error(await editor.attempt(edits), { tag: 'data-exists' });

        await editor.expectState(expect, entry, INITIAL_VALUE);
      }
    },
  }),

  ...DELETING.map(({ operation, requirement, needs }) =>
    editCase({
      id: `base/edit/${operation}-existing`,
      title: `${operation} takes away a leaf and keeps its entry, or an entry and keeps its neighbour`,
      checks: [requirement],
      needs,
      async run(context) {
        const { expect } = context;
        const { editor, full: entry, bare: neighbour } = await openOnFullAndBare(context);

        expect.accepted(await editor.attempt([operate(operation, entry.leaf, INITIAL_VALUE)]));
        await editor.expectState(expect, entry, NO_VALUE);

        expect.accepted(await editor.attempt([operate(operation, entry)]));
        await editor.expectState(expect, entry, NO_ENTRY);
        await editor.expectState(expect, neighbour, NO_VALUE);
      },
    }),
  ),

  editCase({
    id: 'base/edit/delete-missing',
    title: 'A second delete of an entry gets data-missing',
    checks: [rfc6241.editDeleteMissing],
    async run(context) {
      const { playground, expect } = context;
      const [entry] = await playground.createPair();
      const editor = await openEditor(context);
      await editor.requireDeletion(entry);

      expect.error(await editor.attempt([operate('delete', entry)]), { tag: 'data-missing' });

      await editor.expectState(expect, entry, NO_ENTRY);
    },
  }),

  editCase({
    id: 'base/edit/delete-missing-leaf',
    title: 'delete of a leaf that its entry lacks gets data-missing',
    checks: [rfc6241.editDeleteMissing],
    async run(context) {
      const { expect } = context;
      const { editor, full, bare, mayHaveDefault } = await openOnFullAndBare(context);
      if (mayHaveDefault) throw new NotApplicable(NEVER_MISSING);
      await editor.perform([operate('delete', full.leaf, INITIAL_VALUE)]);

      expect.error(await editor.attempt([operate('delete', bare.leaf, INITIAL_VALUE)]), { tag: 'data-missing' });

      await editor.expectState(expect, bare, NO_VALUE);
    },
  }),

  editCase({
    id: 'base/edit/remove-missing',
    title: 'remove of an entry or a leaf that does not exist succeeds, and creates nothing',
    checks: [rfc6241.editRemoveMissing],
    needs: [base11],
    async run(context) {
      const { playground, expect } = context;
      const { editor, full, bare } = await openOnFullAndBare(context);
      const absent = playground.newEntry();
      await editor.perform([operate('remove', full)]);

      expect.accepted(await editor.attempt([operate('remove', absent)]));
      await editor.expectState(expect, absent, NO_ENTRY);

      expect.accepted(await editor.attempt([operate('remove', bare.leaf, CHANGED)]));
      await editor.expectState(expect, bare, NO_VALUE);
    },
  }),

  editCase({
    id: 'base/edit/several-operations',
    title: 'One edit deletes an entry, changes a second and creates a third',
    checks: [rfc6241.editSeveralOperations],
    async run(context) {
      const { playground, expect } = context;
      const [deleted, merged] = await playground.createPair();
      const created = playground.newEntry();
      const editor = await openEditor(context);

      const edits = [operate('delete', deleted), ...merged.written('merge', CHANGED), ...created.written('create')];
      expect.accepted(await editor.attempt(edits));

      await editor.expectState(expect, deleted, NO_ENTRY);
      await editor.expectState(expect, merged, CHANGED);
      await editor.expectState(expect, created, INITIAL_VALUE);
    },
  }),

  editCase({
    id: 'base/edit/foreign-operation-attribute',
    title: 'An attribute operation="delete" deletes nothing if it has another namespace, or has none and is refused',
    checks: [rfc6241.editOperationNamespace],
    hazard: 'crash',
    async run(context) {
      const { playground, expect, note } = context;
      const entry = await playground.createEntry();
      const editor = await openEditor(context);
      await editor.perform([set(entry)]);

      const attemptIn = (ns: string): Promise<Reply> =>
        editor.attempt([{ place: entry, attributes: [{ ns, name: 'operation', value: 'delete' }] }]);

      const foreign = await attemptIn(UNKNOWN_NS);
      note(`with another namespace, the edit was ${foreign.accepted ? 'accepted' : 'refused'}`);
      await editor.expectState(expect, entry, INITIAL_VALUE);

      // This is not the attribute of §7.2 either, but nothing forbids a server to take it as its own name for that.
      const unqualified = await attemptIn('');
      if (unqualified.accepted && (await editor.stateOf(entry)) === NO_ENTRY) {
        note('without a namespace, the attribute was obeyed');
        return;
      }
      note(`without a namespace, the edit was ${unqualified.accepted ? 'accepted' : 'refused'}`);
      await editor.expectState(expect, entry, INITIAL_VALUE);
    },
  }),
];
