import { capabilityUrn } from '../protocol/netconf/names.ts';
import type { XmlElement } from '../protocol/xml/element.ts';
import type { CaseContext } from './case.ts';
import type { Reply } from './client/reply.ts';
import { copyConfig, type Datastore, getConfig } from './client/requests.ts';
import type { Session } from './client/session.ts';
import { unlessUnsupported } from './client/session.ts';
import { Blocked } from './outcomes.ts';
import { differInForeignData } from './safety/foreign-data.ts';

// Steps for the cases that work on a datastore as a whole.

export async function readWhole(session: Session, source: Datastore): Promise<XmlElement> {
  const { data } = await session.perform(getConfig(source), { housekeeping: true });
  if (!data) throw new Blocked('<get-config> returned no <data>');
  return data;
}

/** A server need not take running as the target of copy-config (RFC 6241 §7.3). */
export async function copyToRunning(session: Session, source: Parameters<typeof copyConfig>[0]): Promise<Reply> {
  return unlessUnsupported(await session.attempt(copyConfig(source, 'running')));
}

/** Startup can be put back only by saving running again, so the two must be equal to begin with. */
export async function borrowStartup({ playground }: CaseContext, session: Session): Promise<void> {
  const [running, startup] = [await readWhole(session, 'running'), await readWhole(session, 'startup')];
  if (differInForeignData([running, startup], playground.claims, [playground.list])) {
    throw new Blocked('running differs from startup, which could not be restored; save the configuration first');
  }
  playground.claimStartup({ lists: [playground.list], asFound: startup });
}

/**
 * For every case that may confirm a commit. Some servers then save running by themselves, which would overwrite a
 * startup that differs from it, and leave test data there.
 */
export async function protectStartup(context: CaseContext, session: Session): Promise<void> {
  if (context.device.has(capabilityUrn('startup:1.0'))) await borrowStartup(context, session);
}
