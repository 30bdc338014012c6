import { ConnectError } from '../../protocol/transport/channel.ts';
import type { Case } from '../case.ts';
import { Blocked, isOutcome, NotApplicable, Violation } from '../outcomes.ts';
import type { CaseResult, Finding, TranscriptEntry } from '../report.ts';
import { type Ruling, resultWithoutRunning, rulingOn } from './ruling.ts';
import { Stage } from './stage.ts';
import type { Venue } from './venue.ts';

export interface Execution {
  readonly result: CaseResult;
  /** The target crashed, hung or refused a connection, and may be down. */
  readonly targetInDoubt: boolean;
}

export async function runCase(testCase: Case, venue: Venue, interruption?: AbortSignal): Promise<Execution> {
  const startedAt = performance.now();
  const stage = new Stage(venue, { name: testCase.id, impact: testCase.impact, interruption });
  const thrown: unknown[] = [];
  try {
    // Ending the offending session may be the right answer. Only a second session shows that the server died.
    if (testCase.hazard === 'crash') await stage.keeper();
    await testCase.run(stage.contextFor(testCase.checks[0]));
    checkCoverage(testCase, stage);
  } catch (error) {
    thrown.push(error);
  }
  const { errors, leftovers } = await stage.clear({ needsWitness: testCase.hazard === 'crash' });
  venue.leftovers.push(...leftovers);
  venue.isStartupDamaged ||= stage.playground.isStartupDamaged;

  const all = [...thrown, ...errors];
  const transcript = stage.transcript.entries;
  const findings = withoutEchoes(all.filter((error) => error instanceof Violation).map(({ finding }) => finding)).map(
    (finding) => withCulprit(finding, transcript),
  );
  const ending = all.find((error) => !isOutcome(error)) ?? thrown[0];
  const cleanUpTrouble = errors.filter((error) => error instanceof Blocked || error instanceof ConnectError);
  const targetFailed = findings.some(({ kind }) => kind !== 'expectation');
  const result: CaseResult = {
    ...resultWithoutRunning(
      testCase,
      findings.length > 0 ? rulingOn(testCase, findings, transcript) : rulingAfter(ending),
    ),
    findings,
    notes: [
      ...stage.notes,
      ...(targetFailed ? [] : cleanUpTrouble.map(({ message }) => `while cleaning up: ${message}`)),
    ],
    durationMs: Math.round(performance.now() - startedAt),
    transcript,
  };
  return { result, targetInDoubt: targetFailed || all.some((error) => error instanceof ConnectError) };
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

const CARRYING_DATA = ['edit-config', 'commit', 'copy-config'];

/** A server can die of a request just after answering it, and has survived our routine ones many times. */
function withCulprit(finding: Finding, transcript: readonly TranscriptEntry[]): Finding {
  if (finding.kind !== 'crash' && finding.kind !== 'hang') return finding;
  const lastSent = (isSuspect: (entry: TranscriptEntry) => boolean): number =>
    transcript.findLastIndex((entry, index) => index < finding.at && entry.direction === 'sent' && isSuspect(entry));
  const unanswered = lastSent(({ session }) => session === transcript[finding.at]?.session);
  const unusual = lastSent(({ housekeeping, operation = '' }) => !housekeeping || CARRYING_DATA.includes(operation));
  const culprit = finding.kind === 'crash' && unusual >= 0 ? unusual : unanswered;
  return culprit < 0 ? finding : { ...finding, culprit };
}

function rulingAfter(ending: unknown): Ruling {
  if (ending === undefined) return { verdict: 'pass', message: '' };
  if (ending instanceof NotApplicable) return { verdict: 'not-applicable', message: ending.message };
  if (ending instanceof Blocked) return { verdict: 'blocked', message: ending.message };
  if (ending instanceof ConnectError) return { verdict: 'blocked', message: `could not connect: ${ending.message}` };
  return { verdict: 'error', message: `a bug in ncspec: ${ending instanceof Error ? ending.stack : String(ending)}` };
}
