import { type ErrorTag, RpcError, type RpcErrorDetails } from '../../protocol/netconf/rpc-error.ts';
import type { XmlElement } from '../../protocol/xml/element.ts';
import type { Call, Operation } from '../core/extension.ts';
import { errorsOf } from '../core/refusals.ts';
import { type Override, override } from '../core/rulebook.ts';
import type { Server } from '../core/server.ts';
import { rpcRules } from '../netconf/answer.ts';
import { sessionRules } from '../netconf/session.ts';

/** A plausible bug. It never recognises the request of one case. */
export interface Fault {
  /** `suite/what`. */
  readonly id: string;
  readonly summary: string;
  /** The requirements under which a case must catch it. */
  readonly breaks: readonly string[];
  /** The variant on which alone it shows. */
  readonly on?: string;
  readonly overrides: readonly Override[];
}

/** Wraps the handler of the operations with this name. */
export function around(name: string, wrap: (call: Call, proceed: Operation) => readonly XmlElement[]): Override {
  return override(rpcRules, (base) => ({
    perform: (call, operation) =>
      call.operation.name === name
        ? wrap(call, (inner) => base.perform(inner, operation))
        : base.perform(call, operation),
  }));
}

export function altered(
  error: RpcError,
  { tag = error.tag, ...details }: RpcErrorDetails & { tag?: ErrorTag },
): RpcError {
  return new RpcError(tag, error.message, { ...error.details, ...details });
}

/** Changes the errors with which an operation, or with '*' any, is refused. */
export function misreporting(operation: string, change: (error: RpcError) => RpcError | false): Override {
  return override(rpcRules, (base) => ({
    encodeErrors(errors, request) {
      const applies = operation === '*' || request?.name === operation;
      return base.encodeErrors(applies ? errors.map((error) => change(error) || error) : errors, request);
    },
  }));
}

/** Runs `action`, and gives `instead` the first error if it is refused. */
export function onRefusal<Result>(action: () => Result, instead: (error: RpcError) => Result): Result {
  try {
    return action();
  } catch (thrown) {
    const error = errorsOf(thrown)?.[0];
    if (!error) throw thrown;
    return instead(error);
  }
}

export function rethrow(error: RpcError): never {
  throw error;
}

const crashed = new WeakSet<Server>();

/** Stands for the death of the process: every connection breaks. With `staysDown`, none comes about again. */
export function crash(server: Server): void {
  crashed.add(server);
  for (const { channel } of server.sessions.open.values()) channel.abort();
}

export const staysDown: Override = override(sessionRules, (base) => ({
  admits: (server, channel) => !crashed.has(server) && base.admits(server, channel),
}));
