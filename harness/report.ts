import type { Requirement } from './requirement.ts';

/** The shape of report.json. Fields may be added; any other change needs a new format number. */
export const REPORT_FORMAT = 1;

export const VERDICTS = ['pass', 'fail', 'warn', 'not-applicable', 'skipped', 'blocked', 'error'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** From the least to the most that a case may do to a device. */
export const IMPACTS = ['read', 'write', 'disrupt'] as const;
export type Impact = (typeof IMPACTS)[number];

export interface TranscriptEntry {
  /** The session's role in the case. */
  readonly session: string;
  readonly direction: 'sent' | 'received' | 'event';
  readonly atMs: number;
  readonly text: string;
  /** Hellos, set-up, reading back and cleaning up: not the conversation that the case is about. */
  readonly housekeeping: boolean;
}

export interface Finding {
  /** Any but `expectation` is a failure whatever the case was checking. */
  readonly kind: 'expectation' | 'crash' | 'hang' | 'malformed';
  readonly requirement?: string;
  readonly expected: string;
  readonly actual: string;
  /** The offending message, as an index into the transcript. */
  readonly at: number;
}

export interface CaseResult {
  readonly id: string;
  readonly suite: string;
  readonly title: string;
  readonly verdict: Verdict;
  readonly requirements: readonly string[];
  readonly message: string;
  readonly findings: readonly Finding[];
  /** Which reading the target took, where the text allows several. */
  readonly notes: readonly string[];
  readonly durationMs: number;
  readonly transcript: readonly TranscriptEntry[];
}

export interface RunOptions {
  /** Absent if neither the command nor the target file stated it; then only `read` is allowed. */
  readonly allow?: Impact;
  readonly suites: readonly string[];
  readonly cases: readonly string[];
  readonly strict: boolean;
  readonly timeoutMs: number;
}

export interface Conclusion {
  readonly exitCode: 0 | 1 | 3;
  readonly reason: string;
}

export interface Report {
  readonly format: typeof REPORT_FORMAT;
  readonly tool: { readonly name: string; readonly version: string };
  readonly target: {
    readonly name: string;
    readonly endpoint: string;
    readonly capabilities: readonly string[];
    /** The list that cases wrote to. */
    readonly playground?: string;
  };
  readonly options: RunOptions;
  /** The words that, with `--case ID` added, run one case again. */
  readonly command: readonly string[];
  readonly startedAt: string;
  readonly durationMs: number;
  readonly summary: Readonly<Record<Verdict, number>>;
  readonly conclusion: Conclusion;
  /** What the run created on the target and could not remove. */
  readonly leftovers: readonly string[];
  /** The whole ledger of each suite that ran. */
  readonly requirements: readonly Requirement[];
  readonly results: readonly CaseResult[];
}
