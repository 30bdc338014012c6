import type { Expression, NameTest, Step } from './ast.ts';
import type { Evaluation } from './context.ts';
import { inDocumentOrder } from './document-order.ts';
import { XPathError } from './error.ts';
import { isContextFree, isPositional } from './focus-use.ts';
import type { KeyEquality, XPathNode } from './node.ts';
import { typeOf } from './signatures.ts';

/** An equality that every node passing a step's predicates must satisfy. */
interface Condition {
  readonly key: KeyEquality['key'];
  readonly operand: Expression;
}

const STEPS_PER_LOOKUP = 8;
const conditionsByStep = new WeakMap<Step, readonly Condition[]>();

/** Asks a node's index for the children that may pass a step's predicates. Undefined means that they must be scanned. */
export function lookUpByKey<N extends XPathNode<N>>(
  parent: N,
  step: Step,
  test: NameTest,
  evaluation: Evaluation<N>,
): readonly N[] | undefined {
  if (!parent.childrenByKey) return undefined;
  const fixed: KeyEquality[] = [];
  // Only one key may range over several values, or the lookups would multiply.
  let ranging: { key: KeyEquality['key']; values: ReadonlySet<string> } | undefined;
  for (const { key, operand } of conditionsOf(step)) {
    const values = valuesOf(operand, parent, evaluation);
    if (!values) return undefined;
    if (values.size === 0) return [];
    if (values.size > 1) ranging ??= { key, values };
    else for (const value of values) fixed.push({ key, value });
  }

  const { budget, scope } = evaluation;
  const ask = (equalities: readonly KeyEquality[]): readonly N[] | undefined => {
    budget.charge(STEPS_PER_LOOKUP + equalities.length);
    for (const { value } of equalities) budget.chargeText(value);
    return parent.childrenByKey?.(test.ns, test.name, equalities, scope);
  };
  const found = fixed.length > 0 ? ask(fixed) : undefined;
  if (!ranging || (found && found.length <= 1)) return found;

  const candidates: N[] = [];
  for (const value of ranging.values) {
    const more = ask([...fixed, { key: ranging.key, value }]);
    if (!more) return found;
    budget.charge(more.length);
    for (const node of more) candidates.push(node);
  }
  return inDocumentOrder(candidates, budget);
}

function valuesOf<N>(operand: Expression, node: N, evaluation: Evaluation<N>): ReadonlySet<string> | undefined {
  try {
    const value = evaluation.value(operand, { node, position: 1, size: 1 });
    return Array.isArray(value) ? evaluation.distinctStringValues(value) : new Set([String(value)]);
  } catch (error) {
    // A scan might never reach the operand, so it is for the scan to raise the error.
    if (error instanceof XPathError && error.reason !== 'budget') return undefined;
    throw error;
  }
}

function conditionsOf(step: Step): readonly Condition[] {
  let conditions = conditionsByStep.get(step);
  if (!conditions) {
    // Narrowing the candidates would change the positions that an earlier predicate sees.
    const positional = step.predicates.findIndex(isPositional);
    conditions = step.predicates.slice(0, positional < 0 ? undefined : positional).flatMap(conditionsIn);
    conditionsByStep.set(step, conditions);
  }
  return conditions;
}

function conditionsIn(predicate: Expression): Condition[] {
  if (predicate.kind === 'group') return conditionsIn(predicate.inner);
  if (predicate.kind === 'and') return predicate.operands.flatMap(conditionsIn);
  if (predicate.kind !== 'comparison' || predicate.rest.length > 1 || predicate.rest[0]?.operator !== '=') return [];
  const other = predicate.rest[0].operand;
  return [...condition(predicate.first, other), ...condition(other, predicate.first)];
}

function condition(path: Expression, operand: Expression): Condition[] {
  const key = keyOf(path);
  // Against a number or a boolean the key is converted, and then '1.0' equals 1.
  const comparesText = typeOf(operand) === 'string' || typeOf(operand) === 'node-set';
  return key && comparesText && isContextFree(operand) ? [{ key, operand }] : [];
}

function keyOf(path: Expression): KeyEquality['key'] | undefined {
  if (path.kind !== 'path' || path.start !== 'context') return undefined;
  if (path.steps.some((step) => step.predicates.length > 0)) return undefined;
  const [step, further] = path.steps.filter(({ axis, test }) => axis !== 'self' || test.kind !== 'node');
  if (!step) return 'self';
  if (further || step.axis !== 'child' || step.test.kind !== 'name') return undefined;
  return { ns: step.test.ns, name: step.test.name };
}
