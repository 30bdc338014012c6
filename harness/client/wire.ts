import type { Channel } from '../../protocol/transport/channel.ts';
import { type Framing, FramingError, MessageDecoder, MessageTooLong } from '../../protocol/transport/framing.ts';
import type { XmlElement } from '../../protocol/xml/element.ts';
import { Blocked, Violation } from '../outcomes.ts';
import type { Finding, TranscriptEntry } from '../report.ts';
import type { Deviations } from './deviations.ts';
import { Inbox } from './inbox.ts';
import { readMessage, type Tolerate } from './read-message.ts';
import type { Transcript } from './transcript.ts';

export interface Limits {
  /** For a connection, and for each reply. */
  readonly timeoutMs: number;
  readonly maxMessageBytes?: number | undefined;
}

export interface WireOptions extends Limits {
  readonly role: string;
  readonly transcript: Transcript;
  readonly deviations: Deviations;
}

export interface Recording {
  readonly housekeeping: boolean;
  readonly confidential?: boolean | undefined;
}

export interface Received {
  readonly xml: XmlElement;
  /** It was not well-formed, and `xml` is our best guess. */
  readonly isSalvaged: boolean;
  /** Its index in the transcript. */
  readonly at: number;
}

const WITHHELD = '(withheld: it holds the whole configuration of the device)';
const HOLDS_CONFIGURATION = /<(?:[\w.-]+:)?(?:data|config)(?:\s[^>]*)?(?<!\/)>\s*<[^/]/;
// A peer that sends while nobody listens is made to wait, so that it cannot fill our memory.
const MOST_UNREAD_BYTES = 1024 * 1024;

function forTranscript(message: string, { confidential }: Recording): string {
  return confidential && HOLDS_CONFIGURATION.test(message) ? WITHHELD : message;
}

/** XML messages over a channel: records them, reads past what it can, and turns silence and garbage into findings. */
export class Wire {
  private readonly decoder: MessageDecoder;
  private readonly inbox = new Inbox<Buffer>();
  private unreadBytes = 0;
  private strayByte: number | undefined;
  private isReleased = false;
  /** The peer crashed, hung or sent garbage. */
  hasFailed = false;

  constructor(
    private readonly channel: Channel,
    private readonly options: WireOptions,
  ) {
    this.decoder = new MessageDecoder(options.maxMessageBytes, (byte) => {
      this.strayByte ??= byte;
    });
    channel.stream.on('data', (bytes: Buffer) => {
      if (this.isReleased) return;
      this.unreadBytes += bytes.length;
      if (this.unreadBytes > MOST_UNREAD_BYTES) channel.stream.pause();
      this.inbox.deliver(bytes);
    });
    void channel.closed.then(() => this.inbox.end());
  }

  /** Stays true when the peer ends the session, until a read has reported that: a crash must not pass unnoticed. */
  get isOpen(): boolean {
    return !this.isReleased;
  }

  get isAlive(): boolean {
    return !this.inbox.ended;
  }

  /** Whether the peer sends something, or hangs up, within that time. What it sends stays unread. */
  async stirs(waitMs: number): Promise<boolean> {
    await this.inbox.activity(waitMs);
    return this.unreadBytes > 0 || this.inbox.ended;
  }

  /** The peer has hung up without a word, as one that is full does. */
  get isTurnedAway(): boolean {
    return this.unreadBytes === 0 && this.inbox.ended;
  }

  get framing(): Framing {
    return this.decoder.framing;
  }

  set framing(framing: Framing) {
    this.decoder.framing = framing;
  }

  /** `shown` is what the transcript gets. */
  send(bytes: Buffer, shown: string, recording: Recording, operation?: string): void {
    const { role: session, transcript } = this.options;
    transcript.record({
      session,
      direction: 'sent',
      text: forTranscript(shown, recording),
      housekeeping: recording.housekeeping,
      operation,
    });
    if (!this.inbox.ended) this.channel.stream.write(bytes);
  }

  deadline(): number {
    return performance.now() + this.options.timeoutMs;
  }

