import type { InnerNode } from '../../../../protocol/data/node.ts';
import type { Actor } from '../../../core/actor.ts';
import { type Override, override } from '../../../core/rulebook.ts';
import { writeRules } from '../../../datastores/datastores.ts';
import { globalLockRules } from '../../../datastores/global-locks.ts';
import { rpcRules } from '../../../netconf/answer.ts';
import type { Ending } from '../../../netconf/session.ts';
import { altered, around, type Fault, misreporting } from '../../fault.ts';
import { force } from './support.ts';

/** The end of a session undoes all else that it should, but its locks stay. */
function locksKeptWhen(kept: Ending): Override {
  return override(globalLockRules, (base) => ({
    endsWith: (held, gone, datastore) =>
      !('ending' in gone && gone.ending === kept) && base.endsWith(held, gone, datastore),
  }));
}

const killRollsBack: Override = override(rpcRules, (base) => {
  const runningAtFirstLock = new WeakMap<Actor, InnerNode>();
  return {
    perform(call, operation) {
      const { server, session, parameters } = call;
      const victim =
        call.operation.name === 'kill-session' && server.sessions.open.get(Number(parameters.text('session-id')));
      const reply = base.perform(call, operation);
      if (call.operation.name === 'lock' && !runningAtFirstLock.has(session))
        runningAtFirstLock.set(session, server.datastores.read('running'));
      const earlier = victim && runningAtFirstLock.get(victim);
      if (earlier) force(call, 'running', earlier);
      return reply;
    },
  };
});

export const releaseFaults: readonly Fault[] = [
  {
    id: 'base/write-releases-lock',
    summary: 'The lock on running is released after the first change made under it.',
    breaks: ['rfc6241/lock-lasts'],
    overrides: [
      override(writeRules, (base) => ({
        perform(request, write, server) {
          base.perform(request, write, server);
          const { actor, target } = request;
          if (target === 'running' && server.locks.on(target)?.owner === actor) server.locks.unlock(actor, target);
        },
      })),
    ],
  },
  {
    id: 'base/any-session-end-releases-lock',
    summary: "A lock is released when any session of its holder's user ends.",
    breaks: ['rfc6241/lock-lasts'],
    overrides: [override(globalLockRules, () => ({ endsWith: (held, gone) => held.owner.user === gone.user }))],
  },
  {
    id: 'base/unlock-releases-all-locks',
    summary: 'An unlock releases every lock of the session.',
    breaks: ['rfc6241/lock-lasts'],
    overrides: [
      around('unlock', (call, proceed) => {
        const reply = proceed(call);
        call.server.locks.release(call.session);
        return reply;
      }),
    ],
  },
  {
    id: 'base/closed-session-keeps-lock',
    summary: 'The locks of a session that was closed are never released.',
    breaks: ['rfc6241/lock-released-at-session-end'],
    overrides: [locksKeptWhen('closed')],
  },
  {
    id: 'base/dropped-session-keeps-lock',
    summary: 'The locks of a session whose connection broke are never released.',
    breaks: ['rfc6241/lock-released-at-session-end'],
    overrides: [locksKeptWhen('dropped')],
  },
  {
    id: 'base/killed-session-keeps-lock',
    summary: 'The locks of a session that was killed are never released.',
    breaks: ['rfc6241/kill-releases-locks'],
    overrides: [locksKeptWhen('killed')],
  },
  ...(['candidate', 'startup'] as const).map(
    (datastore): Fault => ({
      id: `base/${datastore}-lock-outlives-session`,
      summary: `The end of a session releases its locks, except that on ${datastore}.`,
      breaks: ['rfc6241/lock-released-at-session-end'],
      overrides: [
        override(globalLockRules, (base) => ({
          endsWith: (held, gone, locked) => locked !== datastore && base.endsWith(held, gone, locked),
        })),
      ],
    }),
  ),
  {
    id: 'base/unlock-keeps-lock',
    summary: 'An unlock is answered with <ok/>, and the lock stays until the session ends.',
    breaks: ['rfc6241/unlock-releases'],
    overrides: [around('unlock', () => [])],
  },
  {
    id: 'base/unlock-is-idempotent',
    summary: 'Unlocking a datastore that is not locked succeeds.',
    breaks: ['rfc6241/unlock-needs-lock'],
    overrides: [
      override(globalLockRules, (base) => ({
        mayUnlock: (held, asker, datastore) => held === undefined || base.mayUnlock(held, asker, datastore),
      })),
    ],
  },
  {
    id: 'base/anyone-unlocks',
    summary: 'Any session can release a lock.',
    breaks: ['rfc6241/unlock-holder-only'],
    overrides: [override(globalLockRules, () => ({ mayUnlock: (held) => held !== undefined }))],
  },
  {
    id: 'base/unlock-checked-only-on-running',
    summary: 'An unlock of the candidate or of startup always succeeds, whoever holds the lock and if nobody does.',
    breaks: ['rfc6241/unlock-needs-lock', 'rfc6241/unlock-holder-only'],
    overrides: [
      override(globalLockRules, (base) => ({
        mayUnlock: (held, asker, datastore) => datastore !== 'running' || base.mayUnlock(held, asker, datastore),
      })),
    ],
  },
  {
    id: 'base/kill-leaves-connection',
    summary: 'A kill frees what the session holds, and lets it go on.',
    breaks: ['rfc6241/kill-ends-session'],
    overrides: [
      around('kill-session', (call, proceed) => {
        const victim = call.server.sessions.open.get(Number(call.parameters.text('session-id')));
        if (!victim || victim === call.session) return proceed(call);
        call.server.release(victim);
        return [];
      }),
    ],
  },
  {
    id: 'base/session-kills-itself',
    summary: 'A session that names itself in kill-session is ended.',
    breaks: ['rfc6241/kill-self'],
    overrides: [
      around('kill-session', (call, proceed) => {
        if (Number(call.parameters.text('session-id')) !== call.session.sessionId) return proceed(call);
        call.session.end('killed');
        return [];
      }),
    ],
  },
  {
    id: 'base/kill-refusal-is-generic',
    summary: 'A kill-session that is refused gets operation-failed.',
    breaks: ['rfc6241/kill-self'],
    overrides: [misreporting('kill-session', (error) => altered(error, { tag: 'operation-failed' }))],
  },
  {
    id: 'base/kill-rolls-back',
    summary: 'A kill undoes what the session has changed since it took a lock.',
    breaks: ['rfc6241/kill-keeps-changes'],
    overrides: [killRollsBack],
  },
];
