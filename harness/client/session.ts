import { isDeepStrictEqual } from 'node:util';
import { commonVersion, helloElement, readHello } from '../../protocol/netconf/hello.ts';
import { BASE_1_0, BASE_1_1, NETCONF_NS, nc } from '../../protocol/netconf/names.ts';
import { frame } from '../../protocol/transport/framing.ts';
import { attributeValue, isNamed, type XmlElement } from '../../protocol/xml/element.ts';
import { writeXml } from '../../protocol/xml/write.ts';
import { Blocked, NotApplicable, Violation } from '../outcomes.ts';
import { canonicalNumber, describeReply, type Reply, readReply } from './reply.ts';
import { checkReplyForm } from './reply-form.ts';
import { closeSession, marker, type Request } from './requests.ts';
import type { Received, Recording, Wire } from './wire.ts';

export const CLIENT_CAPABILITIES: readonly string[] = [BASE_1_0, BASE_1_1];
export const NUDGE_AFTER_MS = 250;

export interface SendOptions {
  /** Marks the exchange as beside the point of the case, so that a failure's summary leaves it out. */
  readonly housekeeping?: boolean;
}

export const QUIET = { housekeeping: true } as const;

/** Sees every request before it is sent, and stops it by throwing. */
export type Guard = (request: Request, session: Session) => Promise<void> | void;

export function rpcElement(body: XmlElement, messageId: string): XmlElement {
  return nc('rpc', [body], [{ ns: '', name: 'message-id', value: messageId }]);
}

/** The client's end of a NETCONF session. */
export class Session {
  /** Set if the session ended on <close-session> without a reply. Records that, once a crash is ruled out. */
  unansweredClose: (() => void) | undefined;
  private lastMessageId = 0;
  private isDoomed = false;
  private isNudgeUnanswered = false;
  private undos: (readonly Request[])[] = [];

  private constructor(
    private readonly wire: Wire,
    private readonly guard: Guard,
    readonly id: string,
    readonly capabilities: readonly string[],
  ) {}

  static async open(wire: Wire, guard: Guard, capabilities = CLIENT_CAPABILITIES): Promise<Session> {
    const ours = writeXml(helloElement({ capabilities }));
    wire.send(frame(ours, wire.framing), ours, QUIET, 'hello');
    try {
      const { xml } = await wire.receive('a <hello>', QUIET, wire.deadline());
      const hello = readHello(xml) ?? wire.giveUp('malformed', 'a <hello>', `<${xml.name}> in "${xml.ns}"`);
      const id = hello.sessionId ?? wire.giveUp('malformed', 'a session-id in the hello', 'none');
      const version =
        commonVersion(capabilities, hello.capabilities) ??
        wire.giveUp('malformed', 'base:1.0 or base:1.1 in the hello', 'neither');
      if (version === '1.1') wire.framing = 'chunked';
      return new Session(wire, guard, canonicalNumber(id), hello.capabilities);
    } catch (error) {
      wire.abort();
      throw error;
    }
  }

  get isOpen(): boolean {
    return this.wire.isOpen && !this.isDoomed;
  }

  /** Sends a request whose reply the case will judge. */
  async attempt(request: Request, { housekeeping = false }: SendOptions = {}): Promise<Reply> {
    await this.guard(request, this);
    return this.exchange(request, housekeeping);
  }

  /** Sends a set-up step: a refusal blocks the case. */
  async perform(request: Request, options?: SendOptions): Promise<Reply> {
    return orBlocked(await this.attempt(request, options));
  }

  /** Whether this request is still needed to give back something that the session took. */
  owes(undo: Request): boolean {
    return this.isOpen && this.undos.some((steps) => isDeepStrictEqual(steps.at(-1)?.body, undo.body));
  }

  /** Adds a request to those that `undoAll` sends, for what another session has left behind. */
  owe(undo: Request): void {
    this.undos.push([undo]);
  }

  /** Gives back every lock and the like that the session still holds, the latest first. */
  async undoAll(): Promise<void> {
    for (const undo of this.undos.toReversed().flat()) {
      if (this.isOpen) await this.attempt(undo, QUIET);
    }
    this.undos = [];
  }

  /** Leaves nothing on the wire that is still to be answered. */
  async settle(): Promise<void> {
    await this.exchange(marker(), true);
    if (this.isNudgeUnanswered) await this.exchange(marker(), true);
  }

