import type { Case } from '../case.ts';
import { Interrupted } from '../outcomes.ts';
import type { Leftover } from '../playground/playground.ts';
import type { CaseResult, Impact } from '../report.ts';
import { redactor } from '../safety/redact.ts';
import { STARTUP_DAMAGED } from '../safety/startup-loan.ts';
import { recover } from './recovery.ts';
import { obstacleTo, resultOfDeviation, resultWithoutRunning } from './ruling.ts';
import { runCase } from './run-case.ts';
import { Stage } from './stage.ts';
import type { Venue } from './venue.ts';

export interface Progress {
  onStart?(testCase: Case): void;
  onResult?(result: CaseResult): void;
  /** Once aborted, the running case stops at its next request and cleans up, and no other starts. */
  readonly interruption?: AbortSignal;
}

export interface RunCasesOptions extends Progress {
  readonly allow: Impact;
  /** The cases that watch for deviations. One that was not selected is still reported if its deviation was seen. */
  readonly watchers?: readonly Case[];
}

export interface Results {
  readonly results: readonly CaseResult[];
  readonly leftovers: readonly string[];
  /** Why some cases were never started, if any were not. */
  readonly cutShort: string | undefined;
}

/** Runs the cases one after another, since a lock or a commit of one would disturb the next. */
export async function runCases(cases: Iterable<Case>, venue: Venue, options: RunCasesOptions): Promise<Results> {
  const { allow, interruption, watchers = [] } = options;
  const redact = redactor(venue.target);
  const results: CaseResult[] = [];
  const watching = new Map<Case, CaseResult | undefined>(watchers.map((watcher) => [watcher, undefined]));
  let outage: string | undefined;
  const cutShort = (): string | undefined => outage ?? (interruption?.aborted ? new Interrupted().message : undefined);

  const judge = async (testCase: Case): Promise<CaseResult> => {
    const message = cutShort();
    const obstacle = obstacleTo(testCase, venue, allow) ?? (message && { verdict: 'blocked' as const, message });
    if (obstacle) return resultWithoutRunning(testCase, obstacle);
    options.onStart?.(testCase);
    const { result, targetInDoubt } = await runCase(testCase, venue, interruption);
    const trouble = targetInDoubt ? await recover(venue.connector, interruption) : undefined;
    if (trouble !== undefined) outage = `the target has not answered since ${testCase.id}: ${trouble}`;
    return result;
  };
  const publish = (result: CaseResult): void => {
    const redacted = redact(result);
    results.push(redacted);
    options.onResult?.(redacted);
  };

  for (const testCase of cases) {
    const result = await judge(testCase);
    if (testCase.watches) watching.set(testCase, result);
    else publish(result);
  }
  const leftovers = outage === undefined ? await cleanAgain(venue, allow) : venue.leftovers;
  for (const [watcher, own] of watching) {
    const deviation = watcher.watches && venue.connector.deviations.get(watcher.watches);
    const result = deviation ? resultOfDeviation(watcher, deviation) : own;
    if (result) publish(result);
  }
  return {
    results,
    leftovers: [
      ...leftovers.map(({ datastore, place }) => `${place} in ${datastore}`),
      ...(venue.isStartupDamaged ? [STARTUP_DAMAGED] : []),
    ],
    cutShort: cutShort(),
  };
}

/** What a crash or a stale lock protected then may be free now. One at a time, so that one cannot keep the rest. */
async function cleanAgain(venue: Venue, impact: Impact): Promise<Leftover[]> {
  const distinct = new Map(venue.leftovers.map((leftover) => [`${leftover.datastore} ${leftover.place.id}`, leftover]));
  const remaining: Leftover[] = [];
  // Running first, because startup is mended by saving it.
  for (const [, { datastore, place }] of [...distinct].sort(([a], [b]) => a.localeCompare(b))) {
    const stage = new Stage(venue, { name: 'clean-up', impact });
    stage.playground.claim(place);
    if (datastore === 'startup') stage.playground.claimStartup({ lists: [stage.playground.list] });
    remaining.push(...(await stage.clear({ patienceMs: 0 })).leftovers.filter((left) => left.datastore === datastore));
  }
  return remaining;
}
