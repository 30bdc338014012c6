import { nc } from '../../../../protocol/netconf/names.ts';
import { RpcError } from '../../../../protocol/netconf/rpc-error.ts';
import type { XmlElement } from '../../../../protocol/xml/element.ts';
import { override } from '../../../core/rulebook.ts';
import { filterRules } from '../../../read/filter.ts';
import { subtreeRules } from '../../../read/subtree-filter.ts';
import { around, crash, type Fault, staysDown } from '../../fault.ts';
import { concatenating, filterOf, isContentMatch, misreadingSiblings, withFilter } from './rewriting.ts';

const descendants = (node: XmlElement | undefined): XmlElement[] =>
  node?.children.flatMap((child) => [child, ...descendants(child)]) ?? [];
const isSelection = (node: XmlElement): boolean => node.children.length === 0 && !isContentMatch(node);
const matchesIn = ({ children }: XmlElement): string =>
  children
    .filter(isContentMatch)
    .map(({ name, text }) => `${name}=${text}`)
    .join();

const namespaceFaults: readonly Fault[] = [
  {
    id: 'base/filter-namespace-ignored',
    summary: 'Filter elements are compared by their local names.',
    breaks: ['rfc6241/filter-namespace-matches'],
    overrides: [override(subtreeRules, () => ({ namespaceMatches: () => true }))],
  },
  {
    id: 'base/filter-without-wildcard',
    summary: 'A filter element without a namespace matches nothing.',
    breaks: ['rfc6241/filter-namespace-wildcard'],
    overrides: [override(subtreeRules, () => ({ namespaceMatches: (filter, ns) => filter.ns === ns }))],
  },
  {
    id: 'base/filter-without-namespace-crashes',
    summary: 'A filter element without a namespace kills the server.',
    breaks: ['rfc6241/filter-namespace-wildcard'],
    overrides: [
      staysDown,
      ...['get', 'get-config'].map((name) =>
        around(name, (call, proceed) => {
          if (descendants(filterOf(call)).some(({ ns }) => ns === '')) crash(call.server);
          return proceed(call);
        }),
      ),
    ],
  },
  {
    id: 'base/filter-namespace-must-be-known',
    summary: 'A filter element in a namespace that no module has is an error.',
    breaks: ['rfc6241/filter-unknown-node'],
    overrides: [
      around('get', (call, proceed) => {
        const isUnknown = ({ ns }: XmlElement): boolean => ns !== '' && !call.server.schema.moduleByNamespace(ns);
        if (descendants(filterOf(call)).some(isUnknown)) throw new RpcError('invalid-value', 'No such namespace.');
        return proceed(call);
      }),
    ],
  },
  {
    id: 'base/filter-prefix-unresolved',
    summary: 'The namespace of a filter element is taken from xmlns, whatever its prefix.',
    breaks: ['rfc6241/filter-prefix-irrelevant'],
    overrides: [
      override(subtreeRules, (base) => ({
        namespaceMatches: (filter, ns) => base.namespaceMatches({ ...filter, ns: filter.prefixes[''] ?? '' }, ns),
      })),
    ],
  },
];

