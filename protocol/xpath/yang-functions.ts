import type { Budget } from './budget.ts';
import type { Call, XPathFunction } from './call.ts';
import { inDocumentOrder } from './document-order.ts';
import { excerpt, XPathError } from './error.ts';
import { isSameName, resolveIdentity, splitName } from './names.ts';
import type { XPathNode } from './node.ts';
import { compileUntrustedPattern, type Pattern, PatternError } from './pattern.ts';

/** Kept with the budget that paid for them, so that what an expression costs does not depend on earlier requests. */
const patternsByBudget = new WeakMap<Budget, Map<string, Pattern>>();

/** RFC 7950 §10. */
export const YANG_FUNCTIONS = {
  current: (call) => [call.evaluation.current],
  're-match': (call) => patternFor(call.text(1), call.budget).test(call.text(0)),
  deref: (call) => {
    const targets = Array.from(call.firstNode(0)?.deref?.(call.budget) ?? []);
    call.budget.charge(targets.length);
    return inDocumentOrder(targets, call.budget);
  },
  'derived-from': (call) => hasDerived(call, false),
  'derived-from-or-self': (call) => hasDerived(call, true),
  'enum-value': (call) => call.firstNode(0)?.enumValue?.() ?? Number.NaN,
  'bit-is-set': (call) => call.firstNode(0)?.isBitSet?.(call.text(1)) ?? false,
} satisfies Record<string, XPathFunction>;

function hasDerived<N extends XPathNode<N>>(call: Call<N>, orSelf: boolean): boolean {
  const text = call.text(1);
  const base = resolveIdentity(text, call.evaluation.scope);
  if (!base) {
    if (splitName(text).prefix === '') return false;
    throw new XPathError('prefix', `the prefix of the identity ${excerpt(text)} is not bound`);
  }
  return call.nodes(0).some((node) => {
    call.budget.charge(2);
    return (orSelf && isSameName(base, node.identity?.())) || node.isDerivedFrom?.(base);
  });
}

function patternFor(source: string, budget: Budget): Pattern {
  const patterns = patternsByBudget.get(budget) ?? new Map<string, Pattern>();
  const known = patterns.get(source);
  if (known) return known;
  try {
    const pattern = compileUntrustedPattern(source, budget);
    patternsByBudget.set(budget, patterns.set(source, pattern));
    return pattern;
  } catch (error) {
    if (error instanceof PatternError) throw new XPathError('pattern', `re-match(): ${error.message}`);
    throw error;
  }
}
