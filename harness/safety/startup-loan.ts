import type { XmlElement } from '../../protocol/xml/element.ts';
import { copyConfig } from '../client/requests.ts';
import type { Session } from '../client/session.ts';
import type { Place } from '../playground/place.ts';
import { findAll } from '../playground/reading.ts';
import { readWhole } from '../whole-datastores.ts';
import { differInForeignData } from './foreign-data.ts';

export const STARTUP_DAMAGED = "a change to the device's own data in startup; check running, and save it";

export interface StartupLoan {
  /** Where our entries can be. */
  readonly lists: readonly Place[];
  /** Startup before the case, if it is known. */
  readonly asFound?: XmlElement | undefined;
}

/**
 * Takes our data out of startup, and puts back what a faulty server lost, by saving running again. It never saves
 * what someone else has changed in running since. Returns whether the device's own data in startup is as it should be.
 */
export async function returnStartup(
  session: Session,
  ours: readonly Place[],
  { lists, asFound }: StartupLoan,
): Promise<boolean> {
  const agree = (first: XmlElement, second: XmlElement): boolean => !differInForeignData([first, second], ours, lists);
  const startup = await readWhole(session, 'startup');
  const isIntact = asFound === undefined || agree(startup, asFound);
  if (isIntact && ours.every((place) => findAll(startup, place).length === 0)) return true;

  const running = await readWhole(session, 'running');
  if (!agree(running, startup) && !(asFound && agree(running, asFound))) return isIntact;
  await session.attempt(copyConfig('running', 'startup'), { housekeeping: true });
  return agree(running, await readWhole(session, 'startup'));
}
