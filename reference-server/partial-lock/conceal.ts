import { type Cursor, cursorAt, rootCursor } from '../../protocol/data/cursor.ts';
import { formatPath } from '../../protocol/data/path.ts';
import type { Server } from '../core/server.ts';
import { MONITORING_NS } from '../monitoring/lock-state.ts';
import { isReadable } from '../read/conceal.ts';
import { both, type ReadPlan } from '../read/read.ts';
import type { LockTable } from './lock-table.ts';

/** The state of a lock spells out keys, so it must not show a user the nodes that access control hides. */
export function concealLockedNodes(plan: ReadPlan, server: Server, table: LockTable): ReadPlan {
  const rights = table.locks.size > 0 ? server.rightsOf(plan.actor) : undefined;
  if (!rights) return plan;
  const root = rootCursor(server.datastores.read('running'), { implicit: 'containers' });
  const known = new Map<string | undefined, Set<string>>();
  const hiddenIn = (id: string | undefined): Set<string> => {
    const hidden =
      known.get(id) ??
      new Set(
        table
          .withId(Number(id))
          .flatMap(({ scope }) => [...scope].flatMap(({ path }) => cursorAt(root, path) ?? []))
          .filter((node) => !isReadable(rights, node))
          .map(({ path }) => formatPath(path).text),
      );
    known.set(id, hidden);
    return hidden;
  };
  const visible = ({ ns, name, parent, value }: Cursor): boolean => {
    if (ns !== MONITORING_NS || parent?.name !== 'partial-lock') return true;
    if (name === 'select') return hiddenIn(parent.key).size === 0;
    return name !== 'locked-node' || !hiddenIn(parent.key).has(value?.text ?? '');
  };
  return { ...plan, view: { ...plan.view, visible: both(plan.view?.visible, visible) } };
}
