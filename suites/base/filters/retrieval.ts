import type { Case } from '../../../harness/case.ts';
import { describeReply, type Reply } from '../../../harness/client/reply.ts';
import { get, getConfig, subtreeFilter } from '../../../harness/client/requests.ts';
import type { Expect } from '../../../harness/expect.ts';
import { playground as anyPlayground } from '../../../harness/needs.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { set, toXml } from '../../../harness/playground/edits.ts';
import { type Entry, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { findAll } from '../../../harness/playground/reading.ts';
import { readWhole } from '../../../harness/whole-datastores.ts';
import { NETCONF_NS, nc } from '../../../protocol/netconf/names.ts';
import { childNamed, trimXmlSpace } from '../../../protocol/xml/element.ts';
import { NOTHING } from './catalogue.ts';
import { onCatalogue } from './define.ts';
import { rfc6241 } from './requirements.ts';

export function expectEntry(expect: Expect, reply: Reply, entry: Entry): void {
  expect.accepted(reply);
  const values = findAll(reply.data, entry.leaf).map(({ text }) => trimXmlSpace(text));
  expect.equal(`the values at ${entry.leaf}`, values, [INITIAL_VALUE], reply);
}

/** Counts the other entries without naming them, since they may be the device's own. */
export function expectOnlyEntry(expect: Expect, reply: Reply, entry: Entry): void {
  expectEntry(expect, reply, entry);
  const siblings = findAll(reply.data, entry.parent).flatMap(({ children }) => children);
  const count = siblings.filter(({ name }) => name === entry.steps.at(-1)?.name).length;
  expect.equal('the number of entries', count, 1, reply);
}

export const retrievalCases: readonly Case[] = [
  {
    id: 'base/filter/empty',
    title: 'An empty filter returns an empty <data>, from get and from get-config',
    checks: [rfc6241.filterEmpty, rfc6241.getReturnsData],
    needs: [],
    impact: 'read',
    async run({ open, expect }) {
      const [reader] = await open('reader');

      for (const request of [getConfig('running', subtreeFilter([])), get({ ...subtreeFilter([]), text: '\n  ' })]) {
        const reply = await reader.attempt(request);

        expect.accepted(reply);
        const data = childNamed(reply.xml, NETCONF_NS, 'data');
        expect.under(rfc6241.getReturnsData).that(data !== undefined, '<data>', describeReply(reply), reply);
        expect.equal(
          'the top-level nodes',
          data?.children.map(({ name }) => name),
          [],
          reply,
        );
      }
    },
  },

  onCatalogue({
    id: 'base/get-config/no-state',
    title: 'get-config returns no state data, with a filter for it or without any, and that filter is no error',
    checks: [rfc6241.getConfigNoState, rfc6241.filterUnknownNode],
    async run(catalogue, { expect }) {
      const reply = await catalogue.reader.attempt(getConfig('running', subtreeFilter([catalogue.subtree()])));
      if (reply.accepted) catalogue.expect(expect, reply, NOTHING);

      const whole = await readWhole(catalogue.reader, 'running');
      expect.equal('the number of state entries without a filter', catalogue.entriesIn(whole).length, 0);

      expect.under(rfc6241.filterUnknownNode).accepted(reply);
    },
  }),

  {
    id: 'base/get-config/unfiltered',
    title: 'get-config without a filter returns entries that were just written',
    checks: [rfc6241.getConfigWhole],
    needs: [anyPlayground],
    impact: 'write',
    async run({ open, playground, expect }) {
      const [reader] = await open('reader');
      const entries = await playground.createPair();

      const reply = await reader.attempt(getConfig('running'));

      for (const entry of entries) expectEntry(expect, reply, entry);
    },
  },

  {
    id: 'base/get-config/one-entry',
    title: 'get-config with a filter for one entry returns it without its neighbour',
    checks: [rfc6241.getConfigFiltered],
    needs: [anyPlayground],
    impact: 'write',
    async run({ open, playground, expect }) {
      const [reader] = await open('reader');
      const [entry] = await playground.createPair();

      const reply = await reader.attempt(getConfig('running', subtreeFilter(toXml([set(entry)]))));

      expectOnlyEntry(expect, reply, entry);
    },
  },

  {
    id: 'base/get/configuration',
    title: 'get returns an entry of the running configuration',
    checks: [rfc6241.getIncludesRunning],
    needs: [anyPlayground],
    impact: 'write',
    async run({ open, playground, expect }) {
      const [reader] = await open('reader');
      const entry = await playground.createEntry();

      const reply = await reader.attempt(get(subtreeFilter(toXml([set(entry)]))));

      expectEntry(expect, reply, entry);
    },
  },

  onCatalogue({
    id: 'base/get/unfiltered',
    title: 'get without a filter returns configuration and state',
    checks: [rfc6241.getWhole],
    needs: [anyPlayground],
    // All the state of a router in service includes its routing tables.
    impact: 'disrupt',
    async run(catalogue, { playground, expect }) {
      const entry = await playground.createEntry();
      const filtered = await catalogue.reader.perform(get(subtreeFilter(toXml([set(entry)]))));
      if (findAll(filtered.data, entry).length === 0)
        throw new Blocked('<get> returns no configuration with a filter either');

      const reply = await catalogue.reader.attempt({ body: nc('get'), confidential: true });

      if (reply.errors.some(({ tag }) => tag === 'too-big')) throw new Blocked('the target finds its reply too big');
      expectEntry(expect, reply, entry);
      expect.equal('the number of modules', catalogue.entriesIn(reply.data).length, catalogue.modules.length, reply);
    },
  }),
];
