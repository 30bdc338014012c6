import type { Session } from './session.ts';

/** The counters of RFC 6022 §2.1.4, kept for each session and for the server. */
export class Counters {
  inRpcs = 0;
  inBadRpcs = 0;
  outRpcErrors = 0;
  outNotifications = 0;
}

const HIGHEST_SESSION_ID = 4_294_967_295;

/** The open NETCONF sessions, and the statistics of all there have been. */
export class Sessions {
  readonly open: Map<number, Session> = new Map();
  readonly startedAt: Date = new Date();
  readonly totals: Counters = new Counters();
  started = 0;
  badHellos = 0;
  dropped = 0;
  private lastId = 0;

  nextId(): number {
    do this.lastId = (this.lastId % HIGHEST_SESSION_ID) + 1;
    while (this.open.has(this.lastId));
    return this.lastId;
  }
}
