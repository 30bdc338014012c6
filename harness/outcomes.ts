import { ConnectError } from '../protocol/transport/channel.ts';
import type { Finding } from './report.ts';

// The ways in which a case ends early. Any other exception is a bug in ncspec.

/** The target broke a rule. */
export class Violation extends Error {
  override readonly name = 'Violation';

  constructor(readonly finding: Finding) {
    super(`expected ${finding.expected}; got ${finding.actual}`);
  }
}

/** The case applies but cannot be carried out. The message gives the cause, and the cure if we know one. */
export class Blocked extends Error {
  override readonly name: string = 'Blocked';
}

export class Interrupted extends Blocked {
  override readonly name = 'Interrupted';

  constructor() {
    super('the run was interrupted');
  }
}

/** The target turned out to decline something that the text leaves optional. */
export class NotApplicable extends Error {
  override readonly name = 'NotApplicable';
}

export function isOutcome(error: unknown): error is Error {
  return [Violation, Blocked, NotApplicable, ConnectError].some((kind) => error instanceof kind);
}
