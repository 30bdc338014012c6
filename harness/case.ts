import type { ConsoleSession } from './client/console.ts';
import type { Reply } from './client/reply.ts';
import type { Session } from './client/session.ts';
import type { Device } from './discovery.ts';
import type { Expect } from './expect.ts';
import type { Need } from './needs.ts';
import type { Playground } from './playground/playground.ts';
import type { Impact } from './report.ts';
import type { Requirement } from './requirement.ts';
import type { Target } from './target/target.ts';

/** What a case works with. All that it opens, locks or creates is undone when it ends, however it ends. */
export interface CaseContext {
  readonly target: Target;
  readonly device: Device;
  readonly playground: Playground;
  /** Judges against the first of the case's `checks`; `expect.under` picks another. */
  readonly expect: Expect;
  /** Opens one session for each role. */
  open<const Roles extends readonly string[]>(...roles: Roles): Promise<{ [Index in keyof Roles]: Session }>;
  /** A session of the target's restricted user. */
  openRestricted(): Promise<Session>;
  /** Logs in with credentials that nobody issued. Undefined if the target refuses them. */
  openAsStranger(): Promise<Session | undefined>;
  openConsole(): Promise<ConsoleSession>;
  /** Repeats a request until it is accepted or time is up, for effects that no message announces. */
  eventually(attempt: () => Promise<Reply>): Promise<Reply>;
  /** Records which of several legal answers the target gave. */
  note(text: string): void;
}

export interface Case {
  /** `suite/topic/what`. Users keep ids in baselines, so one is never renamed or reused. */
  readonly id: string;
  readonly title: string;
  /** A case that ends without having judged each of these is an `error`, not a `pass`. */
  readonly checks: readonly [Requirement, ...Requirement[]];
  readonly needs: readonly Need[];
  readonly impact: Impact;
  /** What it may do to a faulty target. Such cases run late, so that the others are judged first. */
  readonly hazard?: 'stale-locks' | 'crash';
  run(context: CaseContext): Promise<void>;
}

export interface Suite {
  readonly name: string;
  readonly requirements: readonly Requirement[];
  readonly cases: readonly Case[];
}

export function suiteOf({ id }: { readonly id: string }): string {
  return id.slice(0, id.indexOf('/'));
}
