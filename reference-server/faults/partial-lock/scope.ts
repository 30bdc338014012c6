import { rootCursor, selectNodes } from '../../../protocol/data/cursor.ts';
import { samePath } from '../../../protocol/data/path.ts';
import { compileXPath } from '../../../protocol/xpath/index.ts';
import { type Override, override } from '../../core/rulebook.ts';
import type { Write } from '../../datastores/write.ts';
import type { LockTable } from '../../partial-lock/lock-table.ts';
import { protectionRules } from '../../partial-lock/rules.ts';
import type { Fault } from '../fault.ts';

function reevaluating(): Override {
  return override(protectionRules, (base) => ({
    afterWrite(write, table, server) {
      base.afterWrite(write, table, server);
      const root = rootCursor(server.datastores.read('running'));
      for (const lock of [...table.locks]) {
        const found = lock.selects.flatMap(
          ({ text, prefixes }) => selectNodes(compileXPath(text, { prefixes }), root) ?? [],
        );
        table.remove(lock);
        table.add(
          lock,
          found.map(({ path }) => path),
        );
      }
    },
  }));
}

function afterEachWrite(then: (write: Write, table: LockTable) => void): Override {
  return override(protectionRules, (base) => ({
    afterWrite(write, table, server) {
      base.afterWrite(write, table, server);
      if (write.target === 'running') then(write, table);
    },
  }));
}

export const scopeFaults: readonly Fault[] = [
  {
    id: 'partial-lock/selects-reevaluated',
    summary: 'The selects are evaluated again after each write, so the scope follows the data.',
    breaks: ['rfc5717/scope-fixed', 'rfc5717/deleted-leaves-scope'],
    overrides: [reevaluating()],
  },
  {
    id: 'partial-lock/scope-as-paths',
    summary: 'The scope is kept as paths, so a deleted node stays locked.',
    breaks: ['rfc5717/deleted-leaves-scope'],
    overrides: [override(protectionRules, () => ({ afterWrite: () => undefined }))],
  },
  {
    id: 'partial-lock/deleted-descendant-stays-locked',
    summary: 'A locked node leaves the scope only if it is deleted itself, not with an ancestor.',
    breaks: ['rfc5717/deleted-leaves-scope'],
    overrides: [
      override(protectionRules, (base) => ({
        afterWrite(write, table, server) {
          const changes = write.changes.filter(({ path }) =>
            table.within(path).every((held) => samePath(held.path, path)),
          );
          base.afterWrite({ ...write, changes }, table, server);
        },
      })),
    ],
  },
  {
    id: 'partial-lock/commit-keeps-deleted-locked',
    summary: 'A node that a commit deletes stays in the scope.',
    breaks: ['rfc5717/deleted-leaves-scope'],
    overrides: [
      override(protectionRules, (base) => ({
        afterWrite: (write, ...rest) => (write.operation === 'commit' ? undefined : base.afterWrite(write, ...rest)),
      })),
    ],
  },
  {
    id: 'partial-lock/candidate-deletion-frees',
    summary: 'A node leaves the scope as soon as it is deleted in the candidate.',
    breaks: ['rfc5717/lasts-until-released'],
    overrides: [
      override(protectionRules, (base) => ({
        afterWrite: (write, ...rest) => base.afterWrite({ ...write, target: 'running' }, ...rest),
      })),
    ],
  },
  {
    id: 'partial-lock/emptied-lock-dropped',
    summary: 'A lock whose last node is deleted is forgotten.',
    breaks: ['rfc5717/emptied-lock-remains', 'rfc5717/unlock-after-deletion'],
    overrides: [
      afterEachWrite((_write, table) => {
        for (const lock of table.locks) if (lock.scope.size === 0) table.remove(lock);
      }),
    ],
  },
  {
    id: 'partial-lock/released-by-own-write',
    summary: "A session's locks are lost when it writes, as if they lived in the tree that the write replaces.",
    breaks: ['rfc5717/lasts-until-released'],
    overrides: [
      afterEachWrite(({ actor }, table) => {
        for (const held of table.within([])) if (held.lock.owner === actor) table.drop(held);
      }),
    ],
  },
];
