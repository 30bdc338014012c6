import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import { XPathError } from '../../protocol/xpath/index.ts';

/** Several errors for one reply. */
export class Refusals extends Error {
  override readonly name = 'Refusals';

  constructor(readonly errors: readonly RpcError[]) {
    super(errors.map(({ message }) => message).join(' '));
  }
}

export function refuseIfAny(errors: readonly RpcError[]): void {
  if (errors.length > 0) throw new Refusals(errors);
}

/** Undefined for anything that is no refusal, and so a bug. */
export function errorsOf(thrown: unknown): readonly RpcError[] | undefined {
  if (thrown instanceof Refusals) return thrown.errors;
  return thrown instanceof RpcError ? [thrown] : undefined;
}

/** Runs code that compiles or evaluates a client's expression, and turns its failure into a refusal. */
export function refusingBadXPath<Result>(use: () => Result): Result {
  try {
    return use();
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    if (error.reason === 'budget') throw new RpcError('resource-denied', `The XPath is too costly: ${error.message}.`);
    throw new RpcError('invalid-value', `Invalid XPath: ${error.message}.`, { type: 'protocol' });
  }
}
