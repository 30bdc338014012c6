import type { Case } from '../../../harness/case.ts';
import { richPlayground } from '../../../harness/needs.ts';
import { type Edit, operate, set } from '../../../harness/playground/edits.ts';
import { CHANGED, type Entry, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import type { Place } from '../../../harness/playground/place.ts';
import { editCase } from './define.ts';
import { openEditor } from './editor.ts';
import { rfc6241 } from './requirements.ts';

// Whether a container without presence exists while it is empty is left open, so only `options` is asked that.

const optionsOf = (entry: Entry): Place => entry.child('options');
const levelOf = (entry: Entry): Place => optionsOf(entry).child('level');
const labelOf = (entry: Entry): Place => entry.child('details').child('label');
const filled = (entry: Entry): Edit[] => [set(levelOf(entry), INITIAL_VALUE), set(labelOf(entry), INITIAL_VALUE)];

export const containerCases: readonly Case[] = [
  editCase({
    id: 'base/edit/replace-container',
    title: 'replace of a container, or of the entry around it, leaves in it what was sent and no more',
    checks: [rfc6241.editReplace, rfc6241.editReplaceConfined],
    needs: [richPlayground],
    async run(context) {
      const { playground, expect } = context;
      const [entry, outer] = [await playground.createEntry(filled), await playground.createEntry(filled)];
      const editor = await openEditor(context);
      const label = labelOf(entry);

      expect.accepted(await editor.attempt([operate('replace', optionsOf(entry))]));
      await editor.expectPresence(expect, optionsOf(entry), true);
      await editor.expectValue(expect, levelOf(entry), undefined);
      await editor.expectValue(expect.under(rfc6241.editReplaceConfined), label, INITIAL_VALUE);

      expect.accepted(await editor.attempt([operate('replace', label.parent), set(label, CHANGED)]));
      await editor.expectValue(expect, label, CHANGED);

      expect.accepted(await editor.attempt([...outer.written('replace'), set(optionsOf(outer))]));
      await editor.expectPresence(expect, optionsOf(outer), true);
      for (const leaf of [levelOf(outer), labelOf(outer)]) await editor.expectValue(expect, leaf, undefined);
    },
  }),

  editCase({
    id: 'base/edit/create-container',
    title: 'create adds an empty presence container, and a second create gets data-exists',
    checks: [rfc6241.editCreate, rfc6241.editCreateExisting],
    needs: [richPlayground],
    async run(context) {
      const { playground, expect } = context;
      const entry = await playground.createEntry();
      const editor = await openEditor(context);
      const creation = operate('create', optionsOf(entry));

      expect.accepted(await editor.attempt([creation]));
      await editor.expectPresence(expect, optionsOf(entry), true);

      const again = expect.under(rfc6241.editCreateExisting);
      again.error(await editor.attempt([creation, set(levelOf(entry), CHANGED)]), { tag: 'data-exists' });
      await editor.expectValue(again, levelOf(entry), undefined);
    },
  }),

  editCase({
    id: 'base/edit/delete-container',
    title:
      'delete takes away a container with its content, and a second delete of a presence container gets data-missing',
    checks: [rfc6241.editDelete, rfc6241.editDeleteMissing],
    needs: [richPlayground],
    async run(context) {
      const { playground, expect } = context;
      const entry = await playground.createEntry(filled);
      const editor = await openEditor(context);
      const deletion = operate('delete', optionsOf(entry));

      expect.accepted(await editor.attempt([deletion]));
      await editor.expectPresence(expect, optionsOf(entry), false);
      await editor.expectValue(expect, labelOf(entry), INITIAL_VALUE);

      expect.accepted(await editor.attempt([operate('delete', labelOf(entry).parent)]));
      await editor.expectValue(expect, labelOf(entry), undefined);
      await editor.expectState(expect, entry, INITIAL_VALUE);

      expect.under(rfc6241.editDeleteMissing).error(await editor.attempt([deletion]), { tag: 'data-missing' });
    },
  }),
];
