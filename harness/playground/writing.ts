import { capabilityUrn } from '../../protocol/netconf/names.ts';
import { describeReply, type Reply } from '../client/reply.ts';
import { commit, discardChanges, type EditOptions, editConfig, lock, unlock } from '../client/requests.ts';
import type { SendOptions, Session } from '../client/session.ts';
import { QUIET } from '../client/session.ts';
import type { Device } from '../discovery.ts';
import { Blocked } from '../outcomes.ts';
import { type Edit, toXml } from './edits.ts';

/** The datastore to which edits go on their way to running. */
export type Route = 'running' | 'candidate';
export type WriteOptions = EditOptions & SendOptions;

export function defaultRoute(device: Device): Route {
  return device.has(capabilityUrn('writable-running:1.0')) ? 'running' : 'candidate';
}

/** Tries to change running. Returns the first refusal on the way, or else the last reply. */
export async function writeRunning(
  session: Session,
  route: Route,
  edits: readonly Edit[],
  options: WriteOptions = {},
): Promise<Reply> {
  const edit = editConfig(route, toXml(edits), options);
  if (route === 'running') return session.attempt(edit, options);
  await takeCandidate(session);
  const staged = await session.attempt(edit, options);
  const reply = staged.accepted ? await session.attempt(commit(), options) : staged;
  if (!reply.accepted) await session.attempt(discardChanges(), QUIET);
  await session.attempt(unlock('candidate'), QUIET);
  return reply;
}

/**
 * Gets the candidate for this session alone, equal to running. No server may grant the lock while the candidate
 * holds changes (RFC 6241 §7.5), so nobody else's work is committed or discarded.
 */
export async function takeCandidate(session: Session): Promise<void> {
  const reply = await session.attempt(lock('candidate'), QUIET);
  if (!reply.accepted) {
    throw new Blocked(
      `the candidate cannot be locked (${describeReply(reply)}); ` +
        'someone may hold it or have uncommitted changes in it, and ncspec leaves those alone',
    );
  }
  // On some servers the candidate lags behind edits made directly to running.
  await session.attempt(discardChanges(), QUIET);
}
