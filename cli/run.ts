import { dirname } from 'node:path';
import { Baseline } from '../harness/baseline.ts';
import { describeEndpoint } from '../harness/client/connect.ts';
import type { Impact, Report, Shard } from '../harness/report.ts';
import { conclusiveResults, type Plan, run, underBaseline } from '../harness/run/run.ts';
import { selectCases, selectShard, selectSuites } from '../harness/run/selection.ts';
import { choosePlayground, noticeForeignChanges, survey } from '../harness/run/survey.ts';
import type { Venue } from '../harness/run/venue.ts';
import { writeFileAtomically } from '../protocol/atomic-file.ts';
import { InputError } from '../protocol/text-file.ts';
import { documentTitle } from '../reports/explanation.ts';
import { oneLine } from '../reports/plain-text.ts';
import { renderOutcome, renderResultLine } from '../reports/terminal.ts';
import { suites } from '../suites/index.ts';
import { withInterruption } from './interruption.ts';
import { type ConnectionFlags, limitsOf, reachTarget, sshWords } from './reach-target.ts';
import { prepareFolder, writeReportFiles, writingTo } from './report-files.ts';
import { Screen } from './screen.ts';

export interface RunFlags extends ConnectionFlags {
  readonly suite?: string[];
  readonly case?: string[];
  readonly allow?: Impact;
  readonly require?: string[];
  readonly strict?: boolean;
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
  readonly shard?: Shard;
  readonly out: string;
  readonly fault?: string[];
  readonly variant?: string[];
}

const knownIds = suites.flatMap(({ cases }) => cases.map(({ id }) => id));

/** Every mistake in the command is found before the target is touched. */
export async function runCommand(argument: string | undefined, flags: RunFlags): Promise<void> {
  const { fault: faults = [], variant: variants = [] } = flags;
  const cases = chooseCases(flags);
  if (flags.updateBaseline && flags.baseline === undefined)
    throw new InputError('--update-baseline needs --baseline FILE');
  const baseline =
    flags.baseline === undefined ? undefined : Baseline.read(flags.baseline, { mayBeMissing: flags.updateBaseline });

  if (argument !== undefined) {
    if (faults.length + variants.length > 0) {
      throw new InputError('--fault and --variant change the embedded server, so they cannot go with a target');
    }
    const { venue } = await reachTarget(argument, flags);
    return runOn(venue, planFor(venue, cases, [argument, ...sshWords(flags)], flags), baseline, flags);
  }
  if (sshWords(flags).length > 0)
    throw new InputError(`${sshWords(flags)[0]} needs a target, such as ssh://user@host:830`);
  const { withEmbeddedServer } = await import('./embedded.ts');
  const words = [...variants.flatMap((id) => ['--variant', id]), ...faults.flatMap((id) => ['--fault', id])];
  return withEmbeddedServer({ faults, variants }, async (target) => {
    const venue = await survey(target, limitsOf(flags));
    return runOn(venue, planFor(venue, cases, words, flags), baseline, flags);
  });
}

function chooseCases({ suite: names = [], case: globs = [], require: required = [], shard }: RunFlags): Plan['cases'] {
  const cases = selectCases(selectSuites(suites, names), globs);
  for (const suite of required.length > 0 ? selectSuites(suites, required) : []) {
    if (!suite.cases.some((each) => cases.includes(each))) {
      throw new InputError(`--require ${suite.name} cannot be met: --suite or --case leaves out all of its cases`);
    }
  }
  return shard ? selectShard(cases, shard) : cases;
}

function planFor({ target }: Venue, cases: Plan['cases'], targetWords: readonly string[], flags: RunFlags): Plan {
  const options = {
    allow: flags.allow ?? target.allow,
    suites: flags.suite ?? [],
    cases: flags.case ?? [],
    require: flags.require ?? [],
    strict: flags.strict ?? false,
    shard: flags.shard,
    timeoutMs: flags.timeout,
  };
  return {
    suites,
    cases,
    options,
    command: ['ncspec', 'run', ...targetWords, ...(flags.allow ? ['--allow', flags.allow] : [])],
  };
}

async function runOn(venue: Venue, plan: Plan, baseline: Baseline | undefined, flags: RunFlags): Promise<void> {
  const screen = new Screen();
  prepareFolder(flags.out);
  if (flags.updateBaseline && flags.baseline !== undefined) prepareFolder(dirname(flags.baseline));

  const plain = await withInterruption(async (interruption) => {
    if ((plan.options.allow ?? 'read') !== 'read' && plan.cases.some(({ impact }) => impact !== 'read')) {
      await noticeForeignChanges(venue);
      await choosePlayground(venue);
    }
    introduce(screen, venue, plan);
    let done = 0;
    return run(plan, venue, {
      interruption,
      onStart: ({ id }) => screen.status(`[${done + 1}/${plan.cases.length}] ${id}`),
      onResult(result) {
        done++;
        // What did not run is listed at the end, by cause.
        if (result.transcript.length > 0)
          screen.line(renderResultLine(baseline?.apply(result) ?? result, screen.paint));
      },
    });
  });

  const results = conclusiveResults(plan, plain);
  const inForce =
    baseline && flags.updateBaseline
      ? saveUpdated(screen, baseline, { ...plain, results }, flags.baseline ?? '')
      : baseline;
  const report = inForce ? underBaseline(plain, inForce, inForce.staleEntries(results, knownIds)) : plain;
  screen.write(renderOutcome(report, screen.paint));
  screen.line(screen.paint('dim', `reports: ${writeReportFiles(report, flags.out).join(', ')}`));
  process.exitCode = report.conclusion.exitCode;
}

function introduce(screen: Screen, { target, device, binding, notices }: Venue, { options }: Plan): void {
  screen.line(screen.paint('bold', oneLine(`${target.name} at ${describeEndpoint(target)}`)));
  screen.line(
    `claims: ${suites
      .flatMap((suite) => suite.documentsOf(device))
      .map(documentTitle)
      .join(', ')}`,
  );
  screen.line(oneLine(`allow: ${options.allow ?? 'read'}; playground: ${binding?.list ?? 'none'}`));
  for (const notice of notices) screen.line(screen.paint('yellow', oneLine(notice)));
  screen.line('');
}

function saveUpdated(screen: Screen, baseline: Baseline, { results, cutShort }: Report, file: string): Baseline {
  if (cutShort !== undefined) {
    screen.line(screen.paint('yellow', oneLine(`${file} is not updated, because ${cutShort}`)));
    return baseline;
  }
  const updated = baseline.updated(results, knownIds);
  writingTo(file, () => writeFileAtomically(file, updated.toString()));
  screen.line(oneLine(`${file} is updated`));
  return updated;
}
