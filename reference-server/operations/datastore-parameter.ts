import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import type { Parameters } from '../core/parameters.ts';
import type { Server } from '../core/server.ts';
import type { DatastoreName } from '../datastores/write.ts';

/** The datastore that an element such as <running/> names, or the identity in <datastore> (RFC 8526 §3.2). */
export function datastoreIn({ datastores }: Server, parameters: Parameters): DatastoreName {
  const identity = parameters.text('datastore');
  const name = datastores.names.find((each) => parameters.has(each) || identity === `ietf-datastores:${each}`);
  if (name) return name;
  throw unfitDatastore(identity);
}

export function unfitDatastore(identity: string | undefined): RpcError {
  return new RpcError('invalid-value', `The operation does not work on the datastore ${identity}.`, {
    type: 'protocol',
  });
}
