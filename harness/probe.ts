import type { Suite } from './case.ts';
import { describeEndpoint } from './client/connect.ts';
import type { ListedModule } from './discovery.ts';
import { IMPACTS, type Impact, type Probe } from './report.ts';
import { obstacleTo } from './run/ruling.ts';
import type { Venue } from './run/venue.ts';

/** What a run would do, worked out without sending anything more. */
export function probe(venue: Venue, suites: readonly Suite[]): Probe {
  const { target, device, binding, notices } = venue;
  const byName = (a: ListedModule, b: ListedModule): number => a.name.localeCompare(b.name);
  return {
    name: target.name,
    endpoint: describeEndpoint(target),
    capabilities: device.capabilities,
    modules: [...device.modules.values()].sort(byName),
    playground: binding && { list: String(binding.list), origin: binding.origin },
    notices,
    suites: suites.map((suite) => {
      const outlooks = suite.cases.map((testCase) => ({ testCase, obstacle: obstacleTo(testCase, venue, 'disrupt') }));
      const ready = (impact: Impact): number =>
        outlooks.filter(({ testCase, obstacle }) => !obstacle && testCase.impact === impact).length;
      return {
        name: suite.name,
        documents: suite.documentsOf(device),
        ready: Object.fromEntries(IMPACTS.map((impact) => [impact, ready(impact)])),
        notApplicable: outlooks.filter(({ obstacle }) => obstacle?.verdict === 'not-applicable').length,
        blocked: outlooks.flatMap(({ testCase, obstacle }) =>
          obstacle?.verdict === 'blocked' ? [{ id: testCase.id, message: obstacle.message }] : [],
        ),
      };
    }),
  };
}
