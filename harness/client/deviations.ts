import type { TranscriptEntry } from '../report.ts';

/** The ways to break the rules for messages that the client can read past. */
export type DeviationKind =
  | 'framing'
  | 'ill-formed'
  | 'encoding'
  | 'message-id'
  | 'ok-beside-errors'
  | 'empty-reply'
  | 'error-fields'
  | 'error-info'
  | 'error-path'
  | 'close-unanswered';

export interface Deviation {
  readonly expected: string;
  readonly actual: string;
  /** The case in which it was first seen, or `discovery`. */
  readonly seenIn: string;
  /** The request, and then the offending message. */
  readonly exchange: readonly TranscriptEntry[];
}

/** The first of each kind in a run. Each is reported once, by the case that watches for it, and spoils no other. */
export type Deviations = Map<DeviationKind, Deviation>;