  /** Sends <close-session>, whatever the session still holds. */
  async close({ housekeeping = false }: SendOptions = {}): Promise<void> {
    const wasAlive = this.wire.isAlive;
    try {
      if (this.isOpen) await this.exchange(closeSession(), housekeeping);
    } catch (error) {
      if (!(wasAlive && error instanceof Violation && error.finding.kind === 'crash')) throw error;
      const tolerate = this.wire.toleranceAt(error.finding.at);
      this.unansweredClose = () => tolerate('close-unanswered', 'a reply to <close-session>', 'the end of the session');
    } finally {
      this.wire.close();
    }
  }

  /** Breaks the connection without a word, as a crashed client would. */
  drop(): void {
    this.wire.record('event', 'the client drops the connection', false);
    this.wire.abort();
  }

  /** The server is to end this session: nothing more is sent, and its end is no finding. */
  expectEnd(): void {
    this.isDoomed = true;
  }

  private async exchange(request: Request, housekeeping: boolean): Promise<Reply> {
    const { body, confidential } = request;
    const hasNudgeBefore = this.isNudgeUnanswered;
    const messageId = this.send(body, { housekeeping, confidential });
    // Some servers leave a request unread if it arrives together with the hello, until more bytes follow.
    const nudge = (): void => {
      this.send(marker().body, QUIET);
      this.isNudgeUnanswered = true;
    };
    const timer = messageId === '1' ? setTimeout(nudge, NUDGE_AFTER_MS) : undefined;
    try {
      const awaited = `a reply to <${body.name}>`;
      if (hasNudgeBefore) await this.nextReply(awaited, QUIET);
      if (hasNudgeBefore) this.isNudgeUnanswered = false;
      const reply = toReply(
        this.wire,
        await this.nextReply(awaited, { housekeeping, confidential }),
        body.name,
        messageId,
      );
      if (reply.accepted) this.trackUndo(request, reply);
      return reply;
    } finally {
      clearTimeout(timer);
    }
  }

  private send(body: XmlElement, recording: Recording): string {
    const messageId = String(++this.lastMessageId);
    const text = writeXml(rpcElement(body, messageId));
    this.wire.send(frame(text, this.wire.framing), text, recording, body.name);
    return messageId;
  }

  private async nextReply(awaited: string, recording: Recording): Promise<Received> {
    const deadline = this.wire.deadline();
    for (;;) {
      const received = await this.wire.receive(awaited, recording, deadline);
      if (received.xml.name !== 'notification') return received;
    }
  }

  private trackUndo(request: Request, reply: Reply): void {
    this.undos = this.undos.filter((undo) => !isDeepStrictEqual(undo.at(-1)?.body, request.body));
    if (request.undo) this.undos.push(request.undo(reply));
  }
}

/**
 * Replies come in order (RFC 6241 §4.5), so one without a message-id can still be matched. One with a wrong id cannot:
 * it may answer another request. Without `messageId`, any is taken.
 */
export function toReply(wire: Wire, { xml, at, isSalvaged }: Received, operation: string, messageId?: string): Reply {
  const awaited = `a reply to <${operation}>`;
  if (!isNamed(xml, NETCONF_NS, 'rpc-reply')) wire.giveUp('malformed', awaited, `<${xml.name}> in "${xml.ns}"`);
  const tolerate = wire.toleranceAt(at);
  const answered = attributeValue(xml, '', 'message-id');
  if (messageId !== undefined && answered !== messageId) {
    if (answered !== undefined)
      wire.giveUp('malformed', `${awaited} with message-id ${messageId}`, `message-id ${answered}`);
    tolerate('message-id', `the request's message-id, ${messageId}`, 'a reply without one');
  }
  checkReplyForm(xml, tolerate);
  return { ...readReply(operation, xml, at), isSalvaged };
}

export function orBlocked(reply: Reply, step = `<${reply.operation}>`): Reply {
  if (!reply.accepted) throw new Blocked(`the set-up step ${step} was refused: ${describeReply(reply)}`);
  return reply;
}

/** For an operation that a server need not have, whatever modules it lists. */
export function unlessUnsupported(reply: Reply): Reply {
  if (!reply.errors.some(({ tag }) => tag === 'operation-not-supported')) return reply;
  throw new NotApplicable(`the target does not support this <${reply.operation}>: ${describeReply(reply)}`);
}
