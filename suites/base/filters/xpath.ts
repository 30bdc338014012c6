import type { Case } from '../../../harness/case.ts';
import type { Reply } from '../../../harness/client/reply.ts';
import { get, getConfig, xpathFilter } from '../../../harness/client/requests.ts';
import { playground as anyPlayground, richPlayground, xpath } from '../../../harness/needs.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { set } from '../../../harness/playground/edits.ts';
import { type Entry, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import type { Place } from '../../../harness/playground/place.ts';
import { findAll } from '../../../harness/playground/reading.ts';
import { nc } from '../../../protocol/netconf/names.ts';
import { NO_PREFIXES } from '../../../protocol/xml/element.ts';
import { type Catalogue, NOTHING } from './catalogue.ts';
import { onCatalogue } from './define.ts';
import { rfc6241 } from './requirements.ts';
import { expectOnlyEntry } from './retrieval.ts';

function select({ reader, shape }: Catalogue, text: string): Promise<Reply> {
  return reader.attempt(get(xpathFilter({ text, prefixes: { c: shape.ns } })));
}

async function requirePlainPath(catalogue: Catalogue): Promise<void> {
  catalogue.require(await select(catalogue, catalogue.pathTo(catalogue.first)), { modules: [catalogue.first] });
}

export const xpathCases: readonly Case[] = [
  onCatalogue({
    id: 'base/xpath/entry',
    title: 'A path with a predicate returns that entry, whole, or nothing if there is none',
    checks: [rfc6241.xpathSelects],
    needs: [xpath],
    async run(catalogue, { expect }) {
      const { first } = catalogue;

      const present = await select(catalogue, catalogue.pathTo(first));
      catalogue.expect(expect, present, { modules: [first] });

      const absent = await select(catalogue, catalogue.pathTo({ ...first, name: 'ncspec-no-such-module' }));
      catalogue.expect(expect, absent, NOTHING);
    },
  }),

  {
    id: 'base/xpath/get-config',
    title: 'get-config with a path to one entry returns it without its neighbour',
    checks: [rfc6241.xpathSelects],
    needs: [xpath, anyPlayground],
    impact: 'write',
    async run({ open, playground, expect }) {
      const [reader] = await open('reader');
      const [entry] = await playground.createPair();

      const reply = await reader.attempt(getConfig('running', xpathFilter(entry.xpath())));

      expectOnlyEntry(expect, reply, entry);
    },
  },

  onCatalogue({
    id: 'base/xpath/leaf-with-keys',
    title: "A selected leaf comes inside its ancestors, with its entry's keys and no other sibling",
    checks: [rfc6241.xpathAncestorsAndKeys],
    needs: [xpath],
    async run(catalogue, { expect }) {
      const { first, shape } = catalogue;
      await requirePlainPath(catalogue);

      const reply = await select(catalogue, `${catalogue.pathTo(first)}/c:namespace`);

      catalogue.expect(expect, reply, { modules: [first], leaves: [...shape.keys, 'namespace'] });
    },
  }),

  {
    id: 'base/xpath/keys-of-all-ancestors',
    title: 'A leaf selected in a nested list comes with the keys of both entries around it',
    checks: [rfc6241.xpathAncestorsAndKeys],
    needs: [xpath, richPlayground, anyPlayground],
    impact: 'write',
    async run({ open, playground, expect }) {
      const [reader] = await open('reader');
      const leafIn = (entry: Entry): Place => entry.entry('item', { id: 'one' }).child('value');
      const entry = await playground.createEntry((created) => [set(leafIn(created), INITIAL_VALUE)]);
      const leaf = leafIn(entry);
      const { data } = await reader.perform(getConfig('running', xpathFilter(entry.xpath())));
      if (findAll(data, leaf).length === 0) throw new Blocked('a path to the outer entry does not return it whole');

      const reply = await reader.attempt(getConfig('running', xpathFilter(leaf.xpath())));

      expect.accepted(reply);
      for (const place of [entry.keyLeaf, leaf.parent.child('id'), leaf]) {
        expect.equal(`the number of ${place}`, findAll(reply.data, place).length, 1, reply);
      }
    },
  },

  onCatalogue({
    id: 'base/xpath/overlapping-union',
    title: 'The union of an entry and one of its leaves returns the entry once',
    checks: [rfc6241.xpathNoDuplicates],
    needs: [xpath],
    async run(catalogue, { expect }) {
      const path = catalogue.pathTo(catalogue.first);
      await requirePlainPath(catalogue);

      const reply = await select(catalogue, `${path}/c:namespace | ${path}`);

      catalogue.expect(expect, reply, { modules: [catalogue.first] });
    },
  }),

  onCatalogue({
    id: 'base/xpath/core-functions',
    title: 'A predicate may use concat, starts-with, string-length and not',
    checks: [rfc6241.xpathCoreFunctions],
    needs: [xpath],
    async run(catalogue, { expect }) {
      const { first, shape, path } = catalogue;
      const key = `c:${shape.keys[0]}`;
      await requirePlainPath(catalogue);

      const begins = `starts-with(concat('x', ${key}), 'x${first.name}')`;
      const reply = await select(
        catalogue,
        `${path}[${begins} and not(string-length(${key}) != ${first.name.length})]`,
      );

      catalogue.expect(expect, reply, { modules: [first] });
    },
  }),

  onCatalogue({
    id: 'base/xpath/relative-path',
    title: 'A path without the leading slash selects the same',
    checks: [rfc6241.xpathContextIsRoot],
    needs: [xpath],
    async run(catalogue, { expect }) {
      await requirePlainPath(catalogue);

      const reply = await select(catalogue, catalogue.pathTo(catalogue.first).slice(1));

      catalogue.expect(expect, reply, { modules: [catalogue.first] });
    },
  }),

  onCatalogue({
    id: 'base/xpath/prefix-declared-above',
    title: 'A prefix that is declared on <get> can be used in the expression',
    checks: [rfc6241.xpathPrefixesInScope],
    needs: [xpath],
    async run(catalogue, { expect }) {
      const { body } = get(xpathFilter({ text: catalogue.pathTo(catalogue.first), prefixes: NO_PREFIXES }));
      await requirePlainPath(catalogue);

      const reply = await catalogue.reader.attempt({ body: { ...body, prefixes: { c: catalogue.shape.ns } } });

      catalogue.expect(expect, reply, { modules: [catalogue.first] });
    },
  }),

  onCatalogue({
    id: 'base/xpath/not-a-node-set',
    title: 'An expression that gives a number, a string or a boolean gets invalid-value',
    checks: [rfc6241.xpathNodeSetOnly],
    needs: [xpath],
    async run(catalogue, { expect }) {
      await requirePlainPath(catalogue);

      for (const conversion of ['count', 'string', 'boolean']) {
        const reply = await select(catalogue, `${conversion}(${catalogue.pathTo(catalogue.first)})`);

        expect.error(reply, { tag: 'invalid-value' });
      }
    },
  }),

  {
    id: 'base/xpath/without-select',
    title: 'An XPath filter without a select attribute is refused',
    checks: [rfc6241.xpathSelectRequired],
    needs: [xpath],
    impact: 'disrupt',
    hazard: 'crash',
    async run({ open, expect }) {
      const [reader] = await open('reader');
      await reader.perform(get(xpathFilter({ text: '/*[false()]', prefixes: NO_PREFIXES })));

      const reply = await reader.attempt(get(nc('filter', '', [{ ns: '', name: 'type', value: 'xpath' }])));

      expect.refused(reply);
    },
  },
];
