import { nc } from '../../../../protocol/netconf/names.ts';
import { RpcError } from '../../../../protocol/netconf/rpc-error.ts';
import { type Override, override } from '../../../core/rulebook.ts';
import { get } from '../../../operations/retrieval.ts';
import { filterRules } from '../../../read/filter.ts';
import { readRules } from '../../../read/read.ts';
import { around, type Fault } from '../../fault.ts';
import { filterOf, withFilter } from './rewriting.ts';

function emptyWithoutFilter(operation: string): Override {
  return around(operation, (call, proceed) => proceed(filterOf(call) ? call : withFilter(call, nc('filter'))));
}

export const retrievalFaults: readonly Fault[] = [
  {
    id: 'base/empty-filter-returns-all',
    summary: 'A filter without elements is taken for no filter.',
    breaks: ['rfc6241/filter-empty'],
    overrides: [
      override(filterRules, (base) => ({
        readFilter(element, offersXpath) {
          const filter = base.readFilter(element, offersXpath);
          return filter.kind === 'subtree' && filter.element.children.length === 0 ? { kind: 'none' } : filter;
        },
      })),
    ],
  },
  {
    id: 'base/untyped-filter-ignored',
    summary: 'A filter without a type is not applied.',
    breaks: ['rfc6241/filter-type-default'],
    overrides: [
      override(filterRules, (base) => ({
        readFilter: (filter, offersXpath) =>
          base.readFilter(filter?.attributes.length ? filter : undefined, offersXpath),
      })),
    ],
  },
  {
    id: 'base/empty-result-answered-ok',
    summary: 'A get that finds nothing is answered with <ok/>.',
    breaks: ['rfc6241/get-returns-data'],
    overrides: [around('get', (call, proceed) => proceed(call).filter(({ children }) => children.length > 0))],
  },
  {
    id: 'base/no-match-answered-ok',
    summary: 'A get whose filter has content, and matches nothing, is answered with <ok/>.',
    breaks: ['rfc6241/filter-namespace-matches', 'rfc6241/filter-match-fails'],
    overrides: [
      around('get', (call, proceed) =>
        proceed(call).filter(({ children }) => children.length > 0 || !filterOf(call)?.children.length),
      ),
    ],
  },
  {
    id: 'base/get-config-needs-filter',
    summary: 'get-config without a filter is read as having an empty one.',
    breaks: ['rfc6241/get-config-whole'],
    overrides: [emptyWithoutFilter('get-config')],
  },
  {
    id: 'base/get-needs-filter',
    summary: 'get without a filter is read as having an empty one.',
    breaks: ['rfc6241/get-whole'],
    overrides: [emptyWithoutFilter('get')],
  },
  {
    id: 'base/get-config-shares-get',
    summary: 'get-config on running is served by the code of get.',
    breaks: ['rfc6241/get-config-no-state'],
    overrides: [
      around('get-config', (call, proceed) =>
        call.parameters.container('source').has('running') ? get(call) : proceed(call),
      ),
    ],
  },
  {
    id: 'base/unfiltered-get-config-has-state',
    summary: 'State data is kept out of get-config only where a filter is applied.',
    breaks: ['rfc6241/get-config-no-state'],
    overrides: [
      around('get-config', (call, proceed) =>
        call.parameters.container('source').has('running') && !filterOf(call) ? get(call) : proceed(call),
      ),
    ],
  },
  {
    id: 'base/state-filter-refused',
    summary: 'A filter of get-config that names state data is an error.',
    breaks: ['rfc6241/filter-unknown-node'],
    overrides: [
      around('get-config', (call, proceed) => {
        const tops = filterOf(call)?.children.map(({ ns, name }) => call.server.schema.root.child(ns, name)) ?? [];
        if (tops.some((top) => top?.kind === 'container' && !top.config))
          throw new RpcError('invalid-value', 'This is no configuration.');
        return proceed(call);
      }),
    ],
  },
  {
    id: 'base/get-without-configuration',
    summary: 'get returns state data only.',
    breaks: ['rfc6241/get-includes-running'],
    overrides: [
      override(readRules, (base) => ({
        treeOf: (server, source) => (source === 'running-and-state' ? server.state() : base.treeOf(server, source)),
      })),
    ],
  },
];
