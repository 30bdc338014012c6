import type { DataPath } from '../../protocol/data/node.ts';
import { pathKey } from '../../protocol/data/path.ts';
import type { QualifiedText } from '../../protocol/xml/element.ts';
import type { Actor } from '../core/actor.ts';

export interface PartialLock {
  readonly id: number;
  readonly owner: Actor;
  readonly since: Date;
  /** Kept only to be shown: after the grant, the scope alone counts. */
  readonly selects: readonly QualifiedText[];
  readonly scope: Set<Holding>;
}

/** One node in the scope of one lock. */
export interface Holding {
  readonly lock: PartialLock;
  readonly path: DataPath;
}

interface Branch {
  readonly holdings: Set<Holding>;
  readonly children: Map<string, Branch>;
}

function newBranch(): Branch {
  return { holdings: new Set(), children: new Map() };
}

/** The locks, indexed by a tree of their nodes: a look-up costs the depth of a path, however many there are. */
export class LockTable {
  readonly locks: Set<PartialLock> = new Set();
  private readonly root = newBranch();

  withId(id: number): PartialLock[] {
    return [...this.locks].filter((lock) => lock.id === id);
  }

  add(lock: PartialLock, paths: readonly DataPath[]): void {
    this.locks.add(lock);
    for (const path of paths) {
      let branch = this.root;
      for (const step of path) {
        const child = branch.children.get(pathKey([step])) ?? newBranch();
        branch.children.set(pathKey([step]), child);
        branch = child;
      }
      const holding = { lock, path };
      branch.holdings.add(holding);
      lock.scope.add(holding);
    }
  }

  remove(lock: PartialLock): void {
    this.locks.delete(lock);
    for (const holding of lock.scope) this.drop(holding);
  }

  /** Takes one node out of its lock's scope. */
  drop(holding: Holding): void {
    const { lock, path } = holding;
    lock.scope.delete(holding);
    const branches = this.branchesAlong(path);
    branches[path.length]?.holdings.delete(holding);
    for (let depth = branches.length - 1; depth > 0; depth--) {
      const branch = branches[depth];
      if (branch?.holdings.size === 0 && branch.children.size === 0) {
        branches[depth - 1]?.children.delete(pathKey(path.slice(depth - 1, depth)));
      }
    }
  }

  /** The holdings on the node's ancestors. */
  above(path: DataPath): Holding[] {
    return this.branchesAlong(path)
      .slice(0, path.length)
      .flatMap(({ holdings }) => [...holdings]);
  }

  /** The holdings on the node and on its descendants. */
  within(path: DataPath): Holding[] {
    const collect = ({ holdings, children }: Branch): Holding[] => [
      ...holdings,
      ...[...children.values()].flatMap(collect),
    ];
    const branch = this.branchesAlong(path)[path.length];
    return branch ? collect(branch) : [];
  }

  /** The holdings whose protected area has a node in common with the subtree at `path`. */
  overlapping(path: DataPath): Holding[] {
    return [...this.above(path), ...this.within(path)];
  }

  /** From the root, as far down the path as there are any. */
  private branchesAlong(path: DataPath): Branch[] {
    const branches = [this.root];
    for (const step of path) {
      const child = branches.at(-1)?.children.get(pathKey([step]));
      if (!child) break;
      branches.push(child);
    }
    return branches;
  }
}
