import { setTimeout as sleep } from 'node:timers/promises';
import { commonVersion, type Hello, readHello } from '../../protocol/netconf/hello.ts';
import { type Framing, FramingError, frame, MessageDecoder } from '../../protocol/transport/framing.ts';
import type { XmlElement } from '../../protocol/xml/element.ts';
import { parseXml, XmlError } from '../../protocol/xml/parse.ts';
import type { Reply } from './reply.ts';
import { CLIENT_CAPABILITIES, NUDGE_AFTER_MS, QUIET, toReply } from './session.ts';
import type { Received, Recording, Wire } from './wire.ts';

/** Sees what the bytes amount to before they are sent: a message, or undefined for a malformed one. */
export type RawGuard = (message: XmlElement | undefined) => void;

const SHOWN = { housekeeping: false };
// Long enough for two writes to leave as two packets.
const PAUSE_BETWEEN_PIECES_MS = 15;

/** A session whose bytes the case writes itself, for the rules on framing, hellos and the envelope. */
export class RawSession {
  /** Reads what we send, as a strict server would, so that the guard judges the bytes and not the case's word. */
  private readonly outgoing = new MessageDecoder();

  constructor(
    private readonly wire: Wire,
    private readonly guard: RawGuard,
  ) {
    this.outgoing.framing = wire.framing;
  }

  get framing(): Framing {
    return this.wire.framing;
  }

  /** Reads the server's hello, and then both directions go by the framing that ours, yet to be sent, would agree on. */
  async hello(ours: readonly string[] = CLIENT_CAPABILITIES): Promise<Hello & Received> {
    const received = await this.wire.receive('a <hello>', SHOWN, this.wire.deadline());
    const hello = readHello(received.xml) ?? this.wire.giveUp('malformed', 'a <hello>', `<${received.xml.name}>`);
    if (commonVersion(ours, hello.capabilities) === '1.1') this.wire.framing = 'chunked';
    return { ...hello, ...received };
  }

  /**
   * Sends our hello and then a harmless request. Some servers stall on a request that comes with the hello, and
   * only one case is about that, so here the two are kept apart and the request is repeated once.
   */
  async greet(hello: string, request: string): Promise<void> {
    const framed = frame(request, this.framing);
    this.write(frame(hello, 'end-of-message'));
    await sleep(PAUSE_BETWEEN_PIECES_MS);
    this.write(framed, QUIET);
    if (!(await this.wire.stirs(NUDGE_AFTER_MS))) this.write(framed, QUIET);
  }

  /** Sends one message, framed as the session has agreed. */
  send(message: string | Buffer): void {
    this.write(frame(message, this.outgoing.framing));
  }

  write(bytes: string | Buffer, recording: Recording = SHOWN): void {
    const buffer = Buffer.from(bytes);
    const operation = this.inspect(buffer);
    const shown = buffer.toString().replaceAll('\n', '\\n');
    this.wire.send(buffer, shown, recording, operation);
  }

  async writeInPieces(...pieces: readonly Buffer[]): Promise<void> {
    for (const piece of pieces) {
      this.write(piece);
      await sleep(PAUSE_BETWEEN_PIECES_MS);
    }
  }

  /** The end of the session instead is a finding. */
  async reply(awaited = 'a reply'): Promise<Reply> {
    return (await this.replyOrEnd(awaited)) ?? this.wire.giveUp('crash', awaited, 'the end of the session');
  }

  /** Undefined if the server ends the session. */
  async replyOrEnd(awaited = 'a reply or the end of the session'): Promise<Reply | undefined> {
    const deadline = this.wire.deadline();
    for (;;) {
      const received = await this.wire.receiveOrEnd(awaited, SHOWN, deadline);
      if (!received) this.wire.record('event', 'the server ends the session', false);
      if (received?.xml.name !== 'notification') return received && toReply(this.wire, received, 'rpc');
    }
  }

  /** Returns the name of the last operation that the bytes complete. */
  private inspect(bytes: Buffer): string | undefined {
    let operation: string | undefined;
    try {
      this.outgoing.push(bytes);
      for (let message = this.outgoing.next(); message; message = this.outgoing.next()) {
        const xml = parseXml(message);
        this.guard(xml);
        operation = xml.name === 'rpc' ? xml.children[0]?.name : xml.name;
        if (xml.name === 'hello') this.outgoing.framing = this.wire.framing;
      }
    } catch (error) {
      if (!(error instanceof XmlError || error instanceof FramingError)) throw error;
      this.guard(undefined);
      return undefined;
    }
    return operation;
  }
}
