import { nc } from '../../../../protocol/netconf/names.ts';
import { override } from '../../../core/rulebook.ts';
import { globalLockRules, lockDenied } from '../../../datastores/global-locks.ts';
import { rpcRules } from '../../../netconf/answer.ts';
import { protectionRules } from '../../../partial-lock/rules.ts';
import { altered, type Fault, misreporting } from '../../fault.ts';
import { unsupported } from './support.ts';

export const lockFaults: readonly Fault[] = [
  {
    id: 'base/running-cannot-be-locked',
    summary: 'The lock operation is implemented for every datastore but running.',
    breaks: ['rfc6241/lock-granted'],
    overrides: [unsupported('lock', 'target', 'running')],
  },
  {
    id: 'base/candidate-cannot-be-locked',
    summary: 'The lock operation does not know the candidate.',
    breaks: ['rfc6241/candidate-lockable'],
    overrides: [unsupported('lock', 'target', 'candidate')],
  },
  {
    id: 'base/startup-cannot-be-locked',
    summary: 'The lock operation does not know startup.',
    breaks: ['rfc6241/startup-lockable'],
    overrides: [unsupported('lock', 'target', 'startup')],
  },
  {
    id: 'base/lock-is-taken-over',
    summary: 'A request for a lock that is held takes it from its holder.',
    breaks: ['rfc6241/lock-exclusive'],
    overrides: [override(globalLockRules, () => ({ refuseHeld: () => undefined }))],
  },
  {
    id: 'base/lock-is-reentrant',
    summary: 'The holder of a lock is granted it again.',
    breaks: ['rfc6241/lock-exclusive'],
    overrides: [
      override(globalLockRules, (base) => ({
        refuseHeld: (held, asker, datastore) =>
          held.owner === asker ? undefined : base.refuseHeld(held, asker, datastore),
      })),
    ],
  },
  {
    id: 'base/lock-denial-is-in-use',
    summary: 'A lock that is held is refused with in-use.',
    breaks: ['rfc6241/lock-denied-error'],
    overrides: [misreporting('lock', (error) => altered(error, { tag: 'in-use' }))],
  },
  {
    id: 'base/lock-denial-names-asker',
    summary: 'The session-id in lock-denied is that of the session that asked.',
    breaks: ['rfc6241/lock-denied-error'],
    overrides: [
      override(globalLockRules, () => ({ refuseHeld: (_held, asker) => lockDenied(asker.sessionId, 'It is locked.') })),
    ],
  },
  {
    id: 'base/lock-overlooks-console',
    summary: 'A lock is granted although another interface has part of running locked.',
    breaks: ['rfc6241/lock-held-elsewhere'],
    overrides: [
      override(protectionRules, (base) => ({
        refuseGlobalLock: (datastore, locks, asker) =>
          base.refuseGlobalLock(
            datastore,
            locks.filter(({ owner }) => owner.sessionId !== 0),
            asker,
          ),
      })),
    ],
  },
  {
    id: 'base/lock-denial-omits-session-zero',
    summary: 'lock-denied has no session-id when the holder is no NETCONF session.',
    breaks: ['rfc6241/lock-session-zero'],
    overrides: [
      misreporting('lock', (error) =>
        altered(error, { info: (error.details.info ?? []).filter(({ text }) => text !== '0') }),
      ),
    ],
  },
  {
    id: 'base/changed-candidate-is-locked',
    summary: 'The candidate is locked although it holds changes.',
    breaks: ['rfc6241/lock-changed-candidate'],
    overrides: [override(globalLockRules, () => ({ refuseChangedCandidate: () => undefined }))],
  },
  {
    id: 'base/lock-during-confirmed-commit',
    summary: "Running is locked although another session's confirmed commit is pending.",
    breaks: ['rfc6241/lock-during-confirmed-commit'],
    overrides: [override(globalLockRules, () => ({ refuseDuringConfirmedCommit: () => undefined }))],
  },
  {
    id: 'base/lock-defaults-to-running',
    summary: 'A lock without a target locks running.',
    breaks: ['rfc6241/lock-needs-target'],
    overrides: [
      override(rpcRules, (base) => ({
        decodeParameters(operation, request, server) {
          const isBare = operation.name === 'lock' && request.children.length === 0;
          const completed = isBare ? nc('lock', [nc('target', [nc('running')])]) : request;
          return base.decodeParameters(operation, completed, server);
        },
      })),
    ],
  },
  {
    id: 'base/lock-belongs-to-user',
    summary: 'A lock does not stop other sessions of the same user.',
    breaks: ['rfc6241/lock-protects'],
    overrides: [override(globalLockRules, () => ({ stops: (held, { actor }) => held.owner.user !== actor.user }))],
  },
  {
    id: 'base/copy-ignores-lock',
    summary: 'copy-config does not look at locks.',
    breaks: ['rfc6241/lock-protects'],
    overrides: [
      override(globalLockRules, (base) => ({
        guarding: (write) => (write.operation === 'copy-config' ? [] : base.guarding(write)),
      })),
    ],
  },
  {
    id: 'base/discard-ignores-lock',
    summary: 'discard-changes does not look at locks.',
    breaks: ['rfc6241/lock-protects'],
    overrides: [
      override(globalLockRules, (base) => ({
        guarding: (write) => (write.operation === 'discard-changes' ? [] : base.guarding(write)),
      })),
    ],
  },
  {
    id: 'base/console-ignores-lock',
    summary: 'Locks are enforced only for NETCONF sessions.',
    breaks: ['rfc6241/lock-stops-other-interfaces'],
    overrides: [
      override(globalLockRules, (base) => ({
        stops: (held, write) => write.actor.sessionId !== 0 && base.stops(held, write),
      })),
    ],
  },
  {
    id: 'base/lock-stops-holder',
    summary: 'A locked datastore cannot be changed by anybody.',
    breaks: ['rfc6241/lock-holder-writes'],
    overrides: [override(globalLockRules, () => ({ stops: () => true }))],
  },
];
