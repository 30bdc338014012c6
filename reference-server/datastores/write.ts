import { settleWhens } from '../../protocol/data/constraints/settle-whens.ts';
import { type Change, diff } from '../../protocol/data/diff.ts';
import type { DataPath, InnerNode } from '../../protocol/data/node.ts';
import { formatPath, pathKey } from '../../protocol/data/path.ts';
import { nc } from '../../protocol/netconf/names.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import type { Actor } from '../core/actor.ts';

export type DatastoreName = 'running' | 'candidate' | 'startup';

export interface WriteRequest {
  readonly actor: Actor;
  readonly target: DatastoreName;
  /** The name of the operation, such as edit-config or commit. */
  readonly operation: string;
  /** The content that the actor asks for. */
  readonly wanted: InnerNode;
  /** Nodes that are missing from `wanted` only because another case of their choice was written. */
  readonly displaced?: readonly DataPath[];
  /** Nodes with a `when` that the request writes, even if with the value that they have. */
  readonly conditional?: readonly DataPath[];
  /** Goes through every check and changes nothing. */
  readonly testOnly?: boolean;
  /** The right to run the operation is enough (RFC 8341 §3.2.6, §3.2.9). */
  readonly needsNoDataRights?: boolean;
}

/** A request with all that follows from it. */
export interface Write extends WriteRequest {
  readonly before: InnerNode;
  readonly after: InnerNode;
  readonly changes: readonly Change[];
  /** The changes less the side effects of `choice` and `when`. */
  readonly requested: readonly Change[];
}

export function workOut(request: WriteRequest, before: InnerNode): Write {
  const { wanted, displaced = [], conditional = [] } = request;
  const direct = diff(before, wanted);
  const { root: after, removed } = settleWhens(wanted, direct);
  refuseWritesUnderFalseWhen(direct, conditional, removed);
  const isDisplaced = isAtOrBelow(displaced);
  return {
    ...request,
    before,
    after,
    changes: after === wanted ? direct : diff(before, after),
    requested: direct.filter(({ path }) => !isDisplaced(path)),
  };
}

/** RFC 7950 §8.3.2: a node whose `when` turns false vanishes, but one that the request itself writes is an error. */
function refuseWritesUnderFalseWhen(
  changes: readonly Change[],
  conditional: readonly DataPath[],
  removed: readonly DataPath[],
): void {
  if (removed.length === 0) return;
  const written = changes.filter(({ kind }) => kind !== 'delete').map(({ path }) => path);
  const path = removed.find(isAtOrBelow(written)) ?? [...written, ...conditional].find(isAtOrBelow(removed));
  if (!path) return;
  const name = path.at(-1)?.schema.name ?? '';
  throw new RpcError('unknown-element', `${name} cannot be written, because a "when" condition on it is false.`, {
    path: formatPath(path),
    info: [nc('bad-element', name)],
  });
}

function isAtOrBelow(tops: readonly DataPath[]): (path: DataPath) => boolean {
  const keys = new Set(tops.map(pathKey));
  return (path) => keys.size > 0 && path.some((_, depth) => keys.has(pathKey(path.slice(0, depth + 1))));
}
