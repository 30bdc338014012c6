import { lock, type Request, unlock } from '../client/requests.ts';
import type { Session } from '../client/session.ts';
import { QUIET } from '../client/session.ts';
import type { Device } from '../discovery.ts';
import { Blocked } from '../outcomes.ts';
import type { CandidateWatch } from './candidate-watch.ts';
import { type Holdings, touchesCandidate } from './impact.ts';

/** Keeps one case from committing, discarding or confirming what someone else has begun. */
export class CandidateGuard {
  private hasSeenCandidateClear = false;
  /** Undefined until the case first turns to the candidate. */
  private mayConfirmForeignCommit: boolean | undefined;

  constructor(
    private readonly device: Device,
    private readonly watch: CandidateWatch,
  ) {}

  async check({ body, undo }: Request, session: Session, { claims, holdsCandidate }: Holdings): Promise<void> {
    if (!touchesCandidate(body)) {
      // The case takes a lock of its own, which would be mistaken for the sign of a pending commit.
      if (undo) this.mayConfirmForeignCommit ??= false;
      return;
    }
    if (!holdsCandidate && !this.hasSeenCandidateClear) {
      this.hasSeenCandidateClear = await this.watch.requireClear(session, claims, body.name === 'lock');
    }
    this.mayConfirmForeignCommit ??= await this.isRunningWithheld(session);
    if (this.mayConfirmForeignCommit && body.name === 'commit') {
      throw new Blocked(
        'running cannot be locked; someone may hold it or have a confirmed commit pending, which ncspec leaves alone',
      );
    }
  }

  /** The only sign that another session's confirmed commit is pending (RFC 6241 §7.5). */
  private async isRunningWithheld(session: Session): Promise<boolean> {
    if (!this.device.hasAny('confirmed-commit', '1.0', '1.1')) return false;
    const reply = await session.attempt(lock('running'), QUIET);
    if (reply.accepted) await session.attempt(unlock('running'), QUIET);
    return reply.errors.some(({ tag }) => tag === 'lock-denied' || tag === 'in-use');
  }
}
