import { isDeepStrictEqual } from 'node:util';
import type { Case } from '../../../harness/case.ts';
import type { Reply } from '../../../harness/client/reply.ts';
import { editConfig, getConfig, subtreeFilter } from '../../../harness/client/requests.ts';
import type { Expect } from '../../../harness/expect.ts';
import { richPlayground } from '../../../harness/needs.ts';
import { type Edit, operate, set, toXml } from '../../../harness/playground/edits.ts';
import { CHANGED, changeLeaf, type Entry, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { Place } from '../../../harness/playground/place.ts';
import { findAll, outline } from '../../../harness/playground/reading.ts';
import { NETCONF_NS } from '../../../protocol/netconf/names.ts';
import { childNamed, childText } from '../../../protocol/xml/element.ts';
import { editCase } from './define.ts';
import { type Editor, openEditor, openSafestEditor, UNKNOWN_NAME, UNKNOWN_NS, unknownChild } from './editor.ts';
import { rfc6241 } from './requirements.ts';

type Culprits = Partial<Record<'bad-element' | 'bad-attribute' | 'bad-namespace', string>>;

/** The wrong node is all that the edit would write, so a server that stops at the error changes nothing either. */
interface Mistake extends Partial<Pick<Case, 'needs'>> {
  readonly name: string;
  readonly described: string;
  /** Appendix A gives some mistakes more than one. */
  readonly tags: readonly [string, ...string[]];
  wrong(entry: Entry): readonly Edit[];
  right(entry: Entry): readonly Edit[];
  /** Left out if the usual tag has no error-info. */
  culprits?(entry: Entry): Culprits;
}

const nameOf = ({ steps }: Place): string => steps.at(-1)?.name ?? '';

function withoutKey(entry: Entry): Edit[] {
  const depth = entry.steps.length - 1;
  return entry.written('merge', CHANGED).map((edit) => ({
    ...edit,
    place: new Place(edit.place.steps.map((step, index) => (index === depth ? { ...step, predicates: [] } : step))),
  }));
}

/** One line for each entry. They may be the device's own, so they go into no transcript and no finding. */
async function readList({ session, target }: Editor, list: Place): Promise<string[]> {
  const request = { ...getConfig(target, subtreeFilter(toXml([set(list)]))), confidential: true };
  const { data } = await session.perform(request, { housekeeping: true });
  return findAll(data, list)
    .map((entry) => JSON.stringify(outline(entry, '')))
    .sort();
}

const MISTAKES: readonly Mistake[] = [
  {
    name: 'unknown-element',
    described: 'an element that the module lacks',
    tags: ['unknown-element'],
    wrong: (entry) => [unknownChild(entry)],
    right: changeLeaf,
    culprits: () => ({ 'bad-element': UNKNOWN_NAME }),
  },
  {
    name: 'unknown-namespace',
    described: 'a leaf in a namespace that no module has',
    tags: ['unknown-namespace', 'unknown-element'],
    wrong: (entry) => [set(entry.child(nameOf(entry.leaf), UNKNOWN_NS), CHANGED)],
    right: changeLeaf,
    culprits: ({ leaf }) => ({ 'bad-element': nameOf(leaf), 'bad-namespace': UNKNOWN_NS }),
  },
  {
    name: 'unknown-operation',
    described: 'an operation that is not defined',
    tags: ['bad-attribute', 'invalid-value'],
    wrong: ({ leaf }) => [
      { place: leaf, value: CHANGED, attributes: [{ ns: NETCONF_NS, name: 'operation', value: UNKNOWN_NAME }] },
    ],
    right: ({ leaf }) => [operate('merge', leaf, CHANGED)],
    culprits: ({ leaf }) => ({ 'bad-element': nameOf(leaf), 'bad-attribute': 'operation' }),
  },
  {
    name: 'out-of-range',
    described: 'a number outside its range',
    needs: [richPlayground],
    tags: ['invalid-value', 'bad-element'],
    wrong: (entry) => [set(entry.child('retries'), '11')],
    right: (entry) => [set(entry.child('retries'), '10')],
  },
];

/** A name may have a prefix (Appendix B). That the error-info is there at all is judged for every reply of the run. */
function expectCulprits(expect: Expect, reply: Reply, tags: readonly string[], culprits: Culprits): void {
  const misnamed = reply.errors
    .filter(({ tag = '' }) => tags.includes(tag))
    .map(({ tag, xml }) =>
      // Appendix A gives invalid-value no error-info, so whatever it has is the vendor's own.
      Object.entries(tag === 'invalid-value' ? {} : culprits).flatMap(([field, name]) => {
        const text = childText(childNamed(xml, NETCONF_NS, 'error-info'), NETCONF_NS, field) ?? name;
        const given = field === 'bad-namespace' ? text : text.replace(/^[^:/]+:/, '');
        return given === name ? [] : [`${field} "${text}"`];
      }),
    );
  const expected = Object.entries(culprits).map(([field, name]) => `${field} "${name}"`);
  expect.that(
    misnamed.some(({ length }) => length === 0),
    expected.join(', '),
    misnamed.flat().join(', '),
    reply,
  );
}

export const errorCases: readonly Case[] = [
  ...MISTAKES.map(({ name, described, tags, wrong, right, culprits, ...conditions }) =>
    editCase({
      id: `base/edit-error/${name}`,
      title: `An edit with ${described} gets ${tags.join(' or ')}, and changes nothing`,
      checks: [rfc6241.editInvalidRefused, rfc6241.editErrorTag, ...(culprits ? [rfc6241.editErrorNamesCulprit] : [])],
      hazard: 'crash',
      ...conditions,
      async run(context) {
        const { playground, expect } = context;
        const [entry, twin] = await playground.createPair();
        const editor = await openEditor(context);
        await editor.perform(right(twin));
        const before = await editor.outlineOf(entry);

        const reply = await editor.attempt(wrong(entry));

        expect.refused(reply);
        expect.unchanged(before, await editor.outlineOf(entry));
        const [first, ...others] = tags;
        expect.under(rfc6241.editErrorTag).error(reply, { tag: first }, ...others.map((tag) => ({ tag })));
        if (culprits) expectCulprits(expect.under(rfc6241.editErrorNamesCulprit), reply, tags, culprits(entry));
      },
    }),
  ),

  editCase({
    id: 'base/edit-error/missing-key',
    title: 'An edit with an entry without its key gets missing-element, and changes nothing',
    checks: [rfc6241.editInvalidRefused, rfc6241.editErrorTag, rfc6241.editErrorNamesCulprit],
    // Nothing confines such an edit to an entry of ours.
    impact: 'disrupt',
    hazard: 'crash',
    async run(context) {
      const { playground, expect } = context;
      const [entry, twin] = await playground.createPair();
      const editor = await openSafestEditor(context);
      await editor.perform(twin.written('merge', CHANGED));
      const before = await readList(editor, playground.list);

      const reply = await editor.attempt(withoutKey(entry));

      const after = await readList(editor, playground.list);
      expect.that(
        isDeepStrictEqual(before, after),
        `${playground.list} in ${editor.target} to be unchanged`,
        `a changed list (${before.length} entries before, ${after.length} after); ` +
          'a stray entry may remain there, since ncspec has no key to delete it by',
        reply,
      );
      expect.refused(reply);
      expect.under(rfc6241.editErrorTag).error(reply, { tag: 'missing-element' });
      const culprits = { 'bad-element': nameOf(entry.keyLeaf) };
      expectCulprits(expect.under(rfc6241.editErrorNamesCulprit), reply, ['missing-element'], culprits);
    },
  }),

  editCase({
    id: 'base/edit-error/unknown-error-option',
    title: 'An edit with an error-option that is not defined gets invalid-value or bad-element, and changes nothing',
    checks: [rfc6241.editInvalidRefused, rfc6241.editErrorTag],
    impact: 'disrupt',
    hazard: 'crash',
    async run(context) {
      const { playground, expect } = context;
      const [entry, twin] = await playground.createPair();
      const editor = await openEditor(context);
      const option = { errorOption: 'stop-on-error' } as const;
      await editor.perform(changeLeaf(twin), option);

      const { body } = editConfig(editor.target, toXml(changeLeaf(entry)), option);
      const children = body.children.map((child) =>
        child.name === 'error-option' ? { ...child, text: UNKNOWN_NAME } : child,
      );
      const reply = await editor.session.attempt({ body: { ...body, children } });

      expect.refused(reply);
      await editor.expectState(expect, entry, INITIAL_VALUE);
      expect.under(rfc6241.editErrorTag).error(reply, { tag: 'invalid-value' }, { tag: 'bad-element' });
    },
  }),
];
