import { defineLedger } from '../../../../harness/requirement.ts';
import { BINDS_CLIENT } from './reasons.ts';

/** RFC 6241 §7.5, §7.6 and §7.9, and what §2.1 and §7.8 say of locks. */
export const lockLedger = defineLedger('rfc6241', {
  lockReleasedAtSessionEnd: {
    section: '2.1',
    level: 'MUST',
    summary: "A session's locks are released when it is closed or its connection breaks (also §7.5, §7.8).",
  },
  lockGranted: {
    section: '7.5',
    level: 'MUST',
    summary: 'A session can lock running, and is answered with ok.',
  },
  lockBriefly: {
    section: '7.5',
    level: 'SHOULD',
    summary: 'Locks are held for a short time only.',
    excluded: BINDS_CLIENT,
  },
  lockExclusive: {
    section: '7.5',
    level: 'MUST',
    summary: 'No lock is granted on a datastore that a session has locked, not even to that session.',
  },
  lockHeldElsewhere: {
    section: '7.5',
    level: 'MUST',
    summary: 'No lock is granted while something other than NETCONF has any part of the datastore locked.',
  },
  lockProtects: {
    section: '7.5',
    level: 'MUST',
    summary: 'No other session can change a locked datastore, by edit-config, copy-config or discard-changes.',
  },
  lockStopsOtherInterfaces: {
    section: '7.5',
    level: 'MUST',
    summary: 'No other management interface can change a locked datastore.',
  },
  lockOtherInterfaceError: {
    section: '7.5',
    level: 'MUST',
    summary: 'An SNMP or CLI request that a lock stops gets a fitting error.',
    excluded: 'The errors of other interfaces cannot be seen over NETCONF.',
  },
  lockHolderWrites: {
    section: '7.5',
    level: 'MUST',
    summary: 'The session that holds a lock can still change the datastore.',
  },
  lockLasts: {
    section: '7.5',
    level: 'MUST',
    summary: 'A lock stays in force until it is unlocked or its own session ends.',
  },
  lockServerEndsSession: {
    section: '7.5',
    level: 'MAY',
    summary: 'A server may end a session that is idle or abusive, which releases its locks.',
    excluded: 'The criteria are left to the server, so no client can bring it about.',
  },
  lockNeedsTarget: {
    section: '7.5',
    level: 'MUST',
    summary: 'A lock request without a target is an error.',
  },
  lockChangedCandidate: {
    section: '7.5',
    level: 'MUST',
    summary: 'The candidate cannot be locked while it holds changes that are neither committed nor discarded.',
  },
  lockDuringConfirmedCommit: {
    section: '7.5',
    level: 'MUST',
    summary: "Running cannot be locked while another session's confirmed commit is pending.",
  },
  lockDeniedError: {
    section: '7.5',
    level: 'MUST',
    summary: "A lock that is already held is refused with lock-denied and the holder's session-id.",
  },
  lockSessionZero: {
    section: '7.5',
    level: 'MUST',
    summary: 'If the holder is no NETCONF session, the error is lock-denied with session-id 0.',
  },
  unlockReleases: {
    section: '7.6',
    level: 'MUST',
    summary: "The holder's unlock is answered with ok and releases the lock.",
  },
  unlockNeedsLock: {
    section: '7.6',
    level: 'MUST',
    summary: 'An unlock of a datastore that is not locked fails.',
  },
  unlockHolderOnly: {
    section: '7.6',
    level: 'MUST',
    summary: 'An unlock by any session but the holder fails, and the lock stays.',
  },
  killEndsSession: {
    section: '7.9',
    level: 'MUST',
    summary: 'A kill-session is answered with ok, and the connection of the session it names is closed.',
  },
  killAbortsOperations: {
    section: '7.9',
    level: 'MUST',
    summary: 'What a killed session has under way is aborted.',
    excluded: 'No standard operation can be made to last until the kill arrives.',
  },
  killReleasesLocks: {
    section: '7.9',
    level: 'MUST',
    summary: "A killed session's locks are released (also §7.5).",
  },
  killKeepsChanges: {
    section: '7.9',
    level: 'MUST',
    summary: 'Apart from a confirmed commit, what a killed session has changed is not rolled back.',
  },
  killSelf: {
    section: '7.9',
    level: 'MUST',
    summary: 'A session that names itself in kill-session gets invalid-value.',
  },
  killUnknown: {
    section: '7.9',
    level: 'MUST',
    summary: 'A kill-session that cannot be carried out gets an error.',
    excluded: 'An id that belongs to none of our sessions may belong to somebody else, who would be thrown out.',
  },
});
