import { summarize } from '../../harness/run/conclusion.ts';
import { selectCases, selectSuites } from '../../harness/run/selection.ts';
import { faults } from '../../reference-server/faults/index.ts';
import { variants } from '../../reference-server/variants/index.ts';
import { printable } from '../../reports/plain-text.ts';
import { suites as allSuites } from '../../suites/index.ts';
import { Screen } from '../screen.ts';
import { assess, type Catch } from './assess.ts';
import { runInWorkers } from './pool.ts';
import { narrow, planTrials, type TrialResult } from './trials.ts';

export async function selftestCommand(flags: { readonly suite?: string[]; readonly case?: string[] }): Promise<void> {
  const chosen = selectSuites(allSuites, flags.suite ?? []);
  const catalogue = narrow({ suites: chosen, faults, variants }, selectCases(chosen, flags.case ?? []));
  const { suites } = catalogue;
  const trials = planTrials(catalogue);
  const screen = new Screen();
  const results: TrialResult[] = [];
  screen.status(`[0/${trials.length}] starting`);
  await runInWorkers(trials, (result) => {
    results.push(result);
    if (result.kind === 'legal') screen.line(describeLegal(result));
    screen.status(`[${results.length}/${trials.length}] ${result.id}`);
  });

  const { catches, problems } = assess(catalogue, results);
  const tested = suites.flatMap(({ requirements }) => requirements).filter(({ excluded }) => excluded === undefined);
  screen.line('');
  for (const { id } of tested) {
    screen.line(screen.paint('bold', id));
    for (const line of describeCatches(catches.filter(({ requirement }) => requirement === id)))
      screen.line(`  ${line}`);
  }
  screen.line('');
  for (const problem of problems) screen.line(screen.paint('red', `PROBLEM  ${printable(problem)}`));
  const count = (key: keyof Catch): number => new Set(catches.map((each) => each[key])).size;
  const total = (kind: string): number => trials.filter((trial) => trial.kind === kind).length;
  screen.line(
    `${count('fault')} of ${total('fault')} faults caught; ${count('requirement')} of ${tested.length} tested requirements ` +
      `and ${count('case')} of ${suites.flatMap(({ cases }) => cases).length} cases shown to fail; ${total('legal')} legal servers run`,
  );
  screen.line(
    problems.length === 0
      ? screen.paint('green', 'selftest: no problem')
      : screen.paint('red', `selftest: ${problems.length} problems`),
  );
  process.exitCode = problems.length === 0 ? 0 : 1;
}

function describeLegal({ id, outcomes }: TrialResult): string {
  const counts = Object.entries(summarize(outcomes)).flatMap(([verdict, count]) =>
    count > 0 ? [`${count} ${verdict}`] : [],
  );
  return `legal server ${id}: ${counts.join(', ')}`;
}

function describeCatches(catches: readonly Catch[]): string[] {
  return [...new Set(catches.map(({ fault }) => fault))].map((fault) => {
    const [first, ...more] = catches.filter((each) => each.fault === fault);
    return `${fault} is caught by ${first?.case}${more.length > 0 ? ` and ${more.length} more` : ''}`;
  });
}
