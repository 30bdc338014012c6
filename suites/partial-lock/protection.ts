import type { Case } from '../../harness/case.ts';
import type { EditOptions } from '../../harness/client/requests.ts';
import { base11, capability, type Need, richPlayground, xpath } from '../../harness/needs.ts';
import { type Edit, operate, set } from '../../harness/playground/edits.ts';
import type { Entry } from '../../harness/playground/entry.ts';
import { changeLeaf } from '../../harness/playground/entry.ts';
import { Place } from '../../harness/playground/place.ts';
import { outline } from '../../harness/playground/reading.ts';
import type { Requirement } from '../../harness/requirement.ts';
import { listInContainer, lockCase } from './define.ts';
import { rfc5717 } from './requirements.ts';
import { expectProtected, hold } from './steps.ts';

/** The owner locks a node of a fresh entry, and a rival tries an edit that would change the protected area. */
interface Intrusion {
  readonly name: string;
  readonly title: string;
  readonly needs?: readonly Need[];
  readonly options?: EditOptions;
  given?(entry: Entry): readonly Edit[];
  locked(entry: Entry): Place;
  edits(entry: Entry): readonly Edit[];
}

const itself = (entry: Entry): Place => entry;
const leaf = (entry: Entry): Place => entry.leaf;
const item = (entry: Entry): Place => entry.entry('item', { id: 'a' });
const label = (entry: Entry): Place => entry.child('details').child('label');

const ON_THE_NODE: readonly Intrusion[] = [
  { name: 'leaf-merged', title: 'A locked leaf cannot be set', locked: leaf, edits: changeLeaf },
  {
    name: 'leaf-replaced',
    title: 'A locked leaf cannot be replaced',
    locked: leaf,
    edits: (entry) => [operate('replace', entry.leaf, 'changed')],
  },
  {
    name: 'leaf-deleted',
    title: 'A locked leaf cannot be deleted',
    locked: leaf,
    edits: (entry) => [operate('delete', entry.leaf)],
  },
  {
    name: 'entry-deleted',
    title: 'A locked entry cannot be deleted',
    locked: itself,
    edits: (entry) => [operate('delete', entry)],
  },
  {
    name: 'entry-removed',
    title: 'A locked entry cannot be removed',
    needs: [base11],
    locked: itself,
    edits: (entry) => [operate('remove', entry)],
  },
  {
    name: 'entry-replaced',
    title: 'A locked entry cannot be replaced',
    locked: itself,
    edits: (entry) => entry.written('replace', 'changed'),
  },
  {
    name: 'presence-container-deleted',
    title: 'A locked presence container cannot be deleted, though it is empty',
    needs: [richPlayground],
    given: (entry) => [set(entry.child('options'))],
    locked: (entry) => entry.child('options'),
    edits: (entry) => [operate('delete', entry.child('options'))],
  },
  {
    name: 'leaf-list-entry-deleted',
    title: 'A locked value of a leaf-list cannot be deleted',
    needs: [richPlayground, xpath],
    given: (entry) => [set(entry.member('tag', 'red')), set(entry.member('tag', 'blue'))],
    locked: (entry) => entry.member('tag', 'red'),
    edits: (entry) => [operate('delete', entry.member('tag', 'red'))],
  },
  {
    name: 'default-operation-none',
    title: 'A locked leaf cannot be set under default-operation none',
    options: { defaultOperation: 'none' },
    locked: leaf,
    edits: (entry) => [operate('merge', entry.leaf, 'changed')],
  },
  {
    name: 'test-option-set',
    title: 'Skipping validation with test-option set does not skip the lock',
    needs: [capability('validate', '1.1', '1.0')],
    options: { testOption: 'set' },
    locked: leaf,
    edits: changeLeaf,
  },
];

const FROM_ABOVE: readonly Intrusion[] = [
  {
    name: 'parent-deleted',
    title: 'The entry that holds a locked leaf cannot be deleted',
    locked: leaf,
    edits: (entry) => [operate('delete', entry)],
  },
  {
    name: 'parent-removed',
    title: 'The entry that holds a locked leaf cannot be removed',
    needs: [base11],
    locked: leaf,
    edits: (entry) => [operate('remove', entry)],
  },
  {
    name: 'parent-replaced',
    title: 'The entry that holds a locked leaf cannot be replaced by one with another value',
    locked: leaf,
    edits: (entry) => entry.written('replace', 'changed'),
  },
  {
    name: 'parent-replaced-without-it',
    title: 'The entry that holds a locked nested entry cannot be replaced by one without it',
    needs: [richPlayground],
    given: (entry) => [set(item(entry))],
    locked: item,
    edits: (entry) => entry.written('replace'),
  },
  {
    name: 'container-above-deleted',
    title: 'The container that holds a locked leaf cannot be deleted',
    needs: [richPlayground],
    given: (entry) => [set(label(entry), 'mine')],
    locked: label,
    edits: (entry) => [operate('delete', entry.child('details'))],
  },
  {
    name: 'grandparent-deleted',
    title: 'An entry cannot be deleted while a leaf two levels below it is locked',
    needs: [richPlayground],
    given: (entry) => [set(item(entry).child('value'), 'mine')],
    locked: (entry) => item(entry).child('value'),
    edits: (entry) => [operate('delete', entry)],
  },
];

