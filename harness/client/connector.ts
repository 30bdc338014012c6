import { ConnectError } from '../../protocol/transport/channel.ts';
import type { SshCredentials } from '../../protocol/transport/ssh-client.ts';
import { Violation } from '../outcomes.ts';
import { poll } from '../poll.ts';
import type { Target } from '../target/target.ts';
import { connectNetconf, describeEndpoint } from './connect.ts';
import type { Deviations } from './deviations.ts';
import type { Transcript } from './transcript.ts';
import { type Limits, Wire } from './wire.ts';

export interface Dialing {
  readonly role: string;
  readonly transcript: Transcript;
  readonly login?: SshCredentials | undefined;
  /** How long to go on trying while the target turns connections away, as one with a cap on their rate does. */
  readonly patienceMs: number;
}

/** The way to one target, for a whole run. */
export class Connector {
  readonly deviations: Deviations = new Map();

  constructor(
    readonly target: Target,
    readonly limits: Limits,
  ) {}

  /** Connects and hands the wire to `begin`. A session that fails before it has begun gives a ConnectError. */
  async dial<Result>(dialing: Dialing, begin: (wire: Wire) => Promise<Result>): Promise<Result> {
    const outcome = await poll(
      () => this.dialOnce(dialing, begin),
      (each) => !(each instanceof ConnectError && each.mayBeTemporary),
      dialing.patienceMs,
    );
    if (outcome instanceof ConnectError) throw outcome;
    return outcome;
  }

  private async dialOnce<Result>(
    { role, transcript, login }: Dialing,
    begin: (wire: Wire) => Promise<Result>,
  ): Promise<Result | ConnectError> {
    const { target, limits, deviations } = this;
    try {
      const channel = await connectNetconf(target, limits.timeoutMs, login);
      return await begin(new Wire(channel, { ...limits, role, transcript, deviations }));
    } catch (error) {
      if (error instanceof ConnectError) return error;
      // A cap on sessions shows in just this way, and is legal.
      if (error instanceof Violation)
        return new ConnectError('service', `${describeEndpoint(target)}: ${error.message}`);
      throw error;
    }
  }
}
