import type { Session } from '../client/session.ts';
import { Blocked } from '../outcomes.ts';
import type { Place } from '../playground/place.ts';
import { readWhole } from '../whole-datastores.ts';
import { differInForeignData } from './foreign-data.ts';

export const FOREIGN_CHANGES =
  "the candidate holds someone else's uncommitted changes, which ncspec neither commits nor discards; " +
  'run again once they are committed or discarded';

// Reading two whole datastores takes a router seconds. The watch gets at most a fifth of the run's time.
const REST_FACTOR = 4;

/**
 * Keeps cases away from other people's work in the candidate. A server must refuse the lock while there is any
 * (RFC 6241 §7.5), but the server is what we are testing, so we look for ourselves too.
 */
export class CandidateWatch {
  private restsUntil = 0;

  /** `lists` are where our entries can be. */
  constructor(private readonly lists: readonly Place[]) {}

  async hasForeignChanges(session: Session, ours: readonly Place[] = []): Promise<boolean> {
    const startedAt = performance.now();
    const datastores = [await readWhole(session, 'running'), await readWhole(session, 'candidate')] as const;
    const differ = differInForeignData(datastores, ours, this.lists);
    this.restsUntil = differ ? 0 : performance.now() + REST_FACTOR * (performance.now() - startedAt);
    return differ;
  }

  /** Only before a lock may it skip the look, since there the server checks as well. Returns whether it looked. */
  async requireClear(session: Session, ours: readonly Place[], isLocking: boolean): Promise<boolean> {
    if (isLocking && performance.now() < this.restsUntil) return false;
    if (await this.hasForeignChanges(session, ours)) throw new Blocked(FOREIGN_CHANGES);
    return true;
  }
}
