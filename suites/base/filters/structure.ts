import type { Case } from '../../../harness/case.ts';
import { get } from '../../../harness/client/requests.ts';
import { playground as anyPlayground } from '../../../harness/needs.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { set, toXml } from '../../../harness/playground/edits.ts';
import { findAll } from '../../../harness/playground/reading.ts';
import { nc } from '../../../protocol/netconf/names.ts';
import type { XmlElement } from '../../../protocol/xml/element.ts';
import { NOTHING } from './catalogue.ts';
import { onCatalogue } from './define.ts';
import { FOREIGN_NS, movedTo } from './namespaces.ts';
import { rfc6241 } from './requirements.ts';
import { expectEntry } from './retrieval.ts';

export const structureCases: readonly Case[] = [
  onCatalogue({
    id: 'base/filter/containment',
    title: 'A path down to a list returns all its entries, and nothing beside them',
    checks: [rfc6241.filterContainment],
    async run(catalogue, { expect }) {
      const reply = await catalogue.getEntries();

      catalogue.expect(expect, reply, { modules: catalogue.modules });
    },
  }),

  onCatalogue({
    id: 'base/filter/selection',
    title: 'Empty elements return those leaves of every entry, and no others but keys',
    checks: [rfc6241.filterSelection],
    async run(catalogue, { expect }) {
      const { modules, shape } = catalogue;
      catalogue.require(await catalogue.getEntries(), { modules });

      for (const leaves of [['namespace'], ['namespace', shape.detail]]) {
        const reply = await catalogue.getEntries(...leaves.map((name) => catalogue.leaf(name)));

        catalogue.expect(expect, reply, { modules, leaves });
      }
    },
  }),

  onCatalogue({
    id: 'base/filter/selection-with-white-space',
    title: 'An element that holds only white space selects like an empty one',
    checks: [rfc6241.filterSelectionBlank],
    async run(catalogue, { expect }) {
      const selection = { modules: catalogue.modules, leaves: ['namespace'] };
      catalogue.require(await catalogue.getEntries(catalogue.leaf('namespace')), selection);

      const reply = await catalogue.getEntries(catalogue.leaf('namespace', ' \n\t '));

      catalogue.expect(expect, reply, selection);
    },
  }),

  onCatalogue({
    id: 'base/filter/several-subtrees',
    title: 'Two subtrees for one list return both entries, inside one parent or side by side at the top',
    checks: [rfc6241.filterSeveralSubtrees, rfc6241.filterNoDuplicates],
    async run(catalogue, { expect }) {
      const modules = [catalogue.first, catalogue.second];
      const entries = modules.map(({ name }) => catalogue.entry(catalogue.nameIs(name)));
      await catalogue.requireMatchByName();

      const nested = await catalogue.get(catalogue.subtree(...entries));
      catalogue.expect(expect, nested, { modules });

      const sideBySide = await catalogue.get(...entries.map((entry) => catalogue.subtree(entry)));
      catalogue.expect(expect, sideBySide, { modules });
      for (const reply of [nested, sideBySide]) catalogue.expectOneTop(expect.under(rfc6241.filterNoDuplicates), reply);
    },
  }),

  onCatalogue({
    id: 'base/filter/subtrees-of-one-entry',
    title: 'Two subtrees that select different leaves of one entry return it with both',
    checks: [rfc6241.filterSeveralSubtrees],
    async run(catalogue, { expect }) {
      const { first, shape } = catalogue;
      const leaves = ['namespace', shape.detail];
      const selection = { modules: [first], leaves: [shape.keys[0], ...leaves] };
      const entryWith = (...names: string[]): XmlElement =>
        catalogue.entry(catalogue.nameIs(first.name), ...names.map((name) => catalogue.leaf(name)));
      const entries = leaves.map((name) => entryWith(name));
      catalogue.require(await catalogue.get(catalogue.subtree(entryWith(...leaves))), selection);

      const nested = await catalogue.get(catalogue.subtree(...entries));
      catalogue.expect(expect, nested, selection);

      const sideBySide = await catalogue.get(...entries.map((entry) => catalogue.subtree(entry)));
      catalogue.expect(expect, sideBySide, selection);
    },
  }),

  onCatalogue({
    id: 'base/filter/two-top-level-nodes',
    title: 'A filter with subtrees for two top-level nodes returns data of both',
    checks: [rfc6241.filterSeveralSubtrees],
    needs: [anyPlayground],
    impact: 'write',
    async run(catalogue, { playground, expect }) {
      const { first, shape } = catalogue;
      const entry = await playground.createEntry();
      const configuration = toXml([set(entry)]);
      await catalogue.requireMatchByName();
      if (findAll((await catalogue.get(...configuration)).data, entry.leaf).length === 0)
        throw new Blocked('<get> does not return the entry for its subtree alone');

      const reply = await catalogue.get(
        ...configuration,
        catalogue.subtree(catalogue.entry(catalogue.nameIs(first.name))),
      );

      expectEntry(expect, reply, entry);
      const state = nc('data', reply.data?.children.filter(({ ns }) => ns === shape.ns) ?? []);
      catalogue.expect(expect, { ...reply, data: state }, { modules: [first] });
    },
  }),

  onCatalogue({
    id: 'base/filter/overlapping-subtrees',
    title: 'An entry that two subtrees select, one by name and one by namespace, is returned once',
    checks: [rfc6241.filterNoDuplicates],
    async run(catalogue, { expect }) {
      const { first } = catalogue;
      const selection = { modules: [first] };
      const byName = catalogue.entry(catalogue.nameIs(first.name));
      const byNamespace = catalogue.entry(catalogue.leaf('namespace', first.namespace));
      for (const entry of [byName, byNamespace])
        catalogue.require(await catalogue.get(catalogue.subtree(entry)), selection);

      const nested = await catalogue.get(catalogue.subtree(byName, byNamespace));
      catalogue.expect(expect, nested, selection);

      const sideBySide = await catalogue.get(catalogue.subtree(byName), catalogue.subtree(byNamespace));
      catalogue.expect(expect, sideBySide, selection);
    },
  }),

  onCatalogue({
    id: 'base/filter/unknown-node',
    title: 'A node or a namespace that no module has selects nothing, and does not spoil the rest of the filter',
    checks: [rfc6241.filterUnknownNode],
    async run(catalogue, { expect }) {
      const known = catalogue.entry(catalogue.nameIs(catalogue.first.name));
      await catalogue.requireMatchByName();

      for (const subtrees of [
        [catalogue.subtree(known, catalogue.leaf('ncspec-unknown'))],
        [movedTo(FOREIGN_NS, catalogue.leaf('ncspec-unknown')), catalogue.subtree(known)],
      ]) {
        catalogue.expect(expect, await catalogue.get(...subtrees), { modules: [catalogue.first] });
      }
    },
  }),

  onCatalogue({
    id: 'base/filter/attribute',
    title: 'An attribute that no entry has selects no entry',
    checks: [rfc6241.filterAttributeMustMatch],
    async run(catalogue, { expect }) {
      catalogue.require(await catalogue.getEntries(), { modules: catalogue.modules });

      for (const ns of [catalogue.shape.ns, '']) {
        const attributes = [{ ns, name: 'ncspec-colour', value: 'red' }];
        const reply = await catalogue.get(catalogue.subtree({ ...catalogue.entry(), attributes }));

        catalogue.expect(expect, reply, NOTHING);
      }
    },
  }),

  onCatalogue({
    id: 'base/filter/without-type',
    title: 'A filter without a type attribute is applied as a subtree filter',
    checks: [rfc6241.filterTypeDefault],
    async run(catalogue, { expect }) {
      const selection = { modules: catalogue.modules };
      catalogue.require(await catalogue.getEntries(), selection);

      const reply = await catalogue.reader.attempt(get(nc('filter', [catalogue.subtree(catalogue.entry())])));

      catalogue.expect(expect, reply, selection);
    },
  }),
];
