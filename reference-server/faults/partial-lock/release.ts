import { nc } from '../../../protocol/netconf/names.ts';
import type { Actor } from '../../core/actor.ts';
import { type Override, override } from '../../core/rulebook.ts';
import { type Ending, sessionRules } from '../../netconf/session.ts';
import type { LockTable, PartialLock } from '../../partial-lock/lock-table.ts';
import { lockTableOf } from '../../partial-lock/partial-locks.ts';
import { releaseRules } from '../../partial-lock/rules.ts';
import { altered, around, type Fault, misreporting, onRefusal, rethrow } from '../fault.ts';

function removeAll(table: LockTable, goes: (lock: PartialLock) => boolean): void {
  for (const lock of table.locks) if (goes(lock)) table.remove(lock);
}

function afterUnlock(then: (released: readonly PartialLock[], actor: Actor, table: LockTable) => void): Override {
  return override(releaseRules, (base) => ({
    unlock(id, actor, table) {
      const released = table.withId(id ?? 0).map((lock) => ({ ...lock, scope: new Set(lock.scope) }));
      base.unlock(id, actor, table);
      then(released, actor, table);
    },
  }));
}

export function keptWhen(kept: Ending): Override {
  return override(sessionRules, (base) => ({
    release: (session, ending, server) => (ending === kept ? undefined : base.release(session, ending, server)),
  }));
}

export const releaseFaults: readonly Fault[] = [
  {
    id: 'partial-lock/unlock-does-nothing',
    summary: 'An unlock is answered with <ok/>, and the lock stays.',
    breaks: ['rfc5717/unlock-releases'],
    overrides: [override(releaseRules, () => ({ unlock: () => undefined }))],
  },
  {
    id: 'partial-lock/unlock-leaves-a-trace',
    summary: 'An unlocked lock lingers with an empty scope, and goes on denying the global lock.',
    breaks: ['rfc5717/unlock-releases'],
    overrides: [
      afterUnlock((released, _actor, table) => {
        for (const lock of released) table.add({ ...lock, id: 0, scope: new Set() }, []);
      }),
    ],
  },
  {
    id: 'partial-lock/unlock-frees-whole-session',
    summary: 'An unlock releases every lock of the session.',
    breaks: ['rfc5717/unlock-only-that-lock', 'rfc5717/overlap-protected'],
    overrides: [afterUnlock((_released, actor, table) => removeAll(table, ({ owner }) => owner === actor))],
  },
  {
    id: 'partial-lock/locks-are-flags',
    summary: 'A node is either locked or not, so an unlock frees what other locks cover too.',
    breaks: ['rfc5717/overlap-protected'],
    overrides: [
      afterUnlock((released, _actor, table) => {
        const paths = released.flatMap(({ scope }) => [...scope].map(({ path }) => path));
        for (const held of paths.flatMap((path) => table.within(path))) table.drop(held);
      }),
    ],
  },
  {
    id: 'partial-lock/unlock-answers-data',
    summary: 'An unlock is answered with an empty <data>.',
    breaks: ['rfc5717/unlock-replies-ok'],
    overrides: [around('partial-unlock', (call, proceed) => [...proceed(call), nc('data')])],
  },
  {
    id: 'partial-lock/unlock-by-anyone',
    summary: "Any session can unlock any other's lock.",
    breaks: ['rfc5717/unlock-invalid-id-error'],
    overrides: [
      override(releaseRules, (base) => ({
        unlock: (id, actor, table) => base.unlock(id, table.withId(id ?? 0)[0]?.owner ?? actor, table),
      })),
    ],
  },
  {
    id: 'partial-lock/unlock-never-fails',
    summary: 'A lock-id that names no lock, or none at all, is answered with <ok/>.',
    breaks: ['rfc5717/unlock-invalid-id-error', 'rfc5717/request-schema'],
    overrides: [
      around('partial-unlock', (call, proceed) =>
        onRefusal(
          () => proceed(call),
          () => [],
        ),
      ),
    ],
  },
  {
    id: 'partial-lock/unknown-id-as-operation-failed',
    summary: 'A lock-id that names no lock gets operation-failed.',
    breaks: ['rfc5717/unlock-invalid-id-error'],
    overrides: [misreporting('partial-unlock', (error) => altered(error, { tag: 'operation-failed' }))],
  },
  {
    id: 'partial-lock/refused-unlock-releases',
    summary: 'The lock is removed before its owner is checked.',
    breaks: ['rfc5717/lasts-until-released'],
    overrides: [
      override(releaseRules, (base) => ({
        unlock: (id, actor, table) =>
          onRefusal(
            () => base.unlock(id, actor, table),
            (error) => {
              removeAll(table, (lock) => lock.id === id);
              rethrow(error);
            },
          ),
      })),
    ],
  },
  {
    id: 'partial-lock/released-with-any-session-of-user',
    summary: 'When a session ends, the locks of all sessions of its user are released.',
    breaks: ['rfc5717/lasts-until-released'],
    overrides: [
      override(releaseRules, () => ({
        releaseAll: (gone, table) => removeAll(table, ({ owner }) => owner.user === gone.user),
      })),
    ],
  },
  {
    id: 'partial-lock/released-by-denied-global-lock',
    summary: "A session's partial locks are dropped to make way for its global lock, and not restored when that fails.",
    breaks: ['rfc5717/lasts-until-released'],
    overrides: [
      around('lock', (call, proceed) =>
        onRefusal(
          () => proceed(call),
          (error) => {
            removeAll(lockTableOf(call.server), ({ owner }) => owner === call.session);
            rethrow(error);
          },
        ),
      ),
    ],
  },
  {
    id: 'partial-lock/session-end-leaves-a-trace',
    summary: 'The nodes of an ended session are freed, but its locks go on denying the global lock.',
    breaks: ['rfc5717/released-at-session-end'],
    overrides: [
      override(releaseRules, () => ({
        releaseAll(gone, table) {
          for (const held of table.within([])) if (held.lock.owner === gone) table.drop(held);
        },
      })),
    ],
  },
  {
    id: 'partial-lock/only-one-released-at-end',
    summary: 'When a session ends, only its first lock is released.',
    breaks: ['rfc5717/released-at-session-end'],
    overrides: [
      override(releaseRules, () => ({
        releaseAll(gone, table) {
          const first = [...table.locks].find(({ owner }) => owner === gone);
          if (first) table.remove(first);
        },
      })),
    ],
  },
  {
    id: 'partial-lock/kept-after-drop',
    summary: 'The locks of a session whose connection breaks are never released.',
    breaks: ['rfc5717/released-at-session-end'],
    overrides: [keptWhen('dropped')],
  },
  {
    id: 'partial-lock/kept-after-kill',
    summary: 'The locks of a killed session are never released.',
    breaks: ['rfc5717/released-by-kill'],
    overrides: [keptWhen('killed')],
  },
];
