import type { Duplex } from 'node:stream';

/** The byte stream of one session, whatever carries it. */
export interface Channel {
  /** Its errors are already handled: they end in `closed`. */
  readonly stream: Duplex;
  /** Settles once the peer can be neither heard nor answered. Never rejects. */
  readonly closed: Promise<void>;
  /** Sends what was written, then closes in the orderly way. */
  close(): void;
  /** Drops the connection without a word, as a crash would. */
  abort(): void;
  /** What the peer gave as its reason for ending, as a clause to append; else ''. */
  lastWords?(): string;
}

/** A channel that a server accepted from an authenticated user. */
export interface AcceptedChannel extends Channel {
  readonly user: string;
  readonly sourceHost: string;
}

export interface Listener {
  readonly port: number;
  /** Stops listening and drops every connection. */
  close(): Promise<void>;
}

/** No channel came about. The message names the cause in one line. */
export class ConnectError extends Error {
  override readonly name = 'ConnectError';

  constructor(
    readonly stage: 'network' | 'algorithms' | 'identity' | 'login' | 'service',
    message: string,
  ) {
    super(message);
  }

  /** A cap on sessions or on their rate can look like this. */
  get mayBeTemporary(): boolean {
    return this.stage === 'network' || this.stage === 'service';
  }
}

export function formatAddress(host: string, port: number): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}
