/** Whoever reads, writes or holds a lock. Two actors are the same only if they are the same object. */
export interface Actor {
  /** 0 for any interface other than NETCONF (RFC 6241 §7.5). */
  readonly sessionId: number;
  readonly user: string;
}

/** Its sessions bypass access control (RFC 8341 §3.3.3). */
export const SUPERUSER = 'admin';
/** Subject to access control, which by default lets it read but not write. */
export const RESTRICTED_USER = 'guest';
