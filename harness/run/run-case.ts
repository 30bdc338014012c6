import { ConnectError } from '../../protocol/transport/channel.ts';
import { type Case, suiteOf } from '../case.ts';
import type { Setting } from '../needs.ts';
import { Blocked, NotApplicable, Violation } from '../outcomes.ts';
import type { Leftover } from '../playground/playground.ts';
import { type CaseResult, type Finding, IMPACTS, type Impact, type Verdict } from '../report.ts';
import { Stage, type StageOptions } from './stage.ts';

export interface Ruling {
  readonly verdict: Verdict;
  readonly message: string;
}

export interface Execution {
  readonly result: CaseResult;
  readonly leftovers: readonly Leftover[];
  /** The target crashed, hung or refused a connection, and may be down. */
  readonly targetInDoubt: boolean;
}

/** Why the case will not run, if it will not. */
export function obstacleTo(testCase: Case, setting: Setting, allow: Impact): Ruling | undefined {
  const unmet = testCase.needs.flatMap((need) => need(setting) ?? []);
  const inapplicable = unmet.find(({ verdict }) => verdict === 'not-applicable');
  if (inapplicable) return inapplicable;
  if (IMPACTS.indexOf(testCase.impact) > IMPACTS.indexOf(allow)) {
    return { verdict: 'skipped', message: `it needs --allow ${testCase.impact}` };
  }
  return unmet[0];
}

export function resultWithoutRunning(testCase: Case, { verdict, message }: Ruling): CaseResult {
  return {
    id: testCase.id,
    suite: suiteOf(testCase),
    title: testCase.title,
    verdict,
    requirements: testCase.checks.map(({ id }) => id),
    message,
    findings: [],
    notes: [],
    durationMs: 0,
    transcript: [],
  };
}

export async function runCase(testCase: Case, options: StageOptions): Promise<Execution> {
  const startedAt = performance.now();
  const stage = new Stage(options);
  const thrown: unknown[] = [];
  try {
    await testCase.run(stage.contextFor(testCase.checks[0]));
    checkCoverage(testCase, stage);
  } catch (error) {
    thrown.push(error);
  }
  const { errors, leftovers } = await stage.clear();

  const all = [...thrown, ...errors];
  const findings = withoutEchoes(all.filter((error) => error instanceof Violation).map(({ finding }) => finding));
  const bug = all.find((error) => !isOutcome(error));
  const cleanUpTrouble = errors.filter((error) => error instanceof Blocked || error instanceof ConnectError);
  const result: CaseResult = {
    ...resultWithoutRunning(testCase, rule(testCase, findings, bug ?? thrown[0])),
    findings,
    notes: [...stage.notes, ...new Set(cleanUpTrouble.map(({ message }) => `while cleaning up: ${message}`))],
    durationMs: Math.round(performance.now() - startedAt),
    transcript: stage.transcript.entries,
  };
  const targetInDoubt =
    findings.some(({ kind }) => kind !== 'expectation') || all.some((error) => error instanceof ConnectError);
  return { result, leftovers, targetInDoubt };
}

/** A pass must mean that every requirement the case names was judged, and no other. */
function checkCoverage({ checks }: Case, { judged }: Stage): void {
  const missed = checks.find((requirement) => !judged.has(requirement));
  if (missed) throw new Error(`the case evaluated no expectation for ${missed.id}`);
  const unlisted = [...judged].find((requirement) => !checks.includes(requirement));
  if (unlisted) throw new Error(`the case judged ${unlisted.id}, which it does not list`);
}

/** Once the target has crashed, every other session fails too, which is no news. */
function withoutEchoes(findings: readonly Finding[]): Finding[] {
  const first = findings.findIndex(({ kind }) => kind !== 'expectation');
  return findings.slice(0, first < 0 ? undefined : first + 1);
}

function isOutcome(error: unknown): boolean {
  return [Violation, Blocked, NotApplicable, ConnectError].some((kind) => error instanceof kind);
}

function rule({ checks }: Case, findings: readonly Finding[], ending: unknown): Ruling {
  if (findings.length > 0) {
    const isAdvice = ({ requirement }: Finding): boolean =>
      checks.some(({ id, level }) => id === requirement && level !== 'MUST');
    const message = findings.map(({ expected, actual }) => `expected ${expected}; got ${actual}`).join('; then ');
    return { verdict: findings.every(isAdvice) ? 'warn' : 'fail', message };
  }
  if (ending === undefined) return { verdict: 'pass', message: '' };
  if (ending instanceof NotApplicable) return { verdict: 'not-applicable', message: ending.message };
  if (ending instanceof Blocked) return { verdict: 'blocked', message: ending.message };
  if (ending instanceof ConnectError) return { verdict: 'blocked', message: `could not connect: ${ending.message}` };
  return { verdict: 'error', message: `a bug in ncspec: ${ending instanceof Error ? ending.stack : String(ending)}` };
}
