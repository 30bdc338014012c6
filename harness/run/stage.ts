import { randomBytes } from 'node:crypto';
import { ConnectError } from '../../protocol/transport/channel.ts';
import type { SshCredentials } from '../../protocol/transport/ssh-client.ts';
import type { CaseContext } from '../case.ts';
import { connectConsole, connectNetconf } from '../client/connect.ts';
import { ConsoleSession } from '../client/console.ts';
import { Session } from '../client/session.ts';
import { Transcript } from '../client/transcript.ts';
import type { WireOptions } from '../client/wire.ts';
import { Expect } from '../expect.ts';
import type { Setting } from '../needs.ts';
import { Violation } from '../outcomes.ts';

import { type Leftover, Playground } from '../playground/playground.ts';
import { defaultRoute } from '../playground/writing.ts';
import type { Requirement } from '../requirement.ts';
import { poll } from './poll.ts';

export interface StageOptions extends Setting {
  readonly timeoutMs: number;
  readonly cleanUpPatienceMs?: number;
  uniqueName(): string;
}

// A server may need a moment to release the locks of a session that has just ended.
const CLEAN_UP_PATIENCE_MS = 1000;

/** The sessions and data of one case, and their removal. */
export class Stage {
  readonly transcript = new Transcript();
  readonly judged = new Set<Requirement>();
  readonly notes: string[] = [];
  readonly playground: Playground;
  private readonly sessionIds = new Set<string>();
  private readonly sessions: Session[] = [];
  private readonly consoles: ConsoleSession[] = [];
  private keeperSession: Session | undefined;

  constructor(private readonly options: StageOptions) {
    const { binding, device, uniqueName } = options;
    this.playground = new Playground({ binding, route: defaultRoute(device), uniqueName, keeper: () => this.keeper() });
  }

  contextFor(requirement: Requirement): CaseContext {
    const { device, target, timeoutMs } = this.options;
    const { transcript, judged, sessionIds } = this;
    return {
      target,
      device,
      playground: this.playground,
      expect: new Expect({ transcript, judged, sessionIds }, requirement),
      open: async <const Roles extends readonly string[]>(...roles: Roles) => {
        const opened: Session[] = [];
        for (const role of roles) opened.push(await this.join(role));
        return opened as { [Index in keyof Roles]: Session };
      },
      openRestricted: () => this.join('restricted', stated(target.restricted)),
      openAsStranger: () => this.joinAsStranger(),
      openConsole: async () => {
        const channel = await connectConsole(target, stated(target.console), timeoutMs);
        const session = new ConsoleSession(channel, this.wireOptions('console'));
        this.consoles.push(session);
        return session;
      },
      eventually: (attempt) => poll(attempt, (reply) => reply.accepted, timeoutMs),
      note: (text) => void this.notes.push(text),
    };
  }

  /** Undoes all that it can, going on after a step that throws. Returns the errors, and the data that stayed. */
  async clear(): Promise<{ errors: unknown[]; leftovers: Leftover[] }> {
    const errors: unknown[] = [];
    const step = (action: () => Promise<unknown>): Promise<unknown> => action().catch((error) => errors.push(error));
    let leftovers = this.playground.possibleLeftovers;

    for (const session of this.consoles) await step(() => session.close());
    for (const session of this.sessions) await step(() => session.undoAll());
    for (const session of this.sessions) await step(() => session.close({ housekeeping: true }));
    await step(async () => {
      leftovers = await poll(
        () => this.playground.clean(),
        (left) => left.length === 0,
        this.options.cleanUpPatienceMs ?? CLEAN_UP_PATIENCE_MS,
      );
    });
    await step(async () => this.keeperSession?.close({ housekeeping: true }));
    return { errors, leftovers };
  }

  private async keeper(): Promise<Session> {
    if (!this.keeperSession?.isOpen) this.keeperSession = await this.connect('keeper');
    return this.keeperSession;
  }

  private async join(role: string, login?: SshCredentials): Promise<Session> {
    const session = await this.connect(role, login);
    this.sessions.push(session);
    return session;
  }

  private async joinAsStranger(): Promise<Session | undefined> {
    try {
      // Not the real user's name, whose account a failed login might lock.
      return await this.join('stranger', { user: 'ncspec-stranger', password: randomBytes(12).toString('hex') });
    } catch (error) {
      if (!(error instanceof ConnectError && error.stage === 'login')) throw error;
      this.transcript.record({ session: 'stranger', direction: 'event', text: error.message, housekeeping: false });
      return undefined;
    }
  }

  private async connect(role: string, login?: SshCredentials): Promise<Session> {
    const channel = await connectNetconf(this.options.target, this.options.timeoutMs, login);
    try {
      const session = await Session.open(channel, this.wireOptions(role));
      this.sessionIds.add(session.id);
      return session;
    } catch (error) {
      // A cap on sessions shows in just this way, and is legal.
      if (error instanceof Violation) throw new ConnectError('service', `no session for ${role}: ${error.message}`);
      throw error;
    }
  }

  private wireOptions(role: string): WireOptions {
    return { role, transcript: this.transcript, timeoutMs: this.options.timeoutMs };
  }
}

function stated<Value>(setting: Value | 'none' | undefined): Value {
  if (setting === undefined || setting === 'none') throw new Error('the case uses a setting without needing it');
  return setting;
}
