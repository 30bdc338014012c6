import type { Change } from '../../../protocol/data/diff.ts';
import { isPrefixOf } from '../../../protocol/data/path.ts';
import { withNodeAt } from '../../../protocol/data/tree.ts';
import { type Override, override } from '../../core/rulebook.ts';
import { writeRules } from '../../datastores/datastores.ts';
import { lockDenied } from '../../datastores/global-locks.ts';
import type { Write } from '../../datastores/write.ts';
import type { Holding } from '../../partial-lock/lock-table.ts';
import { lockTableOf } from '../../partial-lock/partial-locks.ts';
import { protectionRules } from '../../partial-lock/rules.ts';
import { readRules } from '../../read/read.ts';
import { altered, type Fault, misreporting, onRefusal, rethrow } from '../fault.ts';

function touchingOnly(counts: (held: Holding, change: Change) => boolean): Override {
  return override(protectionRules, (base) => ({
    touched: (change, table) => base.touched(change, table).filter((held) => counts(held, change)),
  }));
}

function exempting(isExempt: (write: Write, held: Holding) => boolean): Override {
  return override(protectionRules, (base) => ({
    stops: (held, write) => !isExempt(write, held) && base.stops(held, write),
  }));
}

const tooWeak: readonly Fault[] = [
  {
    id: 'partial-lock/protects-nothing',
    summary: 'Locks are granted and recorded, but no write looks at them.',
    breaks: ['rfc5717/protects-node', 'rfc5717/protects-subtree', 'rfc5717/every-operation-affected'],
    overrides: [exempting(() => true)],
  },
  {
    id: 'partial-lock/descendants-unprotected',
    summary: 'A lock protects its node, but not what lies below it.',
    breaks: ['rfc5717/protects-subtree'],
    overrides: [touchingOnly((held, { path }) => isPrefixOf(path, held.path))],
  },
  {
    id: 'partial-lock/ancestor-deletable',
    summary: 'Deleting an ancestor is not seen as a change of the locked node.',
    breaks: ['rfc5717/protects-node'],
    overrides: [touchingOnly((held, { path }) => isPrefixOf(held.path, path))],
  },
  {
    id: 'partial-lock/creation-unchecked',
    summary: 'Only nodes that exist are protected, so new ones can be put below a lock.',
    breaks: ['rfc5717/protects-subtree'],
    overrides: [touchingOnly((_held, { kind }) => kind !== 'create')],
  },
  {
    id: 'partial-lock/reordering-unchecked',
    summary: 'Moving an entry of a user-ordered list is not seen as a change.',
    breaks: ['rfc5717/protects-subtree'],
    overrides: [touchingOnly((_held, { kind }) => kind !== 'move')],
  },
  {
    id: 'partial-lock/first-node-only',
    summary: 'Only the first node of a lock is protected.',
    breaks: ['rfc5717/protects-node'],
    overrides: [touchingOnly((held) => [...held.lock.scope][0] === held)],
  },
  {
    id: 'partial-lock/first-lock-decides-write',
    summary: 'Only the first lock that a change touches is looked at, even if it belongs to the writer.',
    breaks: ['rfc5717/protects-node'],
    overrides: [
      override(protectionRules, (base) => ({ touched: (change, table) => base.touched(change, table).slice(0, 1) })),
    ],
  },
  {
    id: 'partial-lock/slash-in-key-unprotected',
    summary: 'Locked paths are split at slashes, so a key that holds one never matches.',
    breaks: ['rfc5717/protects-node'],
    overrides: [touchingOnly(({ path }) => !path.some(({ key }) => key?.includes('/')))],
  },
  {
    id: 'partial-lock/side-effects-unchecked',
    summary: 'Only what the request names is checked, not what `when` and `choice` then delete.',
    breaks: ['rfc5717/protects-node'],
    overrides: [
      override(protectionRules, (base) => ({
        changesToCheck: (write) => base.changesToCheck({ ...write, changes: write.requested }),
      })),
    ],
  },
  {
    id: 'partial-lock/owned-by-user',
    summary: "Any session of the owner's user may write.",
    breaks: ['rfc5717/protects-node'],
    overrides: [exempting(({ actor }, { lock }) => actor.user === lock.owner.user)],
  },
  {
    id: 'partial-lock/refused-but-applied',
    summary: 'The lock is checked after the edit is stored, and nothing is undone.',
    breaks: ['rfc5717/protects-node'],
    overrides: [
      override(writeRules, (base) => ({
        perform: (request, write, server) =>
          onRefusal(
            () => base.perform(request, write, server),
            (error) => {
              if (error.details.appTag === 'locked') server.datastores.restore(request);
              rethrow(error);
            },
          ),
      })),
    ],
  },
  {
    id: 'partial-lock/silently-ignored',
    summary: 'An edit that runs into a lock is dropped, and answered with <ok/>.',
    breaks: ['rfc5717/protects-node'],
    overrides: [
      override(writeRules, (base) => ({
        perform: (...operands) =>
          onRefusal(
            () => base.perform(...operands),
            (error) => (error.details.appTag === 'locked' ? undefined : rethrow(error)),
          ),
      })),
    ],
  },
  ...['commit', 'copy-config', 'edit-data'].map((name) => ({
    id: `partial-lock/${name}-unchecked`,
    summary: `${name} does not look at partial locks.`,
    breaks: ['rfc5717/every-operation-affected'],
    overrides: [exempting(({ operation }) => operation === name)],
  })),
  {
    id: 'partial-lock/console-unchecked',
    summary: 'The console does not look at partial locks.',
    breaks: ['rfc5717/protects-from-other-interfaces'],
    overrides: [exempting(({ actor }) => actor.sessionId === 0)],
  },
  {
    id: 'partial-lock/write-as-lock-denied',
    summary: 'A write that runs into a lock gets lock-denied.',
    breaks: ['rfc5717/in-use-error'],
    overrides: [
      override(protectionRules, () => ({ refuseWrite: ({ lock }) => lockDenied(lock.owner.sessionId, 'Locked.') })),
    ],
  },
  {
    id: 'partial-lock/locked-app-tag-missing',
    summary: 'A write that runs into a lock gets in-use without the app-tag.',
    breaks: ['rfc5717/in-use-error'],
    overrides: [
      misreporting('*', (error) => error.details.appTag === 'locked' && altered(error, { appTag: undefined })),
    ],
  },
];

