/** The two ways to delimit messages on a byte stream (RFC 6242 §4). */
export type Framing = 'end-of-message' | 'chunked';

/** The stream cannot be divided into messages any more, so the session must end. */
export class FramingError extends Error {
  override readonly name: string = 'FramingError';
}

export class MessageTooLong extends FramingError {
  override readonly name = 'MessageTooLong';
}

export const DEFAULT_MAX_MESSAGE_BYTES: number = 128 * 1024 * 1024;

const DELIMITER = Buffer.from(']]>]]>');
const END_OF_CHUNKS = Buffer.from('\n##\n');
const MAX_CHUNK_SIZE = 4_294_967_295;
const LF = 0x0a;
const BLANK = 0x20;
const HASH = 0x23;
const ZERO = 0x30;

/** One buffer for the whole message, so that it leaves in one write. */
export function frame(message: string | Buffer, framing: Framing, chunkSize: number = MAX_CHUNK_SIZE): Buffer {
  const bytes = Buffer.from(message);
  if (framing === 'end-of-message') return Buffer.concat([bytes, DELIMITER]);
  const parts: Buffer[] = [];
  for (let start = 0; start < bytes.length; start += chunkSize) {
    const chunk = bytes.subarray(start, start + chunkSize);
    parts.push(Buffer.from(`\n#${chunk.length}\n`), chunk);
  }
  return Buffer.concat([...parts, END_OF_CHUNKS]);
}

type ChunkState = 'line-feed' | 'hash' | 'size-or-end' | 'size' | 'data' | 'end';

/** Hands out one message at a time, so that the framing can change after the hello with bytes already waiting. */
export class MessageDecoder {
  framing: Framing = 'end-of-message';
  private input: Buffer = Buffer.alloc(0);
  private message: Buffer = Buffer.alloc(0);
  private length = 0;
  private state: ChunkState = 'line-feed';
  private chunkSize = 0;

  /** With `onStrayByte`, a control character or blank before a chunk header is reported to it and passed over. */
  constructor(
    private readonly maxMessageBytes: number = DEFAULT_MAX_MESSAGE_BYTES,
    private readonly onStrayByte?: (byte: number) => void,
  ) {}

  push(bytes: Buffer): void {
    this.input = this.input.length === 0 ? bytes : Buffer.concat([this.input, bytes]);
  }

  /** The next complete message, or undefined if more bytes are needed. */
  next(): Buffer | undefined {
    return this.framing === 'chunked' ? this.nextChunked() : this.nextDelimited();
  }

  private nextDelimited(): Buffer | undefined {
    const end = this.input.indexOf(DELIMITER);
    // Without a delimiter, the last bytes wait: they may be the start of one.
    const settled = end >= 0 ? end : Math.max(0, this.input.length - DELIMITER.length + 1);
    this.append(0, settled);
    this.input = this.input.subarray(end >= 0 ? end + DELIMITER.length : settled);
    return end >= 0 ? this.takeMessage() : undefined;
  }

  private nextChunked(): Buffer | undefined {
    let position = 0;
    let complete = false;
    while (position < this.input.length && !complete) {
      if (this.state === 'data') {
        const end = Math.min(this.input.length, position + this.chunkSize);
        this.append(position, end);
        this.chunkSize -= end - position;
        position = end;
        if (this.chunkSize === 0) this.state = 'line-feed';
      } else {
        complete = this.state === 'end';
        this.state = this.afterHeaderByte(this.input.readUInt8(position++));
      }
    }
    this.input = this.input.subarray(position);
    return complete ? this.takeMessage() : undefined;
  }

  private afterHeaderByte(byte: number): ChunkState {
    const digit = byte - ZERO;
    const isStray = byte <= BLANK && (this.state === 'hash' || (this.state === 'line-feed' && byte !== LF));
    if (isStray && this.onStrayByte) {
      this.onStrayByte(this.state === 'hash' ? LF : byte);
      return byte === LF ? 'hash' : 'line-feed';
    }
    switch (this.state) {
      case 'line-feed':
        return byte === LF ? 'hash' : unexpected(byte, 'the line feed that starts a chunk header');
      case 'hash':
        return byte === HASH ? 'size-or-end' : unexpected(byte, 'the # of a chunk header');
      case 'size-or-end':
        if (byte === HASH && this.length > 0) return 'end';
        this.chunkSize = digit;
        return digit >= 1 && digit <= 9 ? 'size' : unexpected(byte, 'a chunk size that starts with 1 to 9');
      case 'size':
        if (byte === LF) return 'data';
        if (digit < 0 || digit > 9) return unexpected(byte, 'a digit or the line feed after a chunk size');
        this.chunkSize = this.chunkSize * 10 + digit;
        if (this.chunkSize > MAX_CHUNK_SIZE) throw new FramingError(`a chunk size is above ${MAX_CHUNK_SIZE}`);
        return 'size';
      default:
        return byte === LF ? 'line-feed' : unexpected(byte, 'the line feed after ##');
    }
  }

  // Copies into one growing buffer: a list of slices would cost a hundred times the size of one-byte chunks.
  private append(start: number, end: number): void {
    const needed = this.length + end - start;
    if (needed > this.maxMessageBytes) {
      throw new MessageTooLong(`a message is longer than the limit of ${this.maxMessageBytes} bytes`);
    }
    if (needed > this.message.length) {
      const larger = Buffer.allocUnsafe(Math.min(this.maxMessageBytes, Math.max(needed, this.message.length * 2)));
      this.message.copy(larger, 0, 0, this.length);
      this.message = larger;
    }
    this.length += this.input.copy(this.message, this.length, start, end);
  }

  private takeMessage(): Buffer {
    const message = this.message.subarray(0, this.length);
    this.message = Buffer.alloc(0);
    this.length = 0;
    return message;
  }
}

function unexpected(byte: number, expected: string): never {
  throw new FramingError(`expected ${expected}, found byte 0x${byte.toString(16).padStart(2, '0')}`);
}
