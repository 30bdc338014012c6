import { RpcError } from '../../../protocol/netconf/rpc-error.ts';
import { type Override, override } from '../../core/rulebook.ts';
import { authenticationRules } from '../../core/server.ts';
import { lockDenied } from '../../datastores/global-locks.ts';
import { partialLockMessageRules } from '../../partial-lock/index.ts';
import { grantRules, type Objection } from '../../partial-lock/rules.ts';
import { altered, around, type Fault, misreporting } from '../fault.ts';

export function alsoRefusing(objection: Objection): Override {
  return override(grantRules, (base) => ({ order: (checks) => [...base.order(checks), objection] }));
}

const flagged = new WeakSet<object>();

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
    summary: 'A confirmed commit sets a flag in every open session, which denies it locks and is never cleared.',
    breaks: ['rfc5717/grants-lock'],
    overrides: [
      override(grantRules, (base) => ({
        refuseDuringConfirmedCommit: (request) =>
          flagged.has(request.actor)
            ? new RpcError('in-use', 'A confirmed commit is pending.', { appTag: 'outstanding-confirmed-commit' })
            : base.refuseDuringConfirmedCommit(request),
      })),
      around('commit', (call, proceed) => {
        if (call.parameters.has('confirmed'))
          for (const session of call.server.sessions.open.values()) flagged.add(session);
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
    summary: 'A user whom access control is set to deny locks is granted them.',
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

export const grantFaults: readonly Fault[] = [...grantingFaults, ...accessFaults];