const tooStrong: readonly Fault[] = [
  {
    id: 'partial-lock/owner-locked-out',
    summary: 'A lock stops its own owner too.',
    breaks: ['rfc5717/owner-may-edit'],
    overrides: [override(protectionRules, () => ({ stops: () => true }))],
  },
  {
    id: 'partial-lock/protects-siblings',
    summary: 'Any lock protects all of running.',
    breaks: ['rfc5717/outside-unaffected'],
    overrides: [override(protectionRules, () => ({ touched: (_change, table) => table.within([]) }))],
  },
  {
    id: 'partial-lock/protects-every-datastore',
    summary: 'Writes to the candidate and to startup are checked against partial locks too.',
    breaks: ['rfc5717/other-datastores-unaffected'],
    overrides: [override(protectionRules, () => ({ changesToCheck: ({ changes }) => changes }))],
  },
  {
    id: 'partial-lock/hides-locked-data',
    summary: 'What is locked is left out of the reads of other sessions.',
    breaks: ['rfc5717/reads-unaffected'],
    overrides: [
      override(readRules, (base) => ({
        finish: (result, plan, server) =>
          lockTableOf(server)
            .within([])
            .filter(({ lock, path }) => lock.owner !== plan.actor && path.length > 0)
            .reduce((tree, { path }) => withNodeAt(tree, path, undefined), base.finish(result, plan, server)),
      })),
    ],
  },
];

const globalLockFaults: readonly Fault[] = [
  {
    id: 'partial-lock/global-granted-anyway',
    summary: 'The global lock is granted although a part of running is locked.',
    breaks: ['rfc5717/global-lock-fails'],
    overrides: [override(protectionRules, () => ({ refuseGlobalLock: () => undefined }))],
  },
  {
    id: 'partial-lock/global-granted-to-owner',
    summary: 'The owner of a partial lock is granted the global lock.',
    breaks: ['rfc5717/global-lock-fails'],
    overrides: [
      override(protectionRules, (base) => ({
        refuseGlobalLock: (datastore, locks, asker) =>
          base.refuseGlobalLock(
            datastore,
            locks.filter(({ owner }) => owner !== asker),
            asker,
          ),
      })),
    ],
  },
  {
    id: 'partial-lock/denies-every-global-lock',
    summary: 'A partial lock denies the global lock on the candidate and on startup too.',
    breaks: ['rfc5717/other-datastores-unaffected'],
    overrides: [
      override(protectionRules, (base) => ({
        refuseGlobalLock: (_datastore, ...rest) => base.refuseGlobalLock('running', ...rest),
      })),
    ],
  },
  {
    id: 'partial-lock/global-denial-names-nobody',
    summary: 'The global lock is denied with session-id 0, whoever holds the partial lock.',
    breaks: ['rfc5717/global-lock-error'],
    overrides: [misreporting('lock', (error) => error.tag === 'lock-denied' && lockDenied(0, error.message))],
  },
  {
    id: 'partial-lock/global-denial-lacks-session',
    summary: 'The global lock is denied without a session-id.',
    breaks: ['rfc5717/global-lock-session-zero', 'rfc5717/global-lock-error'],
    overrides: [misreporting('lock', (error) => altered(error, { info: undefined }))],
  },
];

export const protectionFaults: readonly Fault[] = [...tooWeak, ...tooStrong, ...globalLockFaults];