  /** `awaited` names the message for a finding, as in "a reply to <get>". */
  async receive(awaited: string, recording: Recording, deadline: number): Promise<Received> {
    const received = await this.receiveOrEnd(awaited, recording, deadline);
    return received ?? this.giveUp('crash', awaited, `the end of the session${this.channel.lastWords?.() ?? ''}`);
  }

  /** Undefined if the peer ends the session instead. */
  async receiveOrEnd(awaited: string, recording: Recording, deadline: number): Promise<Received | undefined> {
    const bytes = await this.nextMessage(awaited, deadline);
    if (!bytes) return undefined;
    const at = this.record('received', forTranscript(bytes.toString(), recording), recording.housekeeping);
    const tolerate = this.toleranceAt(at);
    if (this.strayByte !== undefined) {
      tolerate('framing', 'a chunk header', `a stray byte 0x${this.strayByte.toString(16).padStart(2, '0')} before it`);
    }
    const message = readMessage(bytes, tolerate);
    if (message) return { ...message, at };
    throw new Violation({ kind: 'malformed', expected: awaited, actual: 'a message with no XML to be made of it', at });
  }

  /** Records deviations against the message at `at`. */
  toleranceAt(at: number): Tolerate {
    const { deviations, transcript } = this.options;
    return (kind, expected, actual) => {
      if (deviations.has(kind)) return;
      deviations.set(kind, { expected, actual, seenIn: transcript.name, exchange: transcript.exchangeAt(at) });
    };
  }

  private async nextMessage(awaited: string, deadline: number): Promise<Buffer | undefined> {
    const arrivals: { first?: number; last?: number } = {};
    for (;;) {
      const remaining = deadline - performance.now();
      if (remaining <= 0) this.timeOut(awaited, deadline, arrivals);
      const message = this.decodeNext(awaited);
      if (message) return message;
      const arrival = await this.inbox.next(remaining);
      if (arrival.kind === 'ended') return undefined;
      if (arrival.kind !== 'message') continue;
      arrivals.last = performance.now();
      arrivals.first ??= arrivals.last;
      this.decoder.push(arrival.message);
      this.unreadBytes -= arrival.message.length;
      if (this.unreadBytes === 0) this.channel.stream.resume();
    }
  }

  /** One message that has been coming in for long, and still is, shows a slow link and no hang. */
  private timeOut(
    awaited: string,
    deadline: number,
    { first = deadline, last = first }: { first?: number; last?: number },
  ): never {
    const { timeoutMs } = this.options;
    const isArriving = last - first > timeoutMs / 4 && deadline - last < timeoutMs / 4;
    if (!isArriving) this.giveUp('hang', awaited, `none within ${timeoutMs / 1000} s`);
    this.leaveUnjudged(awaited, `it was still arriving after ${timeoutMs / 1000} s`, '--timeout raises the limit');
  }

  /** No specification limits the size of a message, so a limit of ours that it meets is no finding. */
  private leaveUnjudged(awaited: string, cause: string, cure: string): never {
    this.record('event', cause, false);
    this.abort();
    throw new Blocked(`waiting for ${awaited}: ${cause}; ${cure}`);
  }

  private decodeNext(awaited: string): Buffer | undefined {
    try {
      return this.decoder.next();
    } catch (error) {
      if (error instanceof MessageTooLong) this.leaveUnjudged(awaited, error.message, '--max-message raises it');
      if (error instanceof FramingError) this.giveUp('malformed', awaited, `bad framing: ${error.message}`);
      throw error;
    }
  }

  /** After this the stream's state is unknown, so the session is of no more use. */
  giveUp(kind: Finding['kind'], expected: string, actual: string): never {
    const at = this.record('event', actual, false);
    this.hasFailed = true;
    this.abort();
    throw new Violation({ kind, expected, actual, at });
  }

  record(direction: TranscriptEntry['direction'], text: string, housekeeping: boolean): number {
    return this.options.transcript.record({ session: this.options.role, direction, text, housekeeping });
  }

  close(): void {
    this.release();
    this.channel.close();
  }

  abort(): void {
    this.release();
    this.channel.abort();
  }

  private release(): void {
    this.isReleased = true;
    this.inbox.end();
    this.channel.stream.resume();
  }
}
