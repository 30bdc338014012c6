import type { ComparisonOperator } from './ast.ts';
import type { Evaluation } from './context.ts';
import { parseNumber, toBoolean, toNumber } from './convert.ts';
import { isSameName, resolveIdentity } from './names.ts';
import type { XPathNode, XPathValue } from './node.ts';

type Scalar = number | string | boolean;

const MIRRORED = { '=': '=', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

/** XPath 1.0 §3.4. */
export function compare<N extends XPathNode<N>>(
  left: XPathValue<N>,
  operator: ComparisonOperator,
  right: XPathValue<N>,
  evaluation: Evaluation<N>,
): boolean {
  if (!Array.isArray(left)) {
    if (Array.isArray(right)) return compare(right, MIRRORED[operator], left, evaluation);
    return compareScalars(left, operator, right, evaluation);
  }
  if (Array.isArray(right)) return compareNodeSets(left, operator, right, evaluation);
  if (typeof right === 'boolean') return compareScalars(toBoolean(left), operator, right, evaluation);
  if (typeof right === 'string' && (operator === '=' || operator === '!=')) {
    return left.some((node) => equalsText(node, right, evaluation) === (operator === '='));
  }
  const number = toNumber(right, evaluation.budget);
  return left.some((node) => compareNumbers(parseNumber(evaluation.stringValue(node)), operator, number));
}

/** Several prefixes may name an identity's module, and its string-value can show only one of them. */
function equalsText<N extends XPathNode<N>>(node: N, text: string, evaluation: Evaluation<N>): boolean {
  if (evaluation.stringValue(node) === text) return true;
  const identity = node.identity?.();
  if (!identity) return false;
  evaluation.budget.chargeText(text);
  return isSameName(identity, resolveIdentity(text, evaluation.scope));
}

function compareScalars<N>(
  left: Scalar,
  operator: ComparisonOperator,
  right: Scalar,
  { budget }: Evaluation<N>,
): boolean {
  if (operator === '=' || operator === '!=') {
    if (typeof left === 'boolean' || typeof right === 'boolean') {
      return (toBoolean(left) === toBoolean(right)) === (operator === '=');
    }
    if (typeof left === 'string' && typeof right === 'string') {
      budget.chargeText(left);
      return (left === right) === (operator === '=');
    }
  }
  return compareNumbers(toNumber(left, budget), operator, toNumber(right, budget));
}

/** Whether some pair of nodes satisfies the operator, found without trying every pair. */
function compareNodeSets<N>(left: N[], operator: ComparisonOperator, right: N[], evaluation: Evaluation<N>): boolean {
  if (left.length > right.length) return compareNodeSets(right, MIRRORED[operator], left, evaluation);
  if (left.length === 0) return false;
  const texts = evaluation.distinctStringValues(right);
  if (operator === '=') return left.some((node) => texts.has(evaluation.stringValue(node)));
  if (operator === '!=') return texts.size > 1 || left.some((node) => !texts.has(evaluation.stringValue(node)));

  // The number on the right that is easiest to satisfy decides.
  let easiest = Number.NaN;
  for (const text of texts) {
    evaluation.budget.charge(1);
    evaluation.budget.chargeText(text);
    const number = parseNumber(text);
    if (Number.isNaN(easiest) || compareNumbers(easiest, operator, number)) easiest = number;
  }
  return left.some((node) => compareNumbers(parseNumber(evaluation.stringValue(node)), operator, easiest));
}

function compareNumbers(left: number, operator: ComparisonOperator, right: number): boolean {
  switch (operator) {
    case '=':
      return left === right;
    case '!=':
      return left !== right;
    case '<':
      return left < right;
    case '<=':
      return left <= right;
    case '>':
      return left > right;
    case '>=':
      return left >= right;
  }
}
