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
  override readonly name = 'Blocked';
}

/** The target turned out to decline something that the text leaves optional. */
export class NotApplicable extends Error {
  override readonly name = 'NotApplicable';
}
