import type { Channel } from '../../protocol/transport/channel.ts';
import { type Framing, FramingError, frame, MessageDecoder } from '../../protocol/transport/framing.ts';
import type { XmlElement } from '../../protocol/xml/element.ts';
import { parseXml, XmlError } from '../../protocol/xml/parse.ts';
import { Violation } from '../outcomes.ts';
import type { Finding, TranscriptEntry } from '../report.ts';
import { Inbox } from './inbox.ts';
import type { Transcript } from './transcript.ts';

export interface WireOptions {
  readonly role: string;
  readonly transcript: Transcript;
  readonly timeoutMs: number;
}

export interface Recording {
  readonly housekeeping: boolean;
  readonly confidential?: boolean | undefined;
}

export interface Received {
  readonly xml: XmlElement;
  /** Its index in the transcript. */
  readonly at: number;
}

const WITHHELD = '(withheld: it holds the whole configuration of the device)';

/** XML messages over a channel: frames them, records them, and turns silence and garbage into findings. */
export class Wire {
  private readonly decoder = new MessageDecoder();
  private readonly inbox = new Inbox<Buffer>();
  private isReleased = false;

  constructor(
    private readonly channel: Channel,
    private readonly options: WireOptions,
  ) {
    channel.stream.on('data', (bytes: Buffer) => this.inbox.deliver(bytes));
    void channel.closed.then(() => this.inbox.end());
  }

  /** Stays true when the peer ends the session, until a read has reported that: a crash must not pass unnoticed. */
  get isOpen(): boolean {
    return !this.isReleased;
  }

  useFraming(framing: Framing): void {
    this.decoder.framing = framing;
  }

  send(text: string, { housekeeping, confidential }: Recording): void {
    this.record('sent', confidential ? WITHHELD : text, housekeeping);
    if (!this.inbox.ended) this.channel.stream.write(frame(text, this.decoder.framing));
  }

  /** `awaited` names the message for a finding, as in "a reply to <get>". */
  async receive(awaited: string, recording: Recording, deadline: number): Promise<Received> {
    const bytes = await this.nextMessage(awaited, deadline);
    const text = bytes.toString();
    const withheld = recording.confidential && /<([\w.-]+:)?data[\s>]/.test(text);
    const at = this.record('received', withheld ? WITHHELD : text, recording.housekeeping);
    try {
      // Servers put line feeds between messages, where an XML declaration would not tolerate them.
      return { xml: parseXml(bytes.subarray(Math.max(0, text.search(/[^ \t\r\n]/)))), at };
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      const actual = `XML that is not well-formed: ${error.message}`;
      throw new Violation({ kind: 'malformed', expected: awaited, actual, at });
    }
  }

  private async nextMessage(awaited: string, deadline: number): Promise<Buffer> {
    for (;;) {
      try {
        const message = this.decoder.next();
        if (message) return message;
      } catch (error) {
        if (error instanceof FramingError) this.giveUp('malformed', awaited, `bad framing: ${error.message}`);
        throw error;
      }
      const remaining = deadline - performance.now();
      const arrival = remaining > 0 ? await this.inbox.next(remaining) : undefined;
      if (!arrival) this.giveUp('hang', awaited, `no complete message within ${this.options.timeoutMs / 1000} s`);
      if (arrival.kind === 'ended') this.giveUp('crash', awaited, 'the end of the session');
      if (arrival.kind === 'message') this.decoder.push(arrival.message);
    }
  }

  /** After this the stream's state is unknown, so the session is of no more use. */
  giveUp(kind: Finding['kind'], expected: string, actual: string): never {
    const at = this.record('event', actual, false);
    this.abort();
    throw new Violation({ kind, expected, actual, at });
  }

  record(direction: TranscriptEntry['direction'], text: string, housekeeping: boolean): number {
    return this.options.transcript.record({ session: this.options.role, direction, text, housekeeping });
  }

  close(): void {
    this.isReleased = true;
    this.inbox.end();
    this.channel.close();
  }

  abort(): void {
    this.isReleased = true;
    this.inbox.end();
    this.channel.abort();
  }
}
