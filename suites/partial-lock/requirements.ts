import { defineLedger } from '../../harness/requirement.ts';

const BINDS_CLIENT = 'It binds the client.';

/** Every normative statement of RFC 5717, in the order of the text. One that the text repeats stands once. */
export const rfc5717 = defineLedger('rfc5717', {
  configurationOnly: {
    section: '2.1',
    level: 'MUST',
    summary: 'Only configuration data can be locked; state data is never in the scope of a lock.',
  },
  protectsFromOtherInterfaces: {
    section: '2.1',
    level: 'MUST',
    summary: 'A management interface other than NETCONF cannot change what a lock covers.',
  },
  lastsUntilReleased: {
    section: '2.1',
    level: 'MUST',
    summary: 'A lock stays in force until it is unlocked or its own session ends.',
  },
  sessionMayHoldSeveral: {
    section: '2.1',
    level: 'MAY',
    summary: 'A session may lock several parts of running.',
    excluded: "It is a freedom of the client. The server's side is rfc5717/multiple-locks.",
  },
  lockIdUnique: {
    section: '2.1',
    level: 'MUST',
    summary:
      'No two locks that exist at the same time have the same lock-id. Those of other interfaces cannot be seen.',
  },
  holdBriefly: {
    section: '2.1.1.1',
    level: 'SHOULD',
    summary: 'A manager that shares sections with others prepares its work first and holds the lock briefly.',
    excluded: BINDS_CLIENT,
  },
  instanceIdentifiers: {
    section: '2.2',
    level: 'MUST',
    summary: 'Every server accepts an instance identifier as a select.',
  },
  fullXpath: {
    section: '2.2',
    level: 'MUST',
    summary: 'A server with :xpath accepts any XPath 1.0 expression as a select.',
  },
  capabilityAdvertised: {
    section: '2.3',
    level: 'MUST',
    summary: 'A server that offers partial locks says so with the :partial-lock:1.0 capability.',
  },
  grantsLock: {
    section: '2.4.1',
    level: 'MUST',
    summary: 'A valid request for nodes of running that nobody else has locked is granted, with a lock-id.',
  },
  selectIsNodeSet: {
    section: '2.4.1',
    level: 'MUST',
    summary:
      'Each select gives a node set, at least one is not empty, and without :xpath it is an instance identifier.',
    excluded:
      "It binds the client. The server's side is rfc5717/not-node-set-error, rfc5717/no-matches-error and " +
      'rfc5717/lock-specification-error.',
  },
  protectsNode: {
    section: '2.4.1',
    level: 'MUST',
    summary: 'No other session can change or remove a locked node.',
  },
  protectsSubtree: {
    section: '2.4.1',
    level: 'MUST',
    summary: 'No other session can change, add or remove anything below a locked node.',
  },
  scopeFixed: {
    section: '2.4.1',
    level: 'MUST',
    summary: 'The selects are evaluated once; later changes to the data neither widen nor narrow the scope.',
  },
  atomic: {
    section: '2.4.1',
    level: 'MUST',
    summary: 'A request locks all that it asks for or nothing.',
  },
  deletedLeavesScope: {
    section: '2.4.1',
    level: 'MUST',
    summary: 'A locked node that the owner deletes leaves the scope, and anyone may create it again.',
  },
  emptiedLockRemains: {
    section: '2.4.1',
    level: 'MUST',
    summary: 'A lock whose nodes have all been deleted still exists.',
  },
  multipleLocks: {
    section: '2.4.1',
    level: 'MUST',
    summary: 'One session can be granted several locks at a time.',
  },
  overlapProtected: {
    section: '2.4.1',
    level: 'MUST',
    summary: 'What several locks cover is protected until the last of them is released.',
  },
  failsUnderGlobalLock: {
    section: '2.4.1',
    level: 'MUST',
    summary: 'No partial lock is granted while any session, the requesting one too, has the global lock on running.',
  },
  failsOnConflict: {
    section: '2.4.1',
    level: 'MUST',
    summary: 'No lock is granted if any part of what it would protect is protected by another session.',
  },
  failsOnOtherInterfaceLock: {
    section: '2.4.1',
    level: 'MUST',
    summary: 'No lock is granted if any part of what it would protect is locked through another management interface.',
  },
  failsUnauthenticated: {
    section: '2.4.1',
    level: 'MUST',
    summary: 'No lock is granted to a user who has not been authenticated (also §3).',
  },
  failsWithoutRights: {
    section: '2.4.1',
    level: 'MUST',
    summary: 'Where there is access control, no lock is granted to a user without sufficient rights.',
  },
  accessControlDecides: {
    section: '2.4.1',
    level: 'MAY',
    summary: 'Access control may allow or deny the operation, by rules of its own.',
    excluded: 'Both answers are legal. The target file names a user whom the device is known to deny.',
  },
  readsUnaffected: {
    section: '2.4.1',
    level: 'MUST',
    summary: 'A lock makes no difference to reading.',
  },
  outsideUnaffected: {
    section: '2.4.1',
    level: 'MUST',
    summary: 'A lock makes no difference to the parts of running that it does not cover.',
  },
  lockDependencies: {
    section: '2.4.1',
    level: 'SHOULD',
    summary: 'The nodes on which a change depends are locked with it.',
    excluded: BINDS_CLIENT,
  },
  ownerMayEdit: {
    section: '2.4.1',
    level: 'MUST',
    summary: "A lock's owner can edit inside and outside the protected area.",
  },
  globalLockFails: {
    section: '2.4.1',
    level: 'MUST',
    summary: "The global lock on running is refused while any part is locked, even to that part's owner (also §2.5).",
  },
  severalSelects: {
    section: '2.4.1.1',
    level: 'MUST',
    summary: 'A request may hold several selects, and one that is not empty is enough.',
  },
  contextIsRoot: {
    section: '2.4.1.1',
    level: 'MUST',
    summary: 'A select is evaluated with the root of the data as its context node.',
  },
  namespacesInScope: {
    section: '2.4.1.1',
    level: 'MUST',
    summary: "A select's prefixes mean what the declarations in scope on its element say.",
  },
  reportsNodes: {
    section: '2.4.1.1',
    level: 'MUST',
    summary: 'The reply lists the nodes that the selects returned.',
  },
  lockedNodeFormat: {
    section: '2.4.1.1',
    level: 'MUST',
    summary: 'Each locked-node is an instance identifier.',
  },
  invalidXpathError: {
    section: '2.4.1.1',
    level: 'MUST',
    summary: 'A select that is not valid XPath gets invalid-value.',
  },
  notNodeSetError: {
    section: '2.4.1.1',
    level: 'MUST',
    summary: 'A select whose value is no node set gets invalid-value with the app-tag not-a-node-set.',
  },
  noMatchesError: {
    section: '2.4.1.1',
    level: 'MUST',
    summary: 'Selects that all match nothing get operation-failed with the app-tag no-matches.',
  },
  lockSpecificationError: {
    section: '2.4.1.1',
    level: 'MUST',
    summary:
      'Without :xpath, a select that is no instance identifier gets invalid-value with the app-tag ' +
      'invalid-lock-specification.',
  },
  accessDeniedError: {
    section: '2.4.1.1',
    level: 'MUST',
    summary: 'A refusal by access control is access-denied.',
  },
  accessCheckedFirst: {
    section: '2.4.1.1',
    level: 'SHOULD',
    summary: 'Rights are checked before conflicts, so that a user without them learns nothing about other sessions.',
  },
  lockDeniedError: {
    section: '2.4.1.1',
    level: 'MUST',
    summary:
      "A conflict with a partial lock, or with anyone's global lock, gets lock-denied with the owner's session-id.",
  },
  otherInterfaceIsSessionZero: {
    section: '2.4.1.1',
    level: 'SHOULD',
    summary: 'If the conflicting lock is held through another management interface, the session-id is 0.',
  },
  lockAllAtOnce: {
    section: '2.4.1.2',
    level: 'SHOULD',
    summary: 'A client locks all that it needs in one request, and after a failure tries again at a random time.',
    excluded: BINDS_CLIENT,
  },
  backOff: {
    section: '2.4.1.2',
    level: 'MUST',
    summary: 'A client whose request fails releases the locks it already has.',
    excluded: BINDS_CLIENT,
  },
  unlockReleases: {
    section: '2.4.2',
    level: 'MUST',
    summary: 'Unlocking frees everything that the lock covered.',
  },
  unlockOnlyThatLock: {
    section: '2.4.2',
    level: 'MUST',
    summary: 'Unlocking removes the lock named and no other.',
  },
  unlockOwnIdOnce: {
    section: '2.4.2',
    level: 'MUST',
    summary: 'A client unlocks only with a lock-id that this session was given, and only once (also Appendix A).',
    excluded: "It binds the client. The server's side is rfc5717/unlock-invalid-id-error.",
  },
  unlockRepliesOk: {
    section: '2.4.2',
    level: 'MUST',
    summary: 'A successful unlock is answered with <ok>.',
  },
  unlockAfterDeletion: {
    section: '2.4.2',
    level: 'MUST',
    summary: 'Unlocking succeeds even if all the locked nodes have been deleted.',
  },
  unlockInvalidIdError: {
    section: '2.4.2',
    level: 'MUST',
    summary: 'A lock-id that names no lock of this session gets invalid-value.',
  },
  inUseError: {
    section: '2.5',
    level: 'MUST',
    summary: "An operation that runs into another session's lock gets in-use with the app-tag locked.",
  },
  everyOperationAffected: {
    section: '2.5',
    level: 'MUST',
    summary: 'The protection holds against every operation that changes running, copy-config and commit among them.',
  },
  deleteAndDiscardAffected: {
    section: '2.5',
    level: 'MUST',
    summary: 'The protection holds against delete-config and discard-changes.',
    excluded: 'Neither can change running on any server (RFC 6241 §7.4, §8.3.4.2), so no lock makes a difference.',
  },
  continueOnErrorPartly: {
    section: '2.5',
    level: 'MAY',
    summary: 'With continue-on-error, the parts of an edit outside the protected area may still be made.',
    excluded: 'Both outcomes are legal. partial-lock/protect/continue-on-error notes which one it saw.',
  },
  globalLockError: {
    section: '2.5',
    level: 'MUST',
    summary: "A global lock refused because of a partial one gets lock-denied with the owner's session-id.",
  },
  globalLockSessionZero: {
    section: '2.5',
    level: 'MUST',
    summary: 'If that partial lock is held through another management interface, the session-id is 0.',
  },
  otherDatastoresUnaffected: {
    section: '2.5',
    level: 'MUST',
    summary: 'Operations on the candidate and on startup are not affected by partial locks (also §2.1).',
  },
  candidateNotLockable: {
    section: '2.6.1',
    level: 'MUST',
    summary: 'Nodes of the candidate cannot be locked.',
  },
  deniedDuringConfirmedCommit: {
    section: '2.6.2',
    level: 'MUST',
    summary: 'No lock is granted while a confirmed commit waits for its confirmation.',
  },
  confirmedCommitError: {
    section: '2.6.2',
    level: 'MUST',
    summary: 'That refusal is in-use with the app-tag outstanding-confirmed-commit.',
  },
  rollbackWithoutConfirmation: {
    section: '2.6.2',
    level: 'MUST',
    summary: 'Running is rolled back if the confirmation does not come.',
    excluded: 'It restates RFC 6241 §8.4.1 as the reason for the rule above, and involves no partial lock.',
  },
  startupNotLockable: {
    section: '2.6.3',
    level: 'MUST',
    summary: 'Nodes of startup cannot be locked.',
  },
  authorizedOnly: {
    section: '3',
    level: 'SHOULD',
    summary: 'Only an authorized user may lock and unlock; having access control at all is optional.',
    excluded:
      'Stricter rules cover it: rfc5717/fails-without-rights, and rfc5717/unlock-invalid-id-error for a user with no lock.',
  },
  releasedAtSessionEnd: {
    section: '3',
    level: 'MUST',
    summary: "A session's locks are released when it ends, however it ends (also §2.1).",
  },
  releasedByKill: {
    section: '3',
    level: 'MUST',
    summary: 'Another session can free a lock by killing the session that owns it (also §2.4.1.1).',
  },
  auditTrail: {
    section: '3',
    level: 'MAY',
    summary: 'A server may log lock requests.',
    excluded: 'It is optional, and cannot be seen over NETCONF.',
  },
  notForSecurity: {
    section: '3',
    level: 'SHOULD',
    summary: 'Locks are used for consistency, not as a means of access control.',
    excluded: BINDS_CLIENT,
  },
  requestSchema: {
    section: 'A',
    level: 'MUST',
    summary: 'A partial-lock without a select, or a partial-unlock without a lock-id, is an error (RFC 6241 §4.3).',
  },
  replySchema: {
    section: 'A',
    level: 'MUST',
    summary: "The reply holds an unsigned 32-bit lock-id and then one or more locked-node, in the RFC's namespace.",
  },
});
