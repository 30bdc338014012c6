import type { DataPath } from '../../../protocol/data/node.ts';
import { isPrefixOf, samePath } from '../../../protocol/data/path.ts';
import { RpcError } from '../../../protocol/netconf/rpc-error.ts';
import { type Override, override } from '../../core/rulebook.ts';
import { authenticationRules } from '../../core/server.ts';
import { lockDenied } from '../../datastores/global-locks.ts';
import { partialLockMessageRules } from '../../partial-lock/index.ts';
import type { Holding } from '../../partial-lock/lock-table.ts';
import { grantRules, type LockRequest, type Objection } from '../../partial-lock/rules.ts';
import { altered, around, type Fault, misreporting } from '../fault.ts';

export function alsoRefusing(objection: Objection): Override {
  return override(grantRules, (base) => ({ order: (checks) => [...base.order(checks), objection] }));
}

function conflictingOnly(counts: (held: Holding, wanted: DataPath, request: LockRequest) => boolean): Override {
  return override(grantRules, (base) => ({
    inTheWay: (path, request) => base.inTheWay(path, request).filter((held) => counts(held, path, request)),
  }));
}

function naming(sessionId: (held: Holding, request: LockRequest) => number): Override {
  return override(grantRules, () => ({
    refuseConflict: (held, request) => lockDenied(sessionId(held, request), 'Locked.'),
  }));
}

/** The sessions that have ever sent a confirmed commit. */
const committers = new WeakSet<object>();

const grantingFaults: readonly Fault[] = [
  {
    id: 'partial-lock/not-advertised',
    summary: 'Locks are granted, but the capability is missing from the hello.',
    breaks: ['rfc5717/capability-advertised'],
    overrides: [override(partialLockMessageRules, () => ({ capabilities: [] }))],
  },
  {
    id: 'partial-lock/never-granted',
    summary: 'The capability is advertised, but every request fails.',
    breaks: ['rfc5717/grants-lock'],
    overrides: [alsoRefusing(() => new RpcError('operation-failed', 'Internal error.'))],
  },
  {
    id: 'partial-lock/stub',
    summary: 'Every request is answered with <ok/>, and nothing is locked.',
    breaks: ['rfc5717/grants-lock'],
    overrides: [around('partial-lock', () => [])],
  },
  {
    id: 'partial-lock/any-global-lock-denies',
    summary: 'A global lock on the candidate or on startup denies partial locks too.',
    breaks: ['rfc5717/grants-lock'],
    overrides: [
      alsoRefusing(({ server: { locks } }) => {
        const held = locks.on('candidate') ?? locks.on('startup');
        return held && lockDenied(held.owner.sessionId, 'Locked.');
      }),
    ],
  },
  {
    id: 'partial-lock/confirmed-commit-never-cleared',
    summary: 'After a confirmed commit, locks stay denied for as long as its session lives.',
    breaks: ['rfc5717/grants-lock'],
    overrides: [
      override(grantRules, (base) => ({
        refuseDuringConfirmedCommit: (request) =>
          [...request.server.sessions.open.values()].some((session) => committers.has(session))
            ? new RpcError('in-use', 'A confirmed commit is pending.', { appTag: 'outstanding-confirmed-commit' })
            : base.refuseDuringConfirmedCommit(request),
      })),
      around('commit', (call, proceed) => {
        if (call.parameters.has('confirmed')) committers.add(call.session);
        return proceed(call);
      }),
    ],
  },
  {
    id: 'partial-lock/one-lock-a-session',
    summary: 'A session that has a lock is refused another.',
    breaks: ['rfc5717/multiple-locks'],
    overrides: [
      alsoRefusing(({ table, actor }) =>
        [...table.locks.values()].some(({ owner }) => owner === actor)
          ? new RpcError('resource-denied', 'Too many locks.')
          : undefined,
      ),
    ],
  },
  {
    id: 'partial-lock/conflicts-with-itself',
    summary: "A session's own locks count as conflicts.",
    breaks: ['rfc5717/multiple-locks'],
    overrides: [override(grantRules, () => ({ inTheWay: (path, { table }) => table.overlapping(path) }))],
  },
  {
    id: 'partial-lock/siblings-conflict',
    summary: "A request conflicts with any lock under its node's parent.",
    breaks: ['rfc5717/outside-unaffected'],
    overrides: [
      override(grantRules, (base) => ({ inTheWay: (path, request) => base.inTheWay(path.slice(0, -1), request) })),
    ],
  },
  {
    id: 'partial-lock/ids-per-session',
    summary: 'Lock-ids count up in each session by itself.',
    breaks: ['rfc5717/lock-id-unique'],
    overrides: [
      override(grantRules, () => ({
        nextId: (_last, { table, actor }) => 1 + [...table.locks].filter(({ owner }) => owner === actor).length,
      })),
    ],
  },
];

const conflictFaults: readonly Fault[] = [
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
          const { table, actor: owner, selects, nodes } = request;
          const free = nodes.map(({ path }) => path).filter((path) => base.inTheWay(path, request).length === 0);
          if (free.length > 0) table.add({ id: 0, owner, since: new Date(), selects, scope: new Set() }, free);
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

const accessFaults: readonly Fault[] = [
  {
    id: 'partial-lock/anyone-logs-in',
    summary: 'Any password is accepted, and rights are not checked for locks.',
    breaks: ['rfc5717/fails-unauthenticated'],
    overrides: [
      override(authenticationRules, () => ({ admits: () => true })),
      override(grantRules, () => ({ refuseWithoutRights: () => undefined })),
    ],
  },
  {
    id: 'partial-lock/rights-not-checked',
    summary: 'A user who may not write may lock.',
    breaks: ['rfc5717/fails-without-rights'],
    overrides: [override(grantRules, () => ({ refuseWithoutRights: () => undefined }))],
  },
  {
    id: 'partial-lock/no-rights-as-operation-failed',
    summary: 'A refusal by access control is reported as operation-failed.',
    breaks: ['rfc5717/access-denied-error'],
    overrides: [
      misreporting(
        'partial-lock',
        (error) => error.tag === 'access-denied' && altered(error, { tag: 'operation-failed' }),
      ),
    ],
  },
  {
    id: 'partial-lock/rights-checked-last',
    summary: 'Conflicts are checked before rights.',
    breaks: ['rfc5717/access-checked-first'],
    overrides: [override(grantRules, (base) => ({ order: (checks) => base.order(checks).reverse() }))],
  },
];

export const grantFaults: readonly Fault[] = [...grantingFaults, ...conflictFaults, ...accessFaults];
