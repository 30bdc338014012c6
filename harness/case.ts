import type { ConsoleSession } from './client/console.ts';
import type { Deviation, DeviationKind } from './client/deviations.ts';
import type { RawSession } from './client/raw-session.ts';
import type { Reply } from './client/reply.ts';
import type { Session } from './client/session.ts';
import type { Device } from './discovery.ts';
import type { Expect } from './expect.ts';
import type { Need } from './needs.ts';
import type { Place } from './playground/place.ts';
import type { Playground } from './playground/playground.ts';
import type { Impact } from './report.ts';
import type { Requirement } from './requirement.ts';
import type { Target } from './target/target.ts';

/** What a case works with. All that it opens, locks or creates is undone when it ends, however it ends. */
export interface CaseContext {
  readonly target: Target;
  readonly device: Device;
  /** What the client has had to read past so far in the run. */
  readonly deviations: ReadonlyMap<DeviationKind, Deviation>;
  readonly playground: Playground;
  /** Judges against the first of the case's `checks`; `expect.under` picks another. */
  readonly expect: Expect;
  /** Opens one session for each role. */
  open<const Roles extends readonly string[]>(...roles: Roles): Promise<{ [Index in keyof Roles]: Session }>;
  /** A session of the target's restricted user. */
  openRestricted(): Promise<Session>;
  /** Logs in with credentials that nobody issued. Undefined if the target refuses them. */
  openAsStranger(): Promise<Session | undefined>;
  /** A session whose bytes the case writes itself, once the hellos are exchanged. Ours lists `capabilities`. */
  openRaw(capabilities?: readonly string[]): Promise<RawSession>;
  /** A connection on which nothing has been sent yet. */
  openUngreeted(): Promise<RawSession>;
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
  /** It fails if the client had to read past such a deviation anywhere in the run. */
  readonly watches?: DeviationKind;
  run(context: CaseContext): Promise<void>;
}

export interface Suite {
  readonly name: string;
  readonly requirements: readonly Requirement[];
  readonly cases: readonly Case[];
  /** The documents, each in the revision, that the device claims to follow. None if it does not claim the suite. */
  documentsOf(device: Device): string[];
  /** Data that its vectors create under keys that are not ours. The marker is ours, and shows that we made them. */
  readonly residues?: readonly { readonly marker: Place; readonly places: readonly Place[] }[];
}

export function suiteOf({ id }: { readonly id: string }): string {
  return id.slice(0, id.indexOf('/'));
}
