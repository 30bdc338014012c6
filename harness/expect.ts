import { isDeepStrictEqual } from 'node:util';
import { describeErrorPattern, describeReply, type ErrorPattern, matchesError, type Reply } from './client/reply.ts';
import type { Transcript } from './client/transcript.ts';
import { Blocked, Violation } from './outcomes.ts';
import type { Requirement } from './requirement.ts';

export interface Judging {
  readonly transcript: Transcript;
  /** Every requirement for which an expectation was evaluated. */
  readonly judged: Set<Requirement>;
  /** The ids of the sessions that the case has opened. */
  readonly sessionIds: ReadonlySet<string>;
}

/** Expectations about one requirement. The first that does not hold ends the case with a finding. */
export class Expect {
  constructor(
    private readonly judging: Judging,
    private readonly requirement: Requirement,
  ) {}

  under(requirement: Requirement): Expect {
    return new Expect(this.judging, requirement);
  }

  /** `evidence` is the message to blame; by default, the latest. */
  that(holds: boolean, expected: string, actual: string, evidence?: { readonly at: number }): void {
    this.judging.judged.add(this.requirement);
    if (holds) return;
    const at = evidence?.at ?? this.judging.transcript.latest;
    throw new Violation({ kind: 'expectation', requirement: this.requirement.id, expected, actual, at });
  }

  /** A refusal that any server may give to any request blocks the case, and is no finding. */
  accepted(reply: Reply, expected = `<${reply.operation}> to be accepted`): void {
    const excuse = this.excuseFor(reply);
    if (excuse) throw new Blocked(`<${reply.operation}> got ${describeReply(reply)}; ${excuse}`);
    this.that(reply.accepted, expected, describeReply(reply), reply);
  }

  ok(reply: Reply): void {
    this.accepted(reply, '<ok/>');
    // A warning takes the place of <ok/> (RFC 6241 §4.4).
    this.that(reply.hasOk || reply.hasWarning, '<ok/>', describeReply(reply), reply);
  }

  refused(reply: Reply, expected = `<${reply.operation}> to be refused`): void {
    this.that(!reply.accepted, expected, describeReply(reply), reply);
  }

  /** One of the reply's errors must match one of the patterns. */
  error(reply: Reply, ...patterns: readonly [ErrorPattern, ...ErrorPattern[]]): void {
    const found = patterns.some((pattern) => reply.errors.some((error) => matchesError(error, pattern)));
    this.that(found, patterns.map(describeErrorPattern).join(', or '), describeReply(reply), reply);
  }

  equal(what: string, actual: unknown, expected: unknown, evidence?: { readonly at: number }): void {
    this.that(isDeepStrictEqual(actual, expected), `${what} to be ${show(expected)}`, show(actual), evidence);
  }

  /** Compares two snapshots of the playground. */
  unchanged(before: readonly string[], after: readonly string[], evidence?: { readonly at: number }): void {
    const lost = before.filter((line) => !after.includes(line)).map((line) => `lost ${line}`);
    const gained = after.filter((line) => !before.includes(line)).map((line) => `gained ${line}`);
    this.that(
      isDeepStrictEqual(before, after),
      'the data to be unchanged',
      `data that ${[...lost, ...gained].join(', ')}`,
      evidence,
    );
  }

  private excuseFor({ errors }: Reply): string | undefined {
    for (const { tag, sessionId } of errors) {
      if (tag === 'access-denied') return 'give the user full rights on the playground';
      if (tag === 'resource-denied') return 'the target has reached a limit of its own';
      if (tag === 'lock-denied' && sessionId !== undefined && !this.judging.sessionIds.has(sessionId)) {
        return 'that session is not one of this case; run again once it has released its lock';
      }
    }
    return undefined;
  }
}

function show(value: unknown): string {
  if (value === undefined) return 'absent';
  return Array.isArray(value) ? `[${value.join(', ')}]` : JSON.stringify(value);
}
