import { defineLedger } from '../../../harness/requirement.ts';

const BINDS_CLIENT = 'It binds the client.';
const NO_URL = 'The :url capability is outside this suite.';
const IS_THE_TEST = 'The announcement is how a client learns of the feature, so its absence cannot be faulted.';

/**
 * Every normative statement of RFC 6241 §7.3 to §7.6, §7.9, §8.3, §8.4 and §8.7, and those of §2.1 and §7.8 on locks,
 * in the order of the text. That a reply is ok or an error, which each operation repeats, is judged with its effect.
 */
export const rfc6241 = defineLedger('rfc6241', {
  lockReleasedAtSessionEnd: {
    section: '2.1',
    level: 'MUST',
    summary: "A session's locks are released when it is closed or its connection breaks (also §7.5, §7.8).",
  },
  copyReplaces: {
    section: '7.3',
    level: 'MUST',
    summary: 'After a copy-config, answered with ok, the target holds what the source holds and nothing else.',
  },
  copyInline: {
    section: '7.3',
    level: 'MUST',
    summary: 'The source of a copy can be a complete configuration inside the request.',
  },
  copyCreates: {
    section: '7.3',
    level: 'MUST',
    summary: 'A target that does not exist yet is created, where that is allowed.',
    excluded: 'Only a URL or a deleted startup can be missing, and the suite uses neither.',
  },
  copyUrl: {
    section: '7.3',
    level: 'MUST',
    summary: 'With :url, a URL can be the source or target of a copy, and the target of a delete-config (§7.4).',
    excluded: NO_URL,
  },
  copyToRunningOptional: {
    section: '7.3',
    level: 'MAY',
    summary: 'A server may decline running as the target of a copy, even with :writable-running.',
    excluded: 'It is a freedom of the server. Cases that copy to running are not applicable where it is used.',
  },
  copyRemoteOptional: {
    section: '7.3',
    level: 'MAY',
    summary: 'A server may decline a copy from one URL to another.',
    excluded: NO_URL,
  },
  copyOntoItself: {
    section: '7.3',
    level: 'MUST',
    summary: 'A copy whose source is its target is refused with invalid-value.',
  },
  deleteDatastore: {
    section: '7.4',
    level: 'MUST',
    summary: 'A delete-config removes its target; for startup that means the factory defaults (§8.7.5.1).',
    excluded: 'A reset to factory defaults may take keys and accounts with it, and nothing over NETCONF can undo that.',
  },
  deleteNotRunning: {
    section: '7.4',
    level: 'MUST',
    summary: 'Running cannot be deleted.',
    excluded: 'A server with this bug would lose its whole configuration, and with it the access needed to restore it.',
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
    summary: 'No other session can change a locked datastore, by edit-config or by copy-config.',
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
  candidateSeparate: {
    section: '8.3.1',
    level: 'MUST',
    summary: 'An edit of the candidate changes the candidate and leaves running alone.',
  },
  candidateComplete: {
    section: '8.3.1',
    level: 'MUST',
    summary: 'The candidate is a whole configuration, not just the pending changes.',
  },
  candidateMayBeShared: {
    section: '8.3.1',
    level: 'MAY',
    summary: 'Sessions may share one candidate.',
    excluded: 'It is a freedom of the server. Cases that need a shared candidate are not applicable without one.',
  },
  candidateAssumedShared: {
    section: '8.3.1',
    level: 'MUST',
    summary: 'Unless it knows better, a client reckons with other sessions changing the candidate.',
    excluded: BINDS_CLIENT,
  },
  candidateCapability: {
    section: '8.3.3',
    level: 'MUST',
    summary: 'A server with a candidate announces :candidate:1.0.',
    excluded: IS_THE_TEST,
  },
  commitPublishes: {
    section: '8.3.4.1',
    level: 'MUST',
    summary: 'A commit, answered with ok, makes running equal to the candidate.',
  },
  commitAtomic: {
    section: '8.3.4.1',
    level: 'MUST',
    summary: 'A commit that cannot be carried out in full leaves running as it was.',
  },
  commitStoppedByLock: {
    section: '8.3.4.1',
    level: 'MUST',
    summary: 'A commit fails while another session has running or the candidate locked.',
  },
  commitInUse: {
    section: '8.3.4.1',
    level: 'MUST',
    summary: "A commit that fails for another session's lock gets in-use.",
  },
  commitNeedsCandidate: {
    section: '8.3.4.1',
    level: 'MUST',
    summary: 'A server without :candidate offers no commit.',
    excluded: 'A server with this bug would replace running by a datastore that cannot be inspected first.',
  },
  candidateDiscard: {
    section: '8.3.4.2',
    level: 'MUST',
    summary: 'A discard-changes is answered with ok (erratum 5388) and makes the candidate equal to running.',
  },
  candidateAsParameter: {
    section: '8.3.5.1',
    level: 'MUST',
    summary: 'The candidate can be named in get-config, edit-config, copy-config and validate.',
  },
  candidateLockable: {
    section: '8.3.5.2',
    level: 'MUST',
    summary: 'The candidate can be locked and unlocked.',
  },
  candidateDiscardedWithLock: {
    section: '8.3.5.2',
    level: 'MUST',
    summary: 'Uncommitted changes go when the lock on the candidate does, by unlock or with its session.',
  },
  confirmedTakesEffect: {
    section: '8.4.1',
    level: 'MUST',
    summary: 'A confirmed commit changes running at once, and holds until something settles it.',
  },
  confirmedTimeout: {
    section: '8.4.1',
    level: 'MUST',
    summary: 'A confirmed commit that is not confirmed within its timeout is reverted.',
  },
  confirmedDefaultTimeout: {
    section: '8.4.1',
    level: 'MUST',
    summary: 'Without confirm-timeout the timeout is 600 seconds (also §8.4.5.1).',
    excluded: 'It would keep a device in an unconfirmed state for ten minutes.',
  },
  confirmedByPlainCommit: {
    section: '8.4.1',
    level: 'MUST',
    summary: 'A commit without confirmed settles the pending one for good, and can bring further changes.',
  },
  confirmedTimerReset: {
    section: '8.4.1',
    level: 'MUST',
    summary: 'A follow-up confirmed commit starts the timer again, with its own timeout.',
  },
  confirmedRevertsAll: {
    section: '8.4.1',
    level: 'MUST',
    summary: 'A follow-up is no confirmation: reverting goes back to before the first commit (as in erratum 3821).',
  },
  confirmedSameSession: {
    section: '8.4.1',
    level: 'MUST',
    summary: 'Without persist, no other session can confirm or follow up a confirmed commit.',
  },
  confirmedByToken: {
    section: '8.4.1',
    level: 'MUST',
    summary: 'With persist, any session can confirm or follow up by giving the token as persist-id (also §8.4.5.1).',
  },
  confirmedNeedsToken: {
    section: '8.4.1',
    level: 'MUST',
    summary: 'A commit without persist-id does not confirm a persistent confirmed commit.',
  },
  confirmedSessionEnd: {
    section: '8.4.1',
    level: 'MUST',
    summary: 'Without persist, a confirmed commit is reverted when its session ends in any way (also §7.9).',
  },
  confirmedPersists: {
    section: '8.4.1',
    level: 'MUST',
    summary: 'With persist, a confirmed commit outlasts its session (also §8.4.5.1).',
  },
  confirmedReboot: {
    section: '8.4.1',
    level: 'MUST',
    summary: 'A reboot reverts a pending confirmed commit, unless it is persistent (erratum 5790).',
    excluded: 'NETCONF has no way to reboot a device, and a reboot would lose whatever is not saved.',
  },
  confirmedUseLocks: {
    section: '8.4.1',
    level: 'SHOULD',
    summary: 'Confirmed commits on shared datastores are made under a lock.',
    excluded: BINDS_CLIENT,
  },
  confirmedOldVersion: {
    section: '8.4.1',
    level: 'MAY',
    summary: 'A server may announce version 1.0 of the capability beside 1.1.',
    excluded:
      'It is a freedom of the server. The cases accept either, and use what 1.1 adds only where it is announced.',
  },
  confirmedCapability: {
    section: '8.4.3',
    level: 'MUST',
    summary: 'A server with confirmed commits announces :confirmed-commit:1.1, which counts only with :candidate.',
    excluded: IS_THE_TEST,
  },
  cancelReverts: {
    section: '8.4.4.1',
    level: 'MUST',
    summary: 'A cancel-commit is answered with ok and reverts the pending confirmed commit (also §8.4.1).',
  },
  cancelSameSession: {
    section: '8.4.4.1',
    level: 'MUST',
    summary: 'Without persist-id, no other session can cancel a confirmed commit.',
  },
  cancelByToken: {
    section: '8.4.4.1',
    level: 'MUST',
    summary: 'Any session can cancel a persistent confirmed commit by giving its token.',
  },
  cancelWrongToken: {
    section: '8.4.4.1',
    level: 'MUST',
    summary: 'A cancel-commit with another persist-id than the token fails with invalid-value.',
  },
  startupNotAutomatic: {
    section: '8.7.1',
    level: 'MUST',
    summary: 'A change to running reaches startup only by a copy, even after a confirmed commit (§8.4.1).',
  },
  startupSaved: {
    section: '8.7.1',
    level: 'MUST',
    summary: 'A copy from running to startup saves the configuration.',
  },
  startupLoadedAtBoot: {
    section: '8.7.1',
    level: 'MUST',
    summary: 'The device loads startup when it boots.',
    excluded: 'NETCONF has no way to reboot a device.',
  },
  startupCapability: {
    section: '8.7.3',
    level: 'MUST',
    summary: 'A server with a distinct startup announces :startup:1.0.',
    excluded: IS_THE_TEST,
  },
  startupAsSource: {
    section: '8.7.5.1',
    level: 'MUST',
    summary: 'Startup can be the source of get-config, of copy-config and, with :validate:1.1, of validate.',
  },
  startupLockable: {
    section: '8.7.5.1',
    level: 'MUST',
    summary: 'Startup can be locked and unlocked.',
  },
  confirmedWrongToken: {
    section: 'C',
    level: 'MUST',
    summary: 'A commit with another persist-id than the token fails with invalid-value.',
  },
});
