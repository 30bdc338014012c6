import { capabilityUrn } from '../../protocol/netconf/names.ts';
import { ConnectError } from '../../protocol/transport/channel.ts';
import { describeEndpoint } from '../client/connect.ts';
import { Connector } from '../client/connector.ts';
import type { Request } from '../client/requests.ts';
import { Session } from '../client/session.ts';
import { Transcript } from '../client/transcript.ts';
import type { Limits } from '../client/wire.ts';
import { discover } from '../discovery.ts';
import { Blocked, isOutcome, Violation } from '../outcomes.ts';
import { type Binding, possibleBindings } from '../playground/binding.ts';
import { FOREIGN_CHANGES } from '../safety/candidate-watch.ts';
import { impactOf, NOTHING_HELD } from '../safety/impact.ts';
import type { Target } from '../target/target.ts';
import { Stage } from './stage.ts';
import { Venue } from './venue.ts';

function onlyReading(request: Request): void {
  if (impactOf(request, NOTHING_HELD) !== 'read') throw new Error(`<${request.body.name}> was not sent: it is no read`);
}

/** Reads in a session that is no part of any case. A target that cannot hold one gives a ConnectError. */
export async function withSession<Result>(
  connector: Connector,
  use: (session: Session) => Promise<Result>,
  patienceMs = 0,
): Promise<Result> {
  const dialing = { role: 'survey', transcript: new Transcript('discovery'), patienceMs };
  const session = await connector.dial(dialing, (wire) => Session.open(wire, onlyReading));
  try {
    const result = await use(session);
    await session.close({ housekeeping: true }).catch(ignoreFinding);
    return result;
  } catch (error) {
    session.drop();
    if (!(error instanceof Violation || error instanceof Blocked)) throw error;
    throw new ConnectError('service', `${describeEndpoint(connector.target)}: ${error.message}`);
  }
}

// How a session is closed is for a case to judge.
function ignoreFinding(error: unknown): void {
  if (!(error instanceof Violation)) throw error;
}

/** Learns, by reading only, what the target claims and where cases could write. */
export async function survey(target: Target, limits: Limits): Promise<Venue> {
  const connector = new Connector(target, limits);
  return new Venue(connector, await withSession(connector, discover));
}

/** Reads only. */
export async function noticeForeignChanges(venue: Venue): Promise<void> {
  if (!venue.device.has(capabilityUrn('candidate:1.0'))) return;
  const stage = new Stage(venue, { name: 'discovery', impact: 'read' });
  try {
    if (await venue.candidateWatch.hasForeignChanges(await stage.keeper())) venue.notices.push(FOREIGN_CHANGES);
  } catch (error) {
    // Each case that needs the candidate looks again, and reports what stops it.
    if (!isOutcome(error)) throw error;
  }
  await stage.clear();
}

/**
 * A module's being listed does not prove that it can be written, so each possible playground is tried with one entry.
 * If none works the first stays, and the cases say what is wrong with it.
 */
export async function choosePlayground(venue: Venue): Promise<void> {
  const bindings = possibleBindings(venue.target, venue.device);
  const rejected: string[] = [];
  for (const binding of bindings.length > 1 ? bindings : []) {
    const trouble = await troubleWith(venue, binding);
    if (trouble === undefined) return void venue.notices.push(...rejected);
    rejected.push(`${binding.origin} is not used as the playground: ${trouble}`);
  }
  venue.binding = bindings[0];
}

async function troubleWith(venue: Venue, binding: Binding): Promise<string | undefined> {
  venue.binding = binding;
  const stage = new Stage(venue, { name: 'discovery', impact: 'write' });
  try {
    await stage.playground.createEntry();
    return undefined;
  } catch (error) {
    if (isOutcome(error)) return error.message;
    throw error;
  } finally {
    venue.leftovers.push(...(await stage.clear()).leftovers);
  }
}
