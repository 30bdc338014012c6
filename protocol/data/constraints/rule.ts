import type { RpcError } from '../../netconf/rpc-error.ts';
import type { Cursor } from '../cursor.ts';
import type { NodeSchema } from '../schema-queries.ts';
import type { Place } from './places.ts';
import type { ReadSet } from './reads.ts';

/** One constraint of the schema. It is checked once for each instance of its host in the accessible tree. */
export interface Rule {
  readonly host: NodeSchema;
  /** Whether it constrains configuration, which also decides the tree that it sees (RFC 7950 §6.4.1). */
  readonly config: boolean;
  /** Whether it requires the target of an instance identifier, which no analysis of the schema can name. */
  readonly followsInstanceIdentifiers?: boolean;
  check(host: Cursor): RpcError | undefined;
  /** Declares all that `check` looks at. */
  describeReads(reads: ReadSet, host: Place): void;
}
