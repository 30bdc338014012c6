import type { InnerNode } from '../../../../protocol/data/node.ts';
import { RpcError } from '../../../../protocol/netconf/rpc-error.ts';
import type { Call } from '../../../core/extension.ts';
import type { Override } from '../../../core/rulebook.ts';
import type { DatastoreName } from '../../../datastores/write.ts';
import { around } from '../../fault.ts';

export function names({ parameters }: Call, role: 'source' | 'target', datastore: DatastoreName | 'config'): boolean {
  return parameters.container(role).has(datastore);
}

/** The operation was never implemented for this datastore. */
export function unsupported(
  operation: string,
  role: 'source' | 'target',
  datastore: DatastoreName | 'config',
): Override {
  return around(operation, (call, proceed) => {
    if (names(call, role, datastore)) throw new RpcError('operation-not-supported', `Not for ${datastore}.`);
    return proceed(call);
  });
}

/** Sets a datastore past every guard. */
export function force(
  { server, session }: Pick<Call, 'server' | 'session'>,
  target: DatastoreName,
  wanted: InnerNode,
): void {
  server.datastores.restore({ actor: session, target, operation: 'copy-config', wanted });
}
