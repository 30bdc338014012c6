import type { Case } from '../../harness/case.ts';
import type { ErrorPattern } from '../../harness/client/reply.ts';
import { type Need, richPlayground, xpath } from '../../harness/needs.ts';
import type { Requirement } from '../../harness/requirement.ts';
import { lockCase } from './define.ts';
import { expression, type Pieces } from './expressions.ts';
import { partialLock } from './operations.ts';
import { rfc5717 } from './requirements.ts';
import { NO_MATCHES, showLockable } from './steps.ts';

interface Answer {
  readonly requirement: Requirement;
  readonly error: ErrorPattern;
}

const INVALID: Answer = { requirement: rfc5717.invalidXpathError, error: { tag: 'invalid-value' } };
const EMPTY: Answer = { requirement: rfc5717.noMatchesError, error: NO_MATCHES };
const NO_NODE_SET: Answer = {
  requirement: rfc5717.notNodeSetError,
  error: { tag: 'invalid-value', appTag: 'not-a-node-set' },
};

interface BadRequest {
  readonly name: string;
  readonly described: string;
  readonly answer: Answer;
  readonly needs?: readonly Need[];
  /** Each is a sound select of an existing entry but for one defect. */
  readonly selects: readonly ((pieces: Pieces) => string)[];
}

const sound = ({ entry }: Pieces): string => entry;
const unclosed = ({ entry }: Pieces): string => entry.slice(0, -1);
const counted = ({ entry }: Pieces): string => `count(${entry})`;
const absent = ({ entry }: Pieces): string => entry.replace(/'\]$/, "-absent']");

const BAD_REQUESTS: readonly BadRequest[] = [
  { name: 'unclosed-predicate', described: 'a predicate that is not closed', answer: INVALID, selects: [unclosed] },
  {
    name: 'stray-quote',
    described: 'a stray quote at its end, as Appendix C was first printed,',
    answer: INVALID,
    selects: [({ entry }) => `${entry}"`],
  },
  { name: 'empty-select', described: 'an empty select', answer: INVALID, selects: [() => ''] },
  {
    name: 'undeclared-prefix',
    described: 'a prefix that is not declared',
    answer: INVALID,
    selects: [({ entry }) => entry.replace(/^\/[^:]+:/, '/undeclared:')],
  },
  {
    name: 'unknown-function',
    described: 'a function that does not exist',
    answer: INVALID,
    needs: [xpath],
    selects: [({ entry }) => `${entry}[no-such-function()]`],
  },
  {
    name: 'invalid-after-valid',
    described: 'an invalid select after a valid one',
    answer: INVALID,
    selects: [sound, unclosed],
  },
  {
    name: 'number',
    described: 'a select that gives a number',
    answer: NO_NODE_SET,
    needs: [xpath],
    selects: [counted],
  },
  {
    name: 'string',
    described: 'a select that gives a string',
    answer: NO_NODE_SET,
    needs: [xpath],
    selects: [({ entry, leafName }) => `string(${entry}/${leafName})`],
  },
  {
    name: 'boolean',
    described: 'a select that gives a boolean',
    answer: NO_NODE_SET,
    needs: [xpath],
    selects: [({ entry, leafName }) => `${entry}/${leafName} = 'initial'`],
  },
  {
    name: 'number-after-node-set',
    described: 'a number after a node set',
    answer: NO_NODE_SET,
    needs: [xpath],
    selects: [sound, counted],
  },
  { name: 'absent-entry', described: 'a key that no entry has', answer: EMPTY, selects: [absent] },
  {
    name: 'absent-leaf',
    described: 'a leaf that is not set',
    answer: EMPTY,
    needs: [richPlayground],
    selects: [({ entry }) => `${entry}/p:note`],
  },
  {
    name: 'false-predicate',
    described: 'a predicate that no entry meets',
    answer: EMPTY,
    needs: [xpath],
    selects: [({ entry, leafName }) => `${entry}[${leafName}='something else']`],
  },
  {
    name: 'all-absent',
    described: 'two selects that both match nothing',
    answer: EMPTY,
    selects: [absent, (pieces) => `${absent(pieces)}/${pieces.leafName}`],
  },
];

export const errorCases: readonly Case[] = [
  ...BAD_REQUESTS.map(({ name, described, answer: { requirement, error }, needs, selects }) =>
    lockCase({
      id: `partial-lock/error/${name}`,
      title: `A request with ${described} gets ${error.appTag ?? error.tag}`,
      checks: [requirement],
      needs,
      impact: requirement === INVALID.requirement ? 'disrupt' : 'write',
      hazard: requirement === rfc5717.noMatchesError ? undefined : 'crash',
      async run({ open, playground, expect }) {
        const [owner] = await open('owner');
        const entry = await playground.createEntry();
        await showLockable(owner, entry);

        const reply = await owner.attempt(partialLock(...selects.map((write) => expression(entry, write))));

        expect.error(reply, error);
      },
    }),
  ),

  lockCase({
    id: 'partial-lock/error/no-select',
    title: 'A request without a select is refused',
    checks: [rfc5717.requestSchema],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      await showLockable(owner, await playground.createEntry());

      expect.refused(await owner.attempt(partialLock()));
    },
  }),
];
