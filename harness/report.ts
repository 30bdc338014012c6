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
  /** Of a request, if it is well-formed. */
  readonly operation?: string;
}

export interface Finding {
  /** Any but `expectation` is a failure whatever the case was checking. */
  readonly kind: 'expectation' | 'crash' | 'hang' | 'malformed';
  readonly requirement?: string;
  readonly expected: string;
  readonly actual: string;
  /** The offending message, as an index into the transcript. */
  readonly at: number;
  /** For a crash or hang: the request that most likely caused it, as such an index. */
  readonly culprit?: number;
  /** For a rule that holds for every message: the case in which it was first broken, or `discovery`. */
  readonly seenIn?: string;
}

export interface BaselineEntry {
  readonly verdict: 'fail' | 'warn' | 'blocked';
  /** Requirement ids, or kinds of finding such as `crash`. Without it, any finding is excused. */
  readonly breaks?: readonly string[];
  readonly reason: string;
}

export interface StaleEntry {
  readonly id: string;
  readonly cause: string;
}

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

export interface CaseResult {
  /** The entry that excuses this result. */
  readonly baseline?: BaselineEntry;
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
  readonly require: readonly string[];
  readonly strict: boolean;
  readonly shard?: Shard;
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
    /** What the target claims to follow, each in its revision. */
    readonly documents: readonly string[];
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
  /** Why some cases were never started, if any were not. */
  readonly cutShort?: string;
  /** The required suites that the target does not claim. */
  readonly unclaimed: readonly string[];
  readonly staleBaseline: readonly StaleEntry[];
  /** What discovery found that the user should know. */
  readonly notices: readonly string[];
  /** What the run created on the target and could not remove. */
  readonly leftovers: readonly string[];
  /** The whole ledger of each suite that ran. */
  readonly requirements: readonly Requirement[];
  readonly results: readonly CaseResult[];
}

/** What `ncspec probe --json` prints. */
export interface Probe {
  readonly name: string;
  readonly endpoint: string;
  readonly capabilities: readonly string[];
  readonly modules: readonly {
    readonly name: string;
    readonly ns: string;
    readonly revision?: string;
    readonly listedIn: readonly string[];
  }[];
  readonly playground?: { readonly list: string; readonly origin: string };
  readonly notices: readonly string[];
  readonly suites: readonly {
    readonly name: string;
    readonly documents: readonly string[];
    /** How many cases of each impact nothing stands in the way of. */
    readonly ready: Readonly<Partial<Record<Impact, number>>>;
    readonly notApplicable: number;
    readonly blocked: readonly { readonly id: string; readonly message: string }[];
  }[];
}
