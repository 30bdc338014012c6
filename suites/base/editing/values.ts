import type { Case, CaseContext } from '../../../harness/case.ts';
import { describeReply, type Reply } from '../../../harness/client/reply.ts';
import {
  discardChanges,
  editConfig,
  getConfig,
  lock,
  type Request,
  subtreeFilter,
  unlock,
} from '../../../harness/client/requests.ts';
import { orBlocked, rpcElement } from '../../../harness/client/session.ts';
import type { Expect } from '../../../harness/expect.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { operate, set, toXml } from '../../../harness/playground/edits.ts';
import { CHANGED, type Entry, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { findAll } from '../../../harness/playground/reading.ts';
import { trimXmlSpace } from '../../../protocol/xml/element.ts';
import { writeXml } from '../../../protocol/xml/write.ts';
import { editCase } from './define.ts';
import { openEditor } from './editor.ts';
import { rfc6241 } from './requirements.ts';

// No value begins or ends in white space, which the text neither protects nor lets a server drop.

const LONG = Array.from({ length: 4000 }, (_, index) => String(index).padStart(5, '0')).join('');

const VALUES = [
  { name: 'markup', described: 'markup and quotes', value: `<a b="c" d='e'>&amp; &#65; & </a><!-- %s \\n -->` },
  { name: 'delimiter', described: 'the ends of a CDATA section and of a message', value: 'a]]>b]]>]]>c' },
  { name: 'non-ascii', described: 'letters of two and three bytes', value: 'Grüße, Ωμέγα, 東京, e\u0301\u00a0é' },
  { name: 'astral', described: 'characters of four bytes', value: 'a\u{1F600}b\u{20BB7}c' },
  { name: 'inner-white-space', described: 'blanks, a tab and line feeds inside it', value: 'a  b\tc\n\n  d' },
  { name: 'long', described: `${LONG.length} characters`, value: LONG },
];

const SPELLINGS = [
  { name: 'cdata', described: 'a CDATA section', written: 'a<![CDATA[<b>&amp;]]>c', value: 'a<b>&amp;c' },
  {
    name: 'character-references',
    described: 'character references',
    written: 'a&#66;&#x43;&#60;&apos;',
    value: "aBC<'",
  },
];

const KEYS = [
  { name: 'apostrophe', described: 'an apostrophe', suffix: "-it's" },
  { name: 'both-quotes', described: 'both kinds of quote', suffix: `-'a'"b"` },
  { name: 'path-characters', described: 'a slash, brackets and a blank', suffix: '-a/b[c=d] e' },
];

const PLACEHOLDER = 'ncspec-placeholder';
const SHOWN_LENGTH = 60;

/** The built-in playgrounds take any string. One that the user named may have a pattern, and any may have a limit. */
function expectTaken({ target, expect }: CaseContext, reply: Reply, value: string): void {
  const mayBeRestricted = target.playground !== undefined || value === LONG;
  if (
    mayBeRestricted &&
    reply.errors.some(({ tag = '' }) => ['invalid-value', 'bad-element', 'too-big'].includes(tag))
  ) {
    throw new Blocked(`the playground does not take such a string (${describeReply(reply)}); use one that takes any`);
  }
  expect.accepted(reply);
}

function expectValue(expect: Expect, actual: string | undefined, expected: string): void {
  const show = (text: string): string =>
    JSON.stringify(text.slice(0, SHOWN_LENGTH)) + (text.length > SHOWN_LENGTH ? `… (${text.length} characters)` : '');
  expect.that(actual === expected, `the value ${show(expected)}`, actual === undefined ? 'none' : show(actual));
}

/** Writes the leaf as the XML text given, which our own writer would never choose, and reads it back. */
async function writeVerbatim(
  context: CaseContext,
  entry: Entry,
  written: string,
): Promise<[Reply, string | undefined]> {
  // An ordinary session first makes sure that the candidate holds nobody's work.
  const { session, target } = await openEditor(context);
  const isStaged = target === 'candidate';
  if (isStaged) await session.perform(unlock('candidate'), { housekeeping: true });
  const client = await context.openRaw();
  const send = ({ body }: Request): Promise<Reply> => {
    client.send(writeXml(rpcElement(body, body.name)).replace(PLACEHOLDER, () => written));
    return client.reply();
  };

  if (isStaged) orBlocked(await send(lock('candidate')), '<lock>');
  const reply = await send(editConfig(target, toXml([set(entry.leaf, PLACEHOLDER)])));
  const { data } = await send(getConfig(target, subtreeFilter(toXml([set(entry)]))));
  for (const undo of isStaged ? [discardChanges(), unlock('candidate')] : []) await send(undo);
  const [leaf] = findAll(data, entry.leaf);
  return [reply, leaf && trimXmlSpace(leaf.text)];
}

export const valueCases: readonly Case[] = [
  ...VALUES.map(({ name, described, value }) =>
    editCase({
      id: `base/value/${name}`,
      title: `A value with ${described} comes back unchanged`,
      checks: [rfc6241.valueKept],
      hazard: 'crash',
      async run(context) {
        const { open, playground, expect } = context;
        const [editor] = await open('editor');
        const entry = await playground.createEntry();
        await playground.change(editor, [set(entry.leaf, CHANGED)]);

        expectTaken(context, await playground.attempt(editor, [set(entry.leaf, value)]), value);

        expectValue(expect, await playground.value(entry.leaf), value);
      },
    }),
  ),

  ...SPELLINGS.map(({ name, described, written, value }) =>
    editCase({
      id: `base/value/${name}`,
      title: `A value written with ${described} comes back as the text that it stands for`,
      checks: [rfc6241.valueAnySpelling],
      // The client cannot confine an edit whose bytes a case writes itself.
      impact: 'disrupt',
      hazard: 'crash',
      async run(context) {
        const { playground, expect } = context;
        const entry = await playground.createEntry(({ leaf }) => [set(leaf, `${value} twin`)]);

        const [reply, stored] = await writeVerbatim(context, entry, written);

        expect.accepted(reply, '<edit-config> to be accepted');
        expectValue(expect, stored, value);
      },
    }),
  ),

  ...KEYS.map(({ name, described, suffix }) =>
    editCase({
      id: `base/value/key-with-${name}`,
      title: `An entry whose key has ${described} can be created, changed and deleted`,
      checks: [rfc6241.valueAsKey],
      // Legal, but known to kill a server.
      impact: suffix.includes("'") ? 'disrupt' : 'write',
      hazard: 'crash',
      async run(context) {
        const { open, playground, expect } = context;
        const [editor] = await open('editor');
        const [plain] = await playground.createPair();
        await playground.change(editor, [operate('delete', plain)]);
        const entry = playground.newEntry(suffix);

        expectTaken(context, await playground.attempt(editor, entry.written('merge')), entry.key);
        expectValue(expect, await playground.value(entry.leaf), INITIAL_VALUE);

        expect.accepted(await playground.attempt(editor, [set(entry.leaf, CHANGED)]));
        expectValue(expect, await playground.value(entry.leaf), CHANGED);

        expect.accepted(await playground.attempt(editor, [operate('delete', entry)]));
        expect.that(!(await playground.exists(entry)), 'the entry to be gone', 'the entry');
      },
    }),
  ),
];