const BY_SIDE_EFFECT: readonly Intrusion[] = [
  {
    name: 'when-turned-false',
    title: 'A locked leaf cannot be made to vanish by turning its when condition false',
    needs: [richPlayground],
    given: (entry) => [set(entry.child('mode'), 'on'), set(entry.child('extra'), 'mine')],
    locked: (entry) => entry.child('extra'),
    edits: (entry) => [set(entry.child('mode'), 'off')],
  },
  {
    name: 'other-case-chosen',
    title: 'A locked leaf cannot be made to vanish by choosing another case of its choice',
    needs: [richPlayground],
    given: (entry) => [set(entry.child('wired'), 'mine')],
    locked: (entry) => entry.child('wired'),
    edits: (entry) => [set(entry.child('wireless'), 'theirs')],
  },
];

const BELOW: readonly Intrusion[] = [
  { name: 'child-merged', title: 'A leaf of a locked entry cannot be set', locked: itself, edits: changeLeaf },
  {
    name: 'child-deleted',
    title: 'A leaf of a locked entry cannot be deleted',
    locked: itself,
    edits: (entry) => [operate('delete', entry.leaf)],
  },
  {
    name: 'child-created',
    title: 'A leaf cannot be created in a locked entry',
    needs: [richPlayground],
    locked: itself,
    edits: (entry) => [operate('create', entry.child('note'), 'theirs')],
  },
  {
    name: 'nested-entry-merged',
    title: 'A nested entry cannot be added to a locked entry',
    needs: [richPlayground],
    locked: itself,
    edits: (entry) => [set(item(entry))],
  },
  {
    name: 'leaf-list-extended',
    title: 'A value cannot be added to a leaf-list of a locked entry',
    needs: [richPlayground],
    given: (entry) => [set(entry.member('tag', 'red'))],
    locked: itself,
    edits: (entry) => [set(entry.member('tag', 'blue'))],
  },
  {
    name: 'below-container',
    title: 'A leaf two levels below a locked container cannot be set',
    needs: [listInContainer],
    locked: (entry) => entry.parent,
    edits: changeLeaf,
  },
  {
    name: 'entry-deleted-from-container',
    title: 'An entry cannot be deleted from a locked container',
    needs: [listInContainer],
    locked: (entry) => entry.parent,
    edits: (entry) => [operate('delete', entry)],
  },
  {
    name: 'below-root',
    title: 'Nothing can be set while the root is locked',
    needs: [xpath],
    locked: () => Place.root,
    edits: changeLeaf,
  },
];

function intrusionCase(
  requirement: Requirement,
  { name, title, needs, options, given, locked, edits }: Intrusion,
): Case {
  return lockCase({
    id: `partial-lock/protect/${name}`,
    title,
    checks: [requirement, rfc5717.inUseError],
    needs,
    async run(context) {
      const { open, playground } = context;
      const [owner, rival] = await open('owner', 'rival');
      const entry = await playground.createEntry(given);
      const { release } = await hold(owner, locked(entry));
      // Only the protected area is compared: under stop-on-error the rest of a refused edit may have been made.
      const area = entry.contains(locked(entry)) ? locked(entry) : entry;

      await expectProtected(context, {
        attempt: () => playground.attemptOnRunning(rival, edits(entry), options),
        observe: async () => (await playground.find(area)).flatMap((node) => outline(node, String(area))),
        release,
      });
    },
  });
}

export const protectionCases: readonly Case[] = [
  ...[...ON_THE_NODE, ...FROM_ABOVE, ...BY_SIDE_EFFECT].map((intrusion) =>
    intrusionCase(rfc5717.protectsNode, intrusion),
  ),
  ...BELOW.map((intrusion) => intrusionCase(rfc5717.protectsSubtree, intrusion)),
];
