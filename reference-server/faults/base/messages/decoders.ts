import { type Framing, FramingError, MessageDecoder } from '../../../../protocol/transport/framing.ts';
import { type Override, override } from '../../../core/rulebook.ts';
import type { Server } from '../../../core/server.ts';
import { messageRules } from '../../../netconf/message-rules.ts';

// Ways to get a careless decoder out of the careful one.

export function decoding(create: (server: Server) => MessageDecoder): Override {
  return override(messageRules, () => ({ newDecoder: create }));
}

/** Once the hello is through, takes messages off the input by a pattern. `body` gets the match as latin1 text. */
export function byPattern(framing: Framing, pattern: RegExp, body: (match: RegExpExecArray) => string): Override {
  class PatternDecoder extends MessageDecoder {
    private text = '';
    private isGreeted = false;

    override push(bytes: Buffer): void {
      this.text += bytes.toString('latin1');
    }

    override next(): Buffer | undefined {
      if (this.isGreeted && this.framing !== framing) {
        super.push(Buffer.from(this.text, 'latin1'));
        this.text = '';
        return super.next();
      }
      const match = (this.isGreeted ? pattern : /^(.*?)\]\]>\]\]>/s).exec(this.text);
      if (!match) return undefined;
      const message = this.isGreeted ? body(match) : (match[1] ?? '');
      this.text = this.text.slice(match.index + match[0].length);
      this.isGreeted = true;
      return Buffer.from(message, 'latin1');
    }
  }
  return decoding(() => new PatternDecoder());
}

/** Starts afresh after a framing error, or with each packet, and so loses what it had. */
export class Forgetful extends MessageDecoder {
  private inner = new MessageDecoder();

  constructor(private readonly forgets: 'on-error' | 'each-packet') {
    super();
  }

  override push(bytes: Buffer): void {
    if (this.forgets === 'each-packet') this.inner = new MessageDecoder();
    this.inner.push(bytes);
  }

  override next(): Buffer | undefined {
    this.inner.framing = this.framing;
    try {
      return this.inner.next();
    } catch (error) {
      if (!(error instanceof FramingError) || this.forgets !== 'on-error') throw error;
      this.inner = new MessageDecoder();
      return undefined;
    }
  }
}

/** After the hello, looks at its input again only when more arrives. */
export class StallsAfterHello extends MessageDecoder {
  private phase: 'before-hello' | 'stalled' | 'running' = 'before-hello';

  override push(bytes: Buffer): void {
    if (this.phase === 'stalled') this.phase = 'running';
    super.push(bytes);
  }

  override next(): Buffer | undefined {
    const message = this.phase === 'stalled' ? undefined : super.next();
    if (message && this.phase === 'before-hello') this.phase = 'stalled';
    return message;
  }
}

/** Keeps the requests of one packet on a stack. */
export class LastInFirstOut extends MessageDecoder {
  private readonly stack: Buffer[] = [];
  private isGreeted = false;

  override next(): Buffer | undefined {
    for (let message = super.next(); message; message = super.next()) {
      this.stack.push(message);
      if (!this.isGreeted) break;
    }
    this.isGreeted ||= this.stack.length > 0;
    return this.stack.pop();
  }
}

export class Fatal extends MessageDecoder {
  constructor(
    private readonly cause: RegExp,
    private readonly die: () => void,
  ) {
    super();
  }

  override next(): Buffer | undefined {
    try {
      return super.next();
    } catch (error) {
      if (error instanceof FramingError && this.cause.test(error.message)) this.die();
      throw error;
    }
  }
}
