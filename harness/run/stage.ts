import { randomBytes } from 'node:crypto';
import { ConnectError } from '../../protocol/transport/channel.ts';
import type { SshCredentials } from '../../protocol/transport/ssh-client.ts';
import type { CaseContext } from '../case.ts';
import { connectConsole } from '../client/connect.ts';
import { ConsoleSession } from '../client/console.ts';
import { RawSession } from '../client/raw-session.ts';
import { marker, type Request, unlock } from '../client/requests.ts';
import { Session } from '../client/session.ts';
import { Transcript } from '../client/transcript.ts';
import type { Wire } from '../client/wire.ts';
import { Expect } from '../expect.ts';
import { Blocked, Interrupted } from '../outcomes.ts';
import { type Leftover, Playground } from '../playground/playground.ts';
import { defaultRoute } from '../playground/writing.ts';
import { poll } from '../poll.ts';
import type { Impact } from '../report.ts';
import type { Requirement } from '../requirement.ts';
import { CandidateGuard } from '../safety/candidate-guard.ts';
import { exceeds, impactOf, impactOfMessage } from '../safety/impact.ts';
import type { Venue } from './venue.ts';

export interface StageOptions {
  /** Names the transcript. */
  readonly name: string;
  /** The most that any request may do. */
  readonly impact: Impact;
  readonly interruption?: AbortSignal | undefined;
}

// A server may need a moment to release the locks of a session that has just ended.
const CLEAN_UP_PATIENCE_MS = 1000;
// Long enough to tell a connection that is turned away from one whose server waits for our hello.
const UNGREETED_WAIT_MS = 500;

/** The sessions and data of one case, what they are allowed, and their removal. */
export class Stage {
  readonly transcript: Transcript;
  readonly judged: Set<Requirement> = new Set();
  readonly notes: string[] = [];
  readonly playground: Playground;
  private readonly sessionIds = new Set<string>();
  private readonly sessions: Session[] = [];
  private readonly wires: Wire[] = [];
  private readonly consoles: ConsoleSession[] = [];
  private readonly candidateGuard: CandidateGuard;
  private keeperSession: Session | undefined;
  private isClearing = false;

  constructor(
    private readonly venue: Venue,
    private readonly options: StageOptions,
  ) {
    this.transcript = new Transcript(options.name);
    this.candidateGuard = new CandidateGuard(venue.device, venue.candidateWatch);
    this.playground = new Playground({
      binding: venue.binding,
      route: defaultRoute(venue.device),
      uniqueName: () => venue.uniqueName(),
      keeper: () => this.keeper(),
    });
  }

  contextFor(requirement: Requirement): CaseContext {
    const { device, target, connector } = this.venue;
    const { transcript, judged, sessionIds } = this;
    return {
      target,
      device,
      deviations: connector.deviations,
      playground: this.playground,
      expect: new Expect({ transcript, judged, sessionIds }, requirement),
      open: async <const Roles extends readonly string[]>(...roles: Roles) => {
        const opened: Session[] = [];
        for (const role of roles) opened.push(await this.join(role));
        return opened as { [Index in keyof Roles]: Session };
      },
      openRestricted: () => this.join('restricted', stated(target.restricted)),
      openAsStranger: () => this.joinAsStranger(),
      openRaw: (capabilities) =>
        this.dial('client', undefined, async (wire) => {
          await (await Session.open(wire, () => undefined, capabilities)).settle();
          return this.raw(wire);
        }),
      openUngreeted: () =>
        this.dial('client', undefined, async (wire) => {
          await wire.stirs(UNGREETED_WAIT_MS);
          if (wire.isTurnedAway) wire.giveUp('crash', 'a <hello>', 'the end of the session');
          return this.raw(wire);
        }),
      openConsole: () => this.openConsole(),
      eventually: (attempt) => poll(attempt, (reply) => reply.accepted, connector.limits.timeoutMs),
      note: (text) => void this.notes.push(text),
    };
  }

  /** The session that sets up, reads back and cleans up. If the target dies, it is the witness. */
  async keeper(): Promise<Session> {
    if (!this.keeperSession?.isOpen) this.keeperSession = await this.connect('keeper');
    return this.keeperSession;
  }

