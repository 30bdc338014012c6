import { type Case, suiteOf } from '../case.ts';
import type { Deviation } from '../client/deviations.ts';
import type { Setting } from '../needs.ts';
import type { CaseResult, Finding, Impact, TranscriptEntry, Verdict } from '../report.ts';
import { exceeds } from '../safety/impact.ts';

export interface Ruling {
  readonly verdict: Verdict;
  readonly message: string;
}

/** Why the case will not run, if it will not. */
export function obstacleTo(testCase: Case, setting: Setting, allow: Impact): Ruling | undefined {
  const unmet = testCase.needs.flatMap((need) => need(setting) ?? []);
  const inapplicable = unmet.find(({ verdict }) => verdict === 'not-applicable');
  if (inapplicable) return inapplicable;
  if (exceeds(testCase.impact, allow)) return { verdict: 'skipped', message: `it needs --allow ${testCase.impact}` };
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

export function rulingOn(
  { checks }: Case,
  findings: readonly Finding[],
  transcript: readonly TranscriptEntry[],
): Ruling {
  const isAdvice = ({ requirement }: Finding): boolean =>
    checks.some(({ id, level }) => id === requirement && level !== 'MUST');
  const describe = ({ expected, actual, culprit }: Finding): string => {
    const request = culprit === undefined ? undefined : transcript[culprit];
    const cause =
      request && `after ${request.operation ? `<${request.operation}>` : 'the bytes'} from ${request.session}, `;
    return `${cause ?? ''}expected ${expected}; got ${actual}`;
  };
  return { verdict: findings.every(isAdvice) ? 'warn' : 'fail', message: findings.map(describe).join('; then ') };
}

/** The result of the case that watches for a deviation, wherever in the run that was seen. */
export function resultOfDeviation(watcher: Case, { expected, actual, seenIn, exchange }: Deviation): CaseResult {
  const transcript = exchange.map((entry) => ({ ...entry, housekeeping: false }));
  const findings: Finding[] = [
    { kind: 'expectation', requirement: watcher.checks[0].id, expected, actual, at: transcript.length - 1, seenIn },
  ];
  return { ...resultWithoutRunning(watcher, rulingOn(watcher, findings, transcript)), findings, transcript };
}
