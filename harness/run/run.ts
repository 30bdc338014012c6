import type { Baseline } from '../baseline.ts';
import type { Case, Suite } from '../case.ts';
import { describeEndpoint } from '../client/connect.ts';
import { type CaseResult, REPORT_FORMAT, type Report, type RunOptions, type StaleEntry } from '../report.ts';
import { TOOL } from '../tool.ts';
import { conclude, summarize } from './conclusion.ts';
import { type Progress, runCases } from './run-cases.ts';
import { inRunningOrder } from './selection.ts';
import type { Venue } from './venue.ts';

export interface Plan {
  /** Every suite there is, selected or not. */
  readonly suites: readonly Suite[];
  readonly cases: readonly Case[];
  readonly options: RunOptions;
  readonly command: readonly string[];
}

export async function run(plan: Plan, venue: Venue, progress: Progress = {}): Promise<Report> {
  const { suites, options, command } = plan;
  const { target, device, binding } = venue;
  const startedAt = new Date();
  const { results, leftovers, cutShort } = await runCases(inRunningOrder(plan.cases), venue, {
    ...progress,
    allow: options.allow ?? 'read',
    watchers: suites.flatMap(({ cases }) => cases).filter(({ watches }) => watches),
  });
  const reported = suites.filter(({ name }) => results.some(({ suite }) => suite === name));
  const unclaimed = suites.filter(
    (suite) => options.require.includes(suite.name) && suite.documentsOf(device).length === 0,
  );
  const evidence = {
    options,
    results,
    cutShort,
    leftovers,
    unclaimed: unclaimed.map(({ name }) => name),
    staleBaseline: [],
  };
  return {
    format: REPORT_FORMAT,
    tool: TOOL,
    target: {
      name: target.name,
      endpoint: describeEndpoint(target),
      documents: suites.flatMap((suite) => suite.documentsOf(device)),
      capabilities: device.capabilities,
      playground: binding?.list.toString(),
    },
    command,
    startedAt: startedAt.toISOString(),
    durationMs: Date.now() - startedAt.getTime(),
    summary: summarize(results),
    conclusion: conclude(evidence),
    notices: venue.notices,
    requirements: reported.flatMap(({ requirements }) => requirements),
    ...evidence,
  };
}

export function underBaseline(report: Report, baseline: Baseline, staleBaseline: readonly StaleEntry[]): Report {
  const results = report.results.map((result) => baseline.apply(result));
  const judged = { ...report, results, staleBaseline };
  return { ...judged, conclusion: conclude(judged) };
}

/** The results that can settle a baseline entry. A watcher's pass cannot, if the case that trips it may not have run. */
export function conclusiveResults({ suites, cases }: Plan, { results, cutShort }: Report): readonly CaseResult[] {
  const everyCase = suites.flatMap((suite) => suite.cases);
  if (cases.length === everyCase.length && cutShort === undefined) return results;
  const watchers = new Set(everyCase.filter(({ watches }) => watches).map(({ id }) => id));
  return results.filter(({ id, verdict }) => verdict !== 'pass' || !watchers.has(id));
}
