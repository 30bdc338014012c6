import { isDeepStrictEqual } from 'node:util';
import { commonVersion, helloElement, readHello } from '../../protocol/netconf/hello.ts';
import { BASE_1_0, BASE_1_1, NETCONF_NS, nc } from '../../protocol/netconf/names.ts';
import type { Channel } from '../../protocol/transport/channel.ts';
import { attributeValue, isNamed } from '../../protocol/xml/element.ts';
import { writeXml } from '../../protocol/xml/write.ts';
import { Blocked } from '../outcomes.ts';
import { canonicalNumber, describeReply, type Reply, readReply } from './reply.ts';
import { closeSession, marker, type Request } from './requests.ts';
import { Wire, type WireOptions } from './wire.ts';

const CLIENT_CAPABILITIES = [BASE_1_0, BASE_1_1];
const NUDGE_AFTER_MS = 250;

export interface SendOptions {
  /** Marks the exchange as beside the point of the case, so that a failure's summary leaves it out. */
  readonly housekeeping?: boolean;
}

/** The client's end of a NETCONF session. */
export class Session {
  private lastMessageId = 0;
  private isDoomed = false;
  private readonly nudgeIds = new Set<string>();
  private undos: (readonly Request[])[] = [];

  private constructor(
    private readonly wire: Wire,
    private readonly timeoutMs: number,
    readonly id: string,
    readonly capabilities: readonly string[],
  ) {}

  static async open(channel: Channel, options: WireOptions): Promise<Session> {
    const wire: Wire = new Wire(channel, options);
    const recording = { housekeeping: true };
    wire.send(writeXml(helloElement({ capabilities: CLIENT_CAPABILITIES })), recording);
    try {
      const { xml } = await wire.receive('a <hello>', recording, performance.now() + options.timeoutMs);
      const hello = readHello(xml) ?? wire.giveUp('malformed', 'a <hello>', `<${xml.name}> in "${xml.ns}"`);
      const id = hello.sessionId ?? wire.giveUp('malformed', 'a session-id in the hello', 'none');
      const version =
        commonVersion(CLIENT_CAPABILITIES, hello.capabilities) ??
        wire.giveUp('malformed', 'base:1.0 or base:1.1 in the hello', 'neither');
      if (version === '1.1') wire.useFraming('chunked');
      return new Session(wire, options.timeoutMs, canonicalNumber(id), hello.capabilities);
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
    const messageId = this.send(request, housekeeping);
    // Some servers leave a request unread if it arrives together with the hello, until more bytes follow.
    const nudge = (): void => void this.nudgeIds.add(this.send(marker(), true));
    const timer = messageId === '1' ? setTimeout(nudge, NUDGE_AFTER_MS) : undefined;
    try {
      const reply = await this.replyTo(request, messageId, housekeeping);
      if (reply.accepted) this.trackUndo(request, reply);
      return reply;
    } finally {
      clearTimeout(timer);
    }
  }

  /** Sends a set-up step: a refusal blocks the case. */
  async perform(request: Request, options?: SendOptions): Promise<Reply> {
    return orBlocked(await this.attempt(request, options));
  }

  /** Gives back every lock and the like that the session still holds, the latest first. */
  async undoAll(): Promise<void> {
    for (const undo of this.undos.splice(0).reverse().flat()) {
      if (this.isOpen) await this.attempt(undo, { housekeeping: true });
    }
  }

  /** Sends <close-session>, whatever the session still holds. */
  async close(options?: SendOptions): Promise<void> {
    try {
      if (this.isOpen) await this.attempt(closeSession(), options);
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

  /** Adds a request to those that `undoAll` sends, for what another session has left behind. */
  owe(undo: Request): void {
    this.undos.push([undo]);
  }

  private send({ body, confidential }: Request, housekeeping: boolean): string {
    const messageId = String(++this.lastMessageId);
    const rpc = nc('rpc', [body], [{ ns: '', name: 'message-id', value: messageId }]);
    this.wire.send(writeXml(rpc), { housekeeping, confidential });
    return messageId;
  }

  private async replyTo({ body, confidential }: Request, messageId: string, housekeeping: boolean): Promise<Reply> {
    const awaited = `a reply to <${body.name}>`;
    const deadline = performance.now() + this.timeoutMs;
    for (;;) {
      const recording = { housekeeping: housekeeping || (messageId !== '1' && this.nudgeIds.size > 0), confidential };
      const { xml, at } = await this.wire.receive(awaited, recording, deadline);
      if (xml.name === 'notification') continue;
      if (!isNamed(xml, NETCONF_NS, 'rpc-reply'))
        this.wire.giveUp('malformed', awaited, `<${xml.name}> in "${xml.ns}"`);
      const answered = attributeValue(xml, '', 'message-id');
      if (answered === messageId) return readReply(body.name, xml, at);
      if (answered === undefined || !this.nudgeIds.delete(answered)) {
        this.wire.giveUp('malformed', `${awaited} with message-id ${messageId}`, `message-id ${answered ?? 'missing'}`);
      }
    }
  }

  private trackUndo(request: Request, reply: Reply): void {
    this.undos = this.undos.filter((undo) => !isDeepStrictEqual(undo.at(-1)?.body, request.body));
    if (request.undo) this.undos.push(request.undo(reply));
  }
}

export function orBlocked(reply: Reply, step = `<${reply.operation}>`): Reply {
  if (!reply.accepted) throw new Blocked(`the set-up step ${step} was refused: ${describeReply(reply)}`);
  return reply;
}
