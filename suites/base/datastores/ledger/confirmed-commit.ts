import { defineLedger } from '../../../../harness/requirement.ts';
import { BINDS_CLIENT, IS_THE_TEST } from './reasons.ts';

/** RFC 6241 §8.4. */
export const confirmedCommitLedger = defineLedger('rfc6241', {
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
  confirmedTimeoutAdjustable: {
    section: '8.4.1',
    level: 'MUST',
    summary: 'The timeout is as long as confirm-timeout says (also §8.4.5.1).',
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
    summary:
      'A commit without persist-id does not confirm a persistent confirmed commit, not even from its own session.',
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
  confirmedWrongToken: {
    section: 'C',
    level: 'MUST',
    summary: 'A commit with another persist-id than the token fails with invalid-value.',
  },
});
