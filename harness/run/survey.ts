import { ConnectError } from '../../protocol/transport/channel.ts';
import { connectNetconf, describeEndpoint } from '../client/connect.ts';
import { Session } from '../client/session.ts';
import { Transcript } from '../client/transcript.ts';
import { discover } from '../discovery.ts';
import type { Setting } from '../needs.ts';
import { Violation } from '../outcomes.ts';
import { bindPlayground } from '../playground/binding.ts';
import type { Target } from '../target/target.ts';

/** Runs `use` in a session that is no part of any case. A target that cannot hold one gives a ConnectError. */
export async function withSession<Result>(
  target: Target,
  timeoutMs: number,
  use: (session: Session) => Promise<Result>,
): Promise<Result> {
  const channel = await connectNetconf(target, timeoutMs);
  try {
    const session = await Session.open(channel, { role: 'survey', transcript: new Transcript(), timeoutMs });
    const result = await use(session);
    await session.close();
    return result;
  } catch (error) {
    channel.abort();
    if (error instanceof Violation) throw new ConnectError('service', `${describeEndpoint(target)}: ${error.message}`);
    throw error;
  }
}

/** Learns, by reading only, what the target claims and where cases can write. */
export async function survey(target: Target, timeoutMs: number): Promise<Setting> {
  const device = await withSession(target, timeoutMs, discover);
  return { target, device, binding: bindPlayground(target, device) };
}
