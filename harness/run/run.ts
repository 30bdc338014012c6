import type { Case, Suite } from '../case.ts';
import { describeEndpoint } from '../client/connect.ts';
import type { Setting } from '../needs.ts';
import { REPORT_FORMAT, type Report, type RunOptions } from '../report.ts';
import { TOOL } from '../tool.ts';
import { conclude, summarize } from './conclusion.ts';
import { type Progress, runCases } from './run-cases.ts';
import { inRunningOrder } from './selection.ts';

export interface Plan {
  readonly suites: readonly Suite[];
  readonly cases: readonly Case[];
  readonly options: RunOptions;
  readonly command: readonly string[];
}

export async function run(plan: Plan, setting: Setting, progress: Progress = {}): Promise<Report> {
  const { options, command } = plan;
  const { target, device, binding } = setting;
  const startedAt = new Date();
  const { results, leftovers } = await runCases(inRunningOrder(plan.cases), setting, {
    ...progress,
    allow: options.allow ?? 'read',
    timeoutMs: options.timeoutMs,
  });
  return {
    format: REPORT_FORMAT,
    tool: TOOL,
    target: {
      name: target.name,
      endpoint: describeEndpoint(target),
      capabilities: device.capabilities,
      playground: binding?.list.toString(),
    },
    options,
    command,
    startedAt: startedAt.toISOString(),
    durationMs: Date.now() - startedAt.getTime(),
    summary: summarize(results),
    conclusion: conclude(results, options),
    leftovers,
    requirements: plan.suites.flatMap(({ requirements }) => requirements),
    results,
  };
}
