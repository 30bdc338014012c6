import { memoize } from '../../protocol/data/schema-queries.ts';
import type { RpcError } from '../../protocol/netconf/rpc-error.ts';
import type { QualifiedText } from '../../protocol/xml/element.ts';
import type { Actor } from '../core/actor.ts';
import type { Server } from '../core/server.ts';
import type { Write } from '../datastores/write.ts';
import { LockTable, type PartialLock } from './lock-table.ts';
import { grantRules, type LockRequest, protectionRules } from './rules.ts';
import { scopeOf } from './scope.ts';

export const lockTableOf: (server: Server) => LockTable = memoize(() => new LockTable());

export class PartialLocks {
  readonly table: LockTable;
  private lastId = 0;

  constructor(private readonly server: Server) {
    this.table = lockTableOf(server);
  }

  /** Nothing is locked until every check has passed, which makes the request atomic. */
  acquire(actor: Actor, selects: readonly QualifiedText[]): PartialLock {
    const { server, table } = this;
    const rules = server.rules.get(grantRules);
    const request: LockRequest = { server, table, actor, selects, nodes: scopeOf(server, actor, selects) };
    const objections = rules.order({
      rights: rules.refuseWithoutRights,
      globalLock: rules.refuseUnderGlobalLock,
      confirmedCommit: rules.refuseDuringConfirmedCommit,
      conflicts: () => this.firstConflict(request),
    });
    for (const object of objections) {
      const refusal = object(request);
      if (refusal) throw refusal;
    }

    this.lastId = rules.nextId(this.lastId, request);
    const lock: PartialLock = { id: this.lastId, owner: actor, since: new Date(), selects, scope: new Set() };
    table.add(
      lock,
      request.nodes.map(({ path }) => path),
    );
    return lock;
  }

  guard(write: Write): void {
    if (this.table.locks.size === 0) return;
    const rules = this.server.rules.get(protectionRules);
    for (const change of rules.changesToCheck(write)) {
      const holding = rules.touched(change, this.table).find((each) => rules.stops(each, write));
      if (holding) throw rules.refuseWrite(holding);
    }
  }

  private firstConflict(request: LockRequest): RpcError | undefined {
    const rules = this.server.rules.get(grantRules);
    for (const { path } of request.nodes) {
      const [holding] = rules.inTheWay(path, request);
      if (holding) return rules.refuseConflict(holding, request);
    }
    return undefined;
  }
}
