import { describeEndpoint } from '../harness/client/connect.ts';
import type { Impact } from '../harness/report.ts';
import { run } from '../harness/run/run.ts';
import { selectCases, selectSuites } from '../harness/run/selection.ts';
import { survey } from '../harness/run/survey.ts';
import type { Target } from '../harness/target/target.ts';
import { loadTargetFile } from '../harness/target/target-file.ts';
import { InputError } from '../protocol/text-file.ts';
import { oneLine } from '../reports/plain-text.ts';
import { renderOutcome, renderResultLine } from '../reports/terminal.ts';
import { suites as allSuites } from '../suites/index.ts';
import { prepareFolder, writeReportFiles } from './report-files.ts';
import { Screen } from './screen.ts';

export interface RunFlags {
  readonly suite?: string[];
  readonly case?: string[];
  readonly allow?: Impact;
  readonly strict?: boolean;
  readonly timeout: number;
  readonly out: string;
  readonly fault?: string[];
  readonly variant?: string[];
}

export async function runCommand(targetFile: string | undefined, flags: RunFlags): Promise<void> {
  const { fault: faults = [], variant: variants = [] } = flags;
  if (targetFile !== undefined) {
    if (faults.length + variants.length > 0) {
      throw new InputError('--fault and --variant change the embedded server, so they cannot go with a target');
    }
    return runAgainst(loadTargetFile(targetFile), [targetFile], flags);
  }
  const { withEmbeddedServer } = await import('./embedded.ts');
  const words = [...variants.flatMap((id) => ['--variant', id]), ...faults.flatMap((id) => ['--fault', id])];
  return withEmbeddedServer({ faults, variants }, (target) => runAgainst(target, words, flags));
}

async function runAgainst(target: Target, targetWords: readonly string[], flags: RunFlags): Promise<void> {
  const { suite: suiteNames = [], case: globs = [], strict = false, timeout: timeoutMs } = flags;
  const suites = selectSuites(allSuites, suiteNames);
  const cases = selectCases(suites, globs);
  const options = { allow: flags.allow ?? target.allow, suites: suiteNames, cases: globs, strict, timeoutMs };
  const command = ['ncspec', 'run', ...targetWords, ...(flags.allow ? ['--allow', flags.allow] : [])];
  const screen = new Screen();

  const setting = await survey(target, timeoutMs);
  prepareFolder(flags.out);
  screen.line(screen.paint('bold', oneLine(`${target.name} at ${describeEndpoint(target)}`)));
  screen.line(oneLine(`allow: ${options.allow ?? 'read'}; playground: ${setting.binding?.list ?? 'none'}`));
  screen.line('');

  let done = 0;
  const report = await run({ suites, cases, options, command }, setting, {
    onStart: ({ id }) => screen.status(`[${done + 1}/${cases.length}] ${id}`),
    onResult(result) {
      done++;
      screen.line(renderResultLine(result, screen.paint));
    },
  });
  screen.write(renderOutcome(report, screen.paint));
  screen.line(screen.paint('dim', `reports: ${writeReportFiles(report, flags.out).join(', ')}`));
  process.exitCode = report.conclusion.exitCode;
}
