import type { Case } from '../../../harness/case.ts';
import { getConfig, subtreeFilter } from '../../../harness/client/requests.ts';
import { playground as anyPlayground, richPlayground } from '../../../harness/needs.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { set, toXml } from '../../../harness/playground/edits.ts';
import { findAll, outline } from '../../../harness/playground/reading.ts';
import { NOTHING } from './catalogue.ts';
import { onCatalogue } from './define.ts';
import { rfc6241 } from './requirements.ts';

export const contentMatchCases: readonly Case[] = [
  onCatalogue({
    id: 'base/filter/match-key',
    title: 'A content match on a key returns that entry, whole',
    checks: [rfc6241.filterMatchSelectsSiblings],
    async run(catalogue, { expect }) {
      catalogue.require(await catalogue.getEntries(), { modules: catalogue.modules });

      const reply = await catalogue.getEntries(catalogue.nameIs(catalogue.first.name));

      catalogue.expect(expect, reply, { modules: [catalogue.first] });
    },
  }),

  onCatalogue({
    id: 'base/filter/match-leaf',
    title: 'A content match on a leaf that is no key returns the entry that has the value, whole',
    checks: [rfc6241.filterMatchSelectsSiblings],
    async run(catalogue, { expect }) {
      catalogue.require(await catalogue.getEntries(), { modules: catalogue.modules });

      const reply = await catalogue.getEntries(catalogue.leaf('namespace', catalogue.second.namespace));

      catalogue.expect(expect, reply, { modules: [catalogue.second] });
    },
  }),

  onCatalogue({
    id: 'base/filter/match-is-exact',
    title: 'The start of a name, or the name in capitals, does not match it',
    checks: [rfc6241.filterMatchExact],
    async run(catalogue, { expect }) {
      const { name } = catalogue.first;
      await catalogue.requireMatchByName();

      for (const near of [name.slice(0, -1) || `${name}x`, name.toUpperCase()]) {
        const reply = await catalogue.getEntries(catalogue.nameIs(near));

        catalogue.expect(expect, reply, { modules: catalogue.modules.filter((module) => module.name === near) });
      }
    },
  }),

  onCatalogue({
    id: 'base/filter/matches-combined',
    title: 'Two content matches select an entry only if both hold for it',
    checks: [rfc6241.filterMatchAll],
    async run(catalogue, { expect }) {
      const { first, second } = catalogue;
      const name = catalogue.nameIs(first.name);
      await catalogue.requireMatchByName();
      catalogue.require(await catalogue.getEntries(catalogue.leaf('namespace', second.namespace)), {
        modules: [second],
      });

      const both = await catalogue.getEntries(name, catalogue.leaf('namespace', first.namespace));
      catalogue.expect(expect, both, { modules: [first] });

      const oneEach = await catalogue.getEntries(name, catalogue.leaf('namespace', second.namespace));
      catalogue.expect(expect, oneEach, NOTHING);
    },
  }),

  onCatalogue({
    id: 'base/filter/match-padded',
    title: 'A content match on a line of its own finds its entry',
    checks: [rfc6241.filterMatchTrimmed],
    async run(catalogue, { expect }) {
      await catalogue.requireMatchByName();

      const reply = await catalogue.getEntries(catalogue.nameIs(`\n\t ${catalogue.first.name} \n`));

      catalogue.expect(expect, reply, { modules: [catalogue.first] });
    },
  }),

  onCatalogue({
    id: 'base/filter/match-with-selection',
    title: 'A content match beside an empty element returns those two leaves of the entry',
    checks: [rfc6241.filterMatchWithSelection],
    async run(catalogue, { expect }) {
      const { first, shape } = catalogue;
      const match = catalogue.leaf('namespace', first.namespace);
      catalogue.require(await catalogue.getEntries(match), { modules: [first] });

      const reply = await catalogue.getEntries(catalogue.nameIs(''), match);

      catalogue.expect(expect, reply, { modules: [first], leaves: [shape.keys[0], 'namespace'] });
    },
  }),

  onCatalogue({
    id: 'base/filter/failed-match-with-selection',
    title: 'If a content match fails, the empty element beside it selects nothing',
    checks: [rfc6241.filterMatchFails],
    async run(catalogue, { expect }) {
      const match = catalogue.nameIs('ncspec-no-such-module');
      await catalogue.requireMatchByName();

      const reply = await catalogue.getEntries(match, catalogue.leaf('namespace'));

      catalogue.expect(expect, reply, NOTHING);
    },
  }),

  {
    id: 'base/filter/match-inner-white-space',
    title: 'A content match tells one blank inside a value from two',
    checks: [rfc6241.filterMatchExact],
    needs: [anyPlayground],
    impact: 'write',
    async run({ open, playground, expect }) {
      const [reader] = await open('reader');
      const entry = await playground.createEntry(({ leaf }) => [set(leaf, 'two  blanks')]);
      const finds = async (value: string): Promise<boolean> => {
        const { data } = await reader.perform(getConfig('running', subtreeFilter(toXml([set(entry.leaf, value)]))));
        return findAll(data, entry).length > 0;
      };
      if (await finds('other')) throw new Blocked('a content match on a leaf holds whatever its value');

      expect.that(await finds('two  blanks'), 'the entry with that value', 'no entry');
      expect.that(!(await finds('two blanks')), 'no entry', 'the entry whose value has two blanks');
    },
  },

  {
    id: 'base/filter/match-with-containment',
    title: 'Beside a content match, a filter for a nested list selects among its entries',
    checks: [rfc6241.filterMatchWithContainment],
    needs: [richPlayground],
    impact: 'write',
    async run({ open, playground, expect }) {
      const [reader] = await open('reader');
      const entry = await playground.createEntry((created) =>
        ['a', 'b'].map((id) => set(created.entry('item', { id }).child('value'), `of ${id}`)),
      );

      const filter = subtreeFilter(toXml([set(entry.entry('item', { id: 'b' }))]));
      const reply = await reader.attempt(getConfig('running', filter));

      expect.accepted(reply);
      const lines = findAll(reply.data, entry).flatMap((found) => outline(found, ''));
      expect.equal('the entry', lines, ['/item/id = "b"', '/item/value = "of b"', `/name = "${entry.key}"`], reply);
    },
  },
];
