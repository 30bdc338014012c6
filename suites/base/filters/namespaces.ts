import type { Case } from '../../../harness/case.ts';
import { describeReply, type Reply } from '../../../harness/client/reply.ts';
import { base11 } from '../../../harness/needs.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { NETCONF_NS } from '../../../protocol/netconf/names.ts';
import type { XmlElement } from '../../../protocol/xml/element.ts';
import { NOTHING } from './catalogue.ts';
import { onCatalogue } from './define.ts';
import { rfc6241 } from './requirements.ts';

export const FOREIGN_NS = 'urn:ncspec:unknown';

export function movedTo(ns: string, node: XmlElement): XmlElement {
  return { ...node, ns, children: node.children.map((child) => movedTo(ns, child)) };
}

/** The writer takes a prefix for an element whose namespace is not the default one. */
function prefixed(node: XmlElement): XmlElement {
  return { ...node, prefixes: { '': NETCONF_NS, any: node.ns }, children: node.children.map(prefixed) };
}

// The wildcard came with base:1.1. It is a legal request, but one that has killed servers in service.
const WILDCARD: Pick<Case, 'checks' | 'needs' | 'impact' | 'hazard'> = {
  checks: [rfc6241.filterNamespaceWildcard],
  needs: [base11],
  impact: 'disrupt',
  hazard: 'crash',
};

export const namespaceCases: readonly Case[] = [
  onCatalogue({
    id: 'base/filter/other-namespace',
    title: 'The right names in another namespace select nothing, at the top or further down',
    checks: [rfc6241.filterNamespaceMatches],
    async run(catalogue, { expect }) {
      const entry = catalogue.entry();
      catalogue.require(await catalogue.getEntries(), { modules: catalogue.modules });

      let refusal: Reply | undefined;
      for (const subtree of [
        movedTo(FOREIGN_NS, catalogue.subtree(entry)),
        catalogue.subtree(movedTo(FOREIGN_NS, entry)),
      ]) {
        const reply = await catalogue.get(subtree);

        if (reply.accepted) catalogue.expect(expect, reply, NOTHING);
        else refusal = reply;
      }
      // That a node which no model has is no error is the matter of base/filter/unknown-node.
      if (refusal) throw new Blocked(`the target refuses a filter in an unknown namespace: ${describeReply(refusal)}`);
    },
  }),

  onCatalogue({
    id: 'base/filter/prefixed',
    title: 'A filter with a prefix of its own choosing selects the same',
    checks: [rfc6241.filterPrefixIrrelevant],
    async run(catalogue, { expect }) {
      const subtree = catalogue.subtree(catalogue.entry(catalogue.nameIs(catalogue.first.name)));
      await catalogue.requireMatchByName();

      const reply = await catalogue.get(prefixed(subtree));

      catalogue.expect(expect, reply, { modules: [catalogue.first] });
    },
  }),

  onCatalogue({
    id: 'base/filter/no-namespace',
    title: 'A filter without any namespace finds its nodes',
    ...WILDCARD,
    async run(catalogue, { expect }) {
      const subtree = catalogue.subtree(catalogue.entry(catalogue.nameIs(catalogue.first.name)));
      await catalogue.requireMatchByName();

      const reply = await catalogue.get(movedTo('', subtree));

      catalogue.expect(expect, reply, { modules: [catalogue.first] });
    },
  }),

  onCatalogue({
    id: 'base/filter/no-namespace-below-top',
    title: 'Elements without a namespace, inside one that has a namespace, find their nodes',
    ...WILDCARD,
    async run(catalogue, { expect }) {
      const entry = catalogue.entry(catalogue.nameIs(catalogue.first.name));
      await catalogue.requireMatchByName();

      const reply = await catalogue.get(catalogue.subtree(movedTo('', entry)));

      catalogue.expect(expect, reply, { modules: [catalogue.first] });
    },
  }),
];
