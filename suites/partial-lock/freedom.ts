import type { Case } from '../../harness/case.ts';
import { get, getConfig, type Request, subtreeFilter } from '../../harness/client/requests.ts';
import { candidate, type Need, richPlayground } from '../../harness/needs.ts';
import { type Edit, operate, set, toXml } from '../../harness/playground/edits.ts';
import { changeLeaf, type Entry, INITIAL_VALUE } from '../../harness/playground/entry.ts';
import type { Place } from '../../harness/playground/place.ts';
import { findAll } from '../../harness/playground/reading.ts';
import { trimXmlSpace, type XmlElement } from '../../protocol/xml/element.ts';
import { listInContainer, lockCase } from './define.ts';
import { rfc5717 } from './requirements.ts';
import { expectWritable, hold } from './steps.ts';

/** Two entries exist and a third does not. The owner locks the first, or what `locked` names. */
interface Entries {
  readonly mine: Entry;
  readonly other: Entry;
  readonly absent: Entry;
}

interface Liberty {
  readonly name: string;
  readonly title: string;
  readonly needs?: readonly Need[];
  readonly throughCandidate?: boolean;
  locked?(entries: Entries): Place;
  edits(entries: Entries): readonly Edit[];
}

const OF_THE_OWNER: readonly Liberty[] = [
  {
    name: 'owner-sets-locked-leaf',
    title: 'The owner can set a leaf that it has locked',
    locked: ({ mine }) => mine.leaf,
    edits: ({ mine }) => changeLeaf(mine),
  },
  {
    name: 'owner-edits-below',
    title: 'The owner can edit below a node that it has locked',
    edits: ({ mine }) => changeLeaf(mine),
  },
  {
    name: 'owner-creates-below',
    title: 'The owner can create an entry in a container that it has locked',
    needs: [listInContainer],
    locked: ({ mine }) => mine.parent,
    edits: ({ absent }) => absent.written('create'),
  },
  {
    name: 'owner-deletes',
    title: 'The owner can delete an entry that it has locked',
    edits: ({ mine }) => [operate('delete', mine)],
  },
  {
    name: 'owner-edits-both-sides',
    title: 'The owner can edit inside and outside its lock in one request',
    edits: ({ mine, other }) => [...changeLeaf(mine), ...changeLeaf(other)],
  },
  {
    name: 'owner-commits',
    title: 'The owner can commit a change to what it has locked',
    needs: [candidate],
    throughCandidate: true,
    edits: ({ mine }) => changeLeaf(mine),
  },
];

const OF_OTHERS: readonly Liberty[] = [
  {
    name: 'sibling-entry-edited',
    title: 'Another session can edit the entry next to a locked one',
    edits: ({ other }) => changeLeaf(other),
  },
  {
    name: 'sibling-entry-created',
    title: 'Another session can create an entry next to a locked one',
    edits: ({ absent }) => absent.written('create'),
  },
  {
    name: 'sibling-entry-deleted',
    title: 'Another session can delete the entry next to a locked one',
    edits: ({ other }) => [operate('delete', other)],
  },
  {
    name: 'sibling-leaf-set',
    title: 'Another session can set a leaf next to a locked one',
    needs: [richPlayground],
    locked: ({ mine }) => mine.leaf,
    edits: ({ mine }) => [set(mine.child('note'), 'theirs')],
  },
  {
    name: 'sibling-entry-committed',
    title: 'Another session can commit a change outside the protected area',
    needs: [candidate],
    throughCandidate: true,
    edits: ({ other }) => changeLeaf(other),
  },
];

function libertyCase(editor: 'owner' | 'bystander', liberty: Liberty): Case {
  const { name, title, needs, throughCandidate, locked = ({ mine }) => mine, edits } = liberty;
  return lockCase({
    id: `partial-lock/free/${name}`,
    title,
    checks: [editor === 'owner' ? rfc5717.ownerMayEdit : rfc5717.outsideUnaffected],
    needs,
    async run(context) {
      const { open, playground } = context;
      const [owner] = await open('owner');
      const [session] = editor === 'owner' ? [owner] : await open(editor);
      if (throughCandidate) playground.useCandidate();
      const [mine, other] = await playground.createPair();
      const entries = { mine, other, absent: playground.newEntry() };
      const { release } = await hold(owner, locked(entries));

      await expectWritable(context, session, edits(entries), release);
    },
  });
}

function readingCase(operation: string, read: (filter: XmlElement) => Request): Case {
  return lockCase({
    id: `partial-lock/free/${operation}`,
    title: `Another session can read a locked entry with ${operation}`,
    checks: [rfc5717.readsUnaffected],
    async run({ open, playground, expect }) {
      const [owner, reader] = await open('owner', 'reader');
      const entry = await playground.createEntry();
      const request = read(subtreeFilter(toXml([{ place: entry }])));
      await reader.perform(request, { housekeeping: true });
      await hold(owner, entry);

      const reply = await reader.attempt(request);

      expect.accepted(reply);
      const [leaf] = findAll(reply.data, entry.leaf);
      expect.equal(String(entry.leaf), leaf && trimXmlSpace(leaf.text), INITIAL_VALUE, reply);
    },
  });
}

export const freedomCases: readonly Case[] = [
  ...OF_THE_OWNER.map((liberty) => libertyCase('owner', liberty)),
  ...OF_OTHERS.map((liberty) => libertyCase('bystander', liberty)),
  readingCase('get-config', (filter) => getConfig('running', filter)),
  readingCase('get', get),
];