const structureFaults: readonly Fault[] = [
  {
    id: 'base/filter-attributes-ignored',
    summary: 'Attributes in a filter are not looked at.',
    breaks: ['rfc6241/filter-attribute-must-match'],
    overrides: [override(subtreeRules, () => ({ attributesMatch: () => true }))],
  },
  {
    id: 'base/filter-top-level-only',
    summary: 'Only the top-level elements of a filter are applied.',
    breaks: ['rfc6241/filter-containment', 'rfc6241/get-config-filtered'],
    overrides: [
      override(filterRules, (base) => ({
        readFilter: (filter, offersXpath) =>
          base.readFilter(
            filter && { ...filter, children: filter.children.map((top) => ({ ...top, children: [] })) },
            offersXpath,
          ),
      })),
    ],
  },
  {
    id: 'base/filter-first-selection-only',
    summary: 'Of several empty siblings, only the first selects.',
    breaks: ['rfc6241/filter-selection'],
    overrides: [
      misreadingSiblings((all) => all.filter((node) => !isSelection(node) || node === all.find(isSelection))),
    ],
  },
  {
    id: 'base/filter-text-untrimmed',
    summary: 'White space in a leaf of a filter is text to be matched.',
    breaks: ['rfc6241/filter-selection-blank', 'rfc6241/filter-match-trimmed'],
    overrides: [
      override(subtreeRules, () => ({ contentOf: ({ children, text }) => (children.length > 0 ? '' : text) })),
    ],
  },
  {
    id: 'base/filter-siblings-by-name',
    summary: 'The children of a filter element are kept in a map by name, so the last of a name wins.',
    breaks: ['rfc6241/filter-several-subtrees'],
    overrides: [misreadingSiblings((all) => [...new Map(all.map((node) => [node.name, node])).values()])],
  },
  {
    id: 'base/filter-results-concatenated',
    summary: 'Each top-level subtree of a filter is answered by itself.',
    breaks: ['rfc6241/filter-no-duplicates'],
    overrides: [concatenating((filter) => filter.children.map((top) => ({ ...filter, children: [top] })))],
  },
  {
    id: 'base/filter-repeats-top-container',
    summary: 'With several subtrees, each entry comes once, but in a top-level container of its own.',
    breaks: ['rfc6241/filter-no-duplicates'],
    overrides: [
      around('get', (call, proceed) => {
        if ((filterOf(call)?.children.length ?? 0) < 2) return proceed(call);
        const split = (top: XmlElement): XmlElement[] => top.children.map((child) => ({ ...top, children: [child] }));
        return proceed(call).map((data) => ({ ...data, children: data.children.flatMap(split) }));
      }),
    ],
  },
  {
    id: 'base/filter-first-module-only',
    summary: 'A filter is handed to the module of its first element, which ignores the subtrees of others.',
    breaks: ['rfc6241/filter-several-subtrees'],
    overrides: [
      around('get', (call, proceed) => {
        const filter = filterOf(call);
        const children = filter?.children.filter(({ ns }) => ns === filter.children[0]?.ns) ?? [];
        return proceed(filter ? withFilter(call, { ...filter, children }) : call);
      }),
    ],
  },
  {
    id: 'base/filter-entry-visited-once',
    summary: 'Of the subtrees that match an entry by the same values, only the first selects in it.',
    breaks: ['rfc6241/filter-several-subtrees'],
    overrides: [
      misreadingSiblings((all) =>
        all.filter(
          (node) =>
            matchesIn(node) === '' ||
            node === all.find((other) => other.name === node.name && matchesIn(other) === matchesIn(node)),
        ),
      ),
    ],
  },
  {
    id: 'base/filter-checked-against-schema',
    summary: 'A filter is parsed like data, so a child that a top-level node lacks is an error.',
    breaks: ['rfc6241/filter-unknown-node'],
    overrides: [
      around('get', (call, proceed) => {
        for (const top of filterOf(call)?.children ?? []) {
          const schema = call.server.schema.root.child(top.ns, top.name);
          const unknown = top.children.find(({ name }) => schema?.kind === 'container' && !schema.child(top.ns, name));
          if (unknown)
            throw new RpcError('unknown-element', 'No such node.', { info: [nc('bad-element', unknown.name)] });
        }
        return proceed(call);
      }),
    ],
  },
];

const matchFaults: readonly Fault[] = [
  {
    id: 'base/filter-match-returns-only-itself',
    summary: 'A content match that stands alone returns its own leaf and not its siblings.',
    breaks: ['rfc6241/filter-match-selects-siblings'],
    overrides: [override(subtreeRules, () => ({ selectsWholeParent: () => false }))],
  },
  {
    id: 'base/filter-match-by-prefix',
    summary: 'A content match compares only as many characters as the filter has.',
    breaks: ['rfc6241/filter-match-exact'],
    overrides: [override(subtreeRules, () => ({ valueMatches: (held, wanted) => held.startsWith(wanted) }))],
  },
  {
    id: 'base/filter-match-collapsed',
    summary: 'Runs of white space in a content match become one blank.',
    breaks: ['rfc6241/filter-match-exact'],
    overrides: [
      override(subtreeRules, (base) => ({ contentOf: (filter) => base.contentOf(filter).replace(/\s+/g, ' ') })),
    ],
  },
  {
    id: 'base/filter-matches-ored',
    summary: 'One content match that holds is enough.',
    breaks: ['rfc6241/filter-match-all'],
    overrides: [override(subtreeRules, () => ({ siblingsMatch: (outcomes) => outcomes.some(Boolean) }))],
  },
  {
    id: 'base/filter-match-overrides-siblings',
    summary: 'A content match that holds returns the whole entry, whatever stands beside it.',
    breaks: ['rfc6241/filter-match-with-selection', 'rfc6241/filter-match-with-containment'],
    overrides: [override(subtreeRules, () => ({ selectsWholeParent: () => true }))],
  },
  {
    id: 'base/filter-selection-overrides-match',
    summary: 'Beside an empty element, a content match is read as another empty one.',
    breaks: ['rfc6241/filter-match-fails'],
    overrides: [
      misreadingSiblings((all) => (all.some(isSelection) ? all.map((node) => ({ ...node, text: '' })) : all)),
    ],
  },
];

export const subtreeFaults: readonly Fault[] = [...namespaceFaults, ...structureFaults, ...matchFaults];
