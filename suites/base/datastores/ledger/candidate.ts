import { defineLedger } from '../../../../harness/requirement.ts';
import { BINDS_CLIENT, IS_THE_TEST } from './reasons.ts';

/** RFC 6241 §8.3. */
export const candidateLedger = defineLedger('rfc6241', {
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
});