  /** Undoes all that it can, going on after a step that throws. Returns the errors, and the data that stayed. */
  async clear({
    patienceMs = CLEAN_UP_PATIENCE_MS,
    needsWitness = false,
  } = {}): Promise<{ errors: unknown[]; leftovers: Leftover[] }> {
    this.isClearing = true;
    const errors: unknown[] = [];
    const step = (action: () => Promise<unknown>): Promise<unknown> => action().catch((error) => errors.push(error));
    let leftovers = this.playground.possibleLeftovers;

    for (const session of this.consoles) await step(() => session.close());
    for (const session of this.everySession) await step(() => session.undoAll());
    for (const session of this.sessions) await step(() => session.close({ housekeeping: true }));
    await step(async () => {
      leftovers = await poll(
        () => this.playground.clean(),
        (left) => left.length === 0,
        patienceMs,
      );
    });
    await step(async () => {
      const hasQuietEnd = this.sessions.some(({ unansweredClose }) => unansweredClose);
      // Whether such a session was closed or died with its server, only another session can tell.
      if (needsWitness || hasQuietEnd) await (await this.keeper()).attempt(marker(), { housekeeping: true });
      await this.keeperSession?.close({ housekeeping: true });
      if (errors.length === 0) for (const session of this.everySession) session.unansweredClose?.();
    });
    for (const wire of this.wires) if (wire.isOpen) wire.close();
    return { errors, leftovers };
  }

  private get everySession(): Session[] {
    return [...this.sessions, ...(this.keeperSession ? [this.keeperSession] : [])];
  }

  /** The limit holds whatever a case says of itself, so one that is wrongly labelled is an error and does no harm. */
  private permit(impact: Impact, what: string): void {
    if (this.options.interruption?.aborted && !this.isClearing) throw new Interrupted();
    if (exceeds(impact, this.options.impact)) {
      throw new Error(`${what} was not sent: its impact is ${impact}, and the case's is ${this.options.impact}`);
    }
  }

  private async guard(request: Request, session: Session): Promise<void> {
    const { claims } = this.playground;
    const holdsCandidate = this.everySession.some((each) => each.owes(unlock('candidate')));
    const holdings = { claims, sessionIds: this.sessionIds, holdsCandidate };
    this.permit(impactOf(request, holdings), `<${request.body.name}>`);
    await this.candidateGuard.check(request, session, holdings);
  }

  private raw(wire: Wire): RawSession {
    return new RawSession(wire, (message) => this.permit(impactOfMessage(message), 'a raw message'));
  }

  private async join(role: string, login?: SshCredentials): Promise<Session> {
    const session = await this.connect(role, login);
    this.sessions.push(session);
    return session;
  }

  private async joinAsStranger(): Promise<Session | undefined> {
    this.permit('disrupt', 'a false login');
    try {
      // Not the real user's name, whose account a failed login might lock.
      return await this.join('stranger', { user: 'ncspec-stranger', password: randomBytes(12).toString('hex') });
    } catch (error) {
      if (!(error instanceof ConnectError && error.stage === 'login')) throw error;
      this.transcript.record({ session: 'stranger', direction: 'event', text: error.message, housekeeping: false });
      return undefined;
    }
  }

  private async openConsole(): Promise<ConsoleSession> {
    this.permit('write', 'a console command');
    const { target, connector } = this.venue;
    const channel = await connectConsole(stated(target.console), connector.limits.timeoutMs);
    const session = new ConsoleSession(channel, { ...connector.limits, role: 'console', transcript: this.transcript });
    this.consoles.push(session);
    return session;
  }

  private async connect(role: string, login?: SshCredentials): Promise<Session> {
    const session = await this.dial(role, login, (wire) => Session.open(wire, (...seen) => this.guard(...seen)));
    this.sessionIds.add(session.id);
    return session;
  }

  private async dial<Result>(
    role: string,
    login: SshCredentials | undefined,
    begin: (wire: Wire) => Promise<Result>,
  ): Promise<Result> {
    this.permit('read', 'a connection');
    const { venue, transcript, wires } = this;
    const open = wires.filter((wire) => wire.isAlive).length;
    if (open >= venue.mostSessions) {
      throw new Blocked(
        `the target takes only ${open} sessions at a time from us, and the case needs more; raise its limit`,
      );
    }
    // After a crash there is no point in waiting for a cap on the rate to let us in.
    const patienceMs = wires.some((wire) => wire.hasFailed) ? 0 : venue.connector.limits.timeoutMs;
    try {
      return await venue.connector.dial({ role, transcript, login, patienceMs }, async (wire) => {
        const result = await begin(wire);
        wires.push(wire);
        return result;
      });
    } catch (error) {
      const isCapped = error instanceof ConnectError && error.mayBeTemporary && patienceMs > 0 && open > 0;
      if (isCapped && wires.filter((wire) => wire.isAlive).length === open) venue.mostSessions = open;
      throw error;
    }
  }
}

function stated<Value>(setting: Value | 'none' | undefined): Value {
  if (setting === undefined || setting === 'none') throw new Error('the case uses a setting without needing it');
  return setting;
}
