import type { DataPath } from '../../../protocol/data/node.ts';
import { isPrefixOf, samePath } from '../../../protocol/data/path.ts';
import { type Override, override } from '../../core/rulebook.ts';
import { lockDenied } from '../../datastores/global-locks.ts';
import type { Holding } from '../../partial-lock/lock-table.ts';
import { grantRules, type LockRequest } from '../../partial-lock/rules.ts';
import { altered, type Fault, misreporting } from '../fault.ts';

function conflictingOnly(counts: (held: Holding, wanted: DataPath, request: LockRequest) => boolean): Override {
  return override(grantRules, (base) => ({
    inTheWay: (path, request) => base.inTheWay(path, request).filter((held) => counts(held, path, request)),
  }));
}

function leaveLocked({ table, actor: owner, selects }: LockRequest, paths: readonly DataPath[]): void {
  table.add({ id: 0, owner, since: new Date(), selects, scope: new Set() }, paths);
}

function naming(sessionId: (held: Holding, request: LockRequest) => number): Override {
  return override(grantRules, () => ({
    refuseConflict: (held, request) => lockDenied(sessionId(held, request), 'Locked.'),
  }));
}

export const conflictFaults: readonly Fault[] = [
  {
    id: 'partial-lock/conflicts-ignored',
    summary: "Other sessions' locks are not looked at when a lock is requested.",
    breaks: ['rfc5717/fails-on-conflict'],
    overrides: [conflictingOnly(() => false)],
  },
  {
    id: 'partial-lock/conflict-above-ignored',
    summary: 'A lock on an ancestor is no conflict.',
    breaks: ['rfc5717/fails-on-conflict'],
    overrides: [conflictingOnly((held, wanted) => isPrefixOf(wanted, held.path))],
  },
  {
    id: 'partial-lock/conflict-below-ignored',
    summary: 'A lock on a descendant is no conflict.',
    breaks: ['rfc5717/fails-on-conflict'],
    overrides: [conflictingOnly((held, wanted) => isPrefixOf(held.path, wanted))],
  },
  {
    id: 'partial-lock/conflicts-by-user',
    summary: 'Two sessions of one user never conflict.',
    breaks: ['rfc5717/fails-on-conflict'],
    overrides: [conflictingOnly(({ lock }, _wanted, { actor }) => lock.owner.user !== actor.user)],
  },
  {
    id: 'partial-lock/first-lock-decides-grant',
    summary: 'Only the first overlapping lock is looked at, even if it belongs to the requester.',
    breaks: ['rfc5717/fails-on-conflict'],
    overrides: [conflictingOnly((held, wanted, { table }) => table.overlapping(wanted)[0] === held)],
  },
  {
    id: 'partial-lock/recorded-before-global-check',
    summary: 'The nodes are marked as locked before the global lock is looked at, and stay so.',
    breaks: ['rfc5717/atomic'],
    overrides: [
      override(grantRules, (base) => ({
        refuseUnderGlobalLock(request) {
          const refusal = base.refuseUnderGlobalLock(request);
          if (refusal)
            leaveLocked(
              request,
              request.nodes.map(({ path }) => path),
            );
          return refusal;
        },
      })),
    ],
  },
  {
    id: 'partial-lock/console-locks-ignored',
    summary: 'Locks held through the console are no conflict.',
    breaks: ['rfc5717/fails-on-other-interface-lock'],
    overrides: [conflictingOnly(({ lock }) => lock.owner.sessionId !== 0)],
  },
  {
    id: 'partial-lock/failed-request-keeps-nodes',
    summary: 'When a request fails on a conflict, its other nodes stay locked.',
    breaks: ['rfc5717/atomic'],
    overrides: [
      override(grantRules, (base) => ({
        refuseConflict(held, request) {
          const free = request.nodes
            .map(({ path }) => path)
            .filter((path) => base.inTheWay(path, request).length === 0);
          if (free.length > 0) leaveLocked(request, free);
          return base.refuseConflict(held, request);
        },
      })),
    ],
  },
  {
    id: 'partial-lock/failed-request-frees-too-much',
    summary: "When a request fails, its nodes are also taken out of the session's earlier locks.",
    breaks: ['rfc5717/lasts-until-released'],
    overrides: [
      override(grantRules, (base) => ({
        refuseConflict(held, request) {
          const { table, actor, nodes } = request;
          for (const { path } of nodes) {
            for (const own of table.within(path))
              if (own.lock.owner === actor && samePath(own.path, path)) table.drop(own);
          }
          return base.refuseConflict(held, request);
        },
      })),
    ],
  },
  {
    id: 'partial-lock/denial-names-requester',
    summary: "lock-denied carries the requester's session-id.",
    breaks: ['rfc5717/lock-denied-error'],
    overrides: [naming((_held, { actor }) => actor.sessionId)],
  },
  {
    id: 'partial-lock/denial-names-oldest-lock',
    summary: 'lock-denied names the owner of the oldest lock, whichever is in the way.',
    breaks: ['rfc5717/lock-denied-error'],
    overrides: [naming((held, { table }) => ([...table.locks][0] ?? held.lock).owner.sessionId)],
  },
  {
    id: 'partial-lock/denial-as-in-use',
    summary: 'A conflict is reported as in-use.',
    breaks: ['rfc5717/lock-denied-error'],
    overrides: [
      misreporting('partial-lock', (error) => error.tag === 'lock-denied' && altered(error, { tag: 'in-use' })),
    ],
  },
  {
    id: 'partial-lock/console-has-a-session-id',
    summary: 'A lock of the console is reported under an internal session number.',
    breaks: ['rfc5717/other-interface-is-session-zero'],
    overrides: [naming(({ lock }) => lock.owner.sessionId || 65_535)],
  },
  {
    id: 'partial-lock/global-lock-ignored',
    summary: 'Partial locks are granted under a global lock.',
    breaks: ['rfc5717/fails-under-global-lock'],
    overrides: [override(grantRules, () => ({ refuseUnderGlobalLock: () => undefined }))],
  },
  {
    id: 'partial-lock/own-global-lock-ignored',
    summary: 'The owner of the global lock is granted partial locks.',
    breaks: ['rfc5717/fails-under-global-lock'],
    overrides: [
      override(grantRules, (base) => ({
        refuseUnderGlobalLock: (request) =>
          request.server.locks.on('running')?.owner === request.actor ? undefined : base.refuseUnderGlobalLock(request),
      })),
    ],
  },
  {
    id: 'partial-lock/confirmed-commit-ignored',
    summary: 'Locks are granted while a confirmed commit waits.',
    breaks: ['rfc5717/denied-during-confirmed-commit'],
    overrides: [override(grantRules, () => ({ refuseDuringConfirmedCommit: () => undefined }))],
  },
  {
    id: 'partial-lock/confirmed-commit-as-locked',
    summary: 'The refusal during a confirmed commit has the app-tag locked.',
    breaks: ['rfc5717/confirmed-commit-error'],
    overrides: [
      misreporting('partial-lock', (error) => error.tag === 'in-use' && altered(error, { appTag: 'locked' })),
    ],
  },
];
