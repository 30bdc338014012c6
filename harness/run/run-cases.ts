import { randomBytes } from 'node:crypto';
import type { Case } from '../case.ts';
import type { Setting } from '../needs.ts';
import type { Leftover } from '../playground/playground.ts';
import type { CaseResult, Impact } from '../report.ts';
import { recover } from './recovery.ts';
import { obstacleTo, resultWithoutRunning, runCase } from './run-case.ts';
import { Stage, type StageOptions } from './stage.ts';

export interface Progress {
  onStart?(testCase: Case): void;
  onResult?(result: CaseResult): void;
}

export interface RunCasesOptions extends Progress {
  readonly allow: Impact;
  readonly timeoutMs: number;
}

export interface Results {
  readonly results: readonly CaseResult[];
  readonly leftovers: readonly string[];
}

/** Runs the cases one after another, since a lock or a commit of one would disturb the next. */
export async function runCases(cases: Iterable<Case>, setting: Setting, options: RunCasesOptions): Promise<Results> {
  const { allow, timeoutMs } = options;
  const runName = randomBytes(2).toString('hex');
  let namesUsed = 0;
  const stageOptions: StageOptions = { ...setting, timeoutMs, uniqueName: () => `${runName}-${++namesUsed}` };
  const results: CaseResult[] = [];
  const leftovers: Leftover[] = [];
  let outage: string | undefined;

  const judge = async (testCase: Case): Promise<CaseResult> => {
    const obstacle = obstacleTo(testCase, setting, allow);
    if (obstacle) return resultWithoutRunning(testCase, obstacle);
    if (outage !== undefined) return resultWithoutRunning(testCase, { verdict: 'blocked', message: outage });
    options.onStart?.(testCase);
    const execution = await runCase(testCase, stageOptions);
    leftovers.push(...execution.leftovers);
    const trouble = execution.targetInDoubt ? await recover(setting.target, timeoutMs) : undefined;
    if (trouble !== undefined) outage = `the target has not answered since ${testCase.id}: ${trouble}`;
    return execution.result;
  };

  for (const testCase of cases) {
    const result = await judge(testCase);
    results.push(result);
    options.onResult?.(result);
  }
  const remaining = outage === undefined ? await cleanAgain(leftovers, stageOptions) : leftovers;
  return { results, leftovers: remaining.map(({ datastore, place }) => `${place} in ${datastore}`) };
}

/** What a crash or a stale lock protected then may be free now. One at a time, so that one cannot keep the rest. */
async function cleanAgain(leftovers: readonly Leftover[], options: StageOptions): Promise<Leftover[]> {
  const remaining: Leftover[] = [];
  // Running first, because startup is mended by saving it.
  for (const { datastore, place } of leftovers.toSorted((a, b) => a.datastore.localeCompare(b.datastore))) {
    const stage = new Stage({ ...options, cleanUpPatienceMs: 0 });
    stage.playground.claim(place);
    if (datastore === 'startup') stage.playground.claimStartup();
    remaining.push(...(await stage.clear()).leftovers.filter((left) => left.datastore === datastore));
  }
  return remaining;
}
