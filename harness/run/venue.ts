import { randomBytes } from 'node:crypto';
import type { Connector } from '../client/connector.ts';
import type { Device } from '../discovery.ts';
import type { Setting } from '../needs.ts';
import { type Binding, possibleBindings } from '../playground/binding.ts';
import type { Leftover } from '../playground/playground.ts';
import { CandidateWatch } from '../safety/candidate-watch.ts';
import type { Target } from '../target/target.ts';

/** What the cases of one run share: the target, and what has been learnt about it. */
export class Venue implements Setting {
  readonly target: Target;
  readonly candidateWatch: CandidateWatch;
  binding: Binding | undefined;
  /** Lowered once the target has shown a cap, so that no further case waits to find the same. */
  mostSessions: number = Number.POSITIVE_INFINITY;
  /** What the user should know before the cases start. */
  readonly notices: string[] = [];
  /** What a case could not remove. The run tries again at its end. */
  readonly leftovers: Leftover[] = [];
  isStartupDamaged = false;
  private readonly runName = randomBytes(2).toString('hex');
  private namesUsed = 0;

  constructor(
    readonly connector: Connector,
    readonly device: Device,
  ) {
    this.target = connector.target;
    const bindings = possibleBindings(this.target, device);
    this.binding = bindings[0];
    this.candidateWatch = new CandidateWatch(bindings.map(({ list }) => list));
  }

  /** A name that no other case, and no earlier run, has used. */
  uniqueName(): string {
    return `${this.runName}-${++this.namesUsed}`;
  }
}
