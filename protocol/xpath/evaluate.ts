import type { ArithmeticOperator, Expression, XPath, XPathScope } from './ast.ts';
import { Budget } from './budget.ts';
import { Call, type XPathFunction } from './call.ts';
import { compare } from './compare.ts';
import type { Evaluation, Focus } from './context.ts';
import { stringValueOf, toBoolean, toNumber } from './convert.ts';
import { CORE_FUNCTIONS } from './core-functions.ts';
import { inDocumentOrder } from './document-order.ts';
import { XPathError } from './error.ts';
import { isContextFree } from './focus-use.ts';
import type { XPathNode, XPathValue } from './node.ts';
import { type FunctionName, typeOf } from './signatures.ts';
import { applyPredicates, followPath } from './steps.ts';
import { YANG_FUNCTIONS } from './yang-functions.ts';

export interface EvaluateOptions {
  /** A new one of the default size if absent. */
  readonly budget?: Budget | undefined;
}

const FUNCTIONS: Readonly<Record<FunctionName, XPathFunction>> = { ...CORE_FUNCTIONS, ...YANG_FUNCTIONS };

/** Throws XPathError if the budget runs out, or if a function is given a bad pattern or identity. */
export function evaluateXPath<N extends XPathNode<N>>(
  xpath: XPath,
  node: N,
  options: EvaluateOptions = {},
): XPathValue<N> {
  const evaluator = new Evaluator(xpath, node, options);
  return evaluator.value(xpath.ast, evaluator.start);
}

/** For filters and selects: an expression of another type is an XPathError with the reason 'type'. */
export function selectNodes<N extends XPathNode<N>>(xpath: XPath, node: N, options: EvaluateOptions = {}): N[] {
  const evaluator = new Evaluator(xpath, node, options);
  return evaluator.nodes(xpath.ast, evaluator.start);
}

/** For `must` and `when`: the value as a boolean. A path is followed only until it finds a node. */
export function testXPath<N extends XPathNode<N>>(xpath: XPath, node: N, options: EvaluateOptions = {}): boolean {
  const evaluator = new Evaluator(xpath, node, options);
  return evaluator.holds(xpath.ast, evaluator.start);
}

class Evaluator<N extends XPathNode<N>> implements Evaluation<N> {
  readonly scope: XPathScope;
  readonly budget: Budget;
  readonly current: N;
  readonly start: Focus<N>;
  /** Without these two, `a[b = /c/d]` would cost the product of the two lists. */
  #contextFreeValues: Map<Expression, XPathValue<N>> | undefined;
  #stringValues: WeakMap<readonly N[], ReadonlySet<string>> | undefined;

  constructor(scope: XPathScope, node: N, { budget = new Budget() }: EvaluateOptions) {
    this.scope = scope;
    this.budget = budget;
    this.current = node;
    this.start = { node, position: 1, size: 1 };
  }

  value(expression: Expression, focus: Focus<N>): XPathValue<N> {
    this.budget.charge(1);
    if (expression.kind === 'literal' || expression.kind === 'number') return expression.value;
    if (!this.#isRepeated(expression, focus)) return this.#compute(expression, focus);
    this.#contextFreeValues ??= new Map();
    let value = this.#contextFreeValues.get(expression);
    if (value === undefined) {
      value = this.#compute(expression, focus);
      this.#contextFreeValues.set(expression, value);
    }
    return value;
  }

  nodes(expression: Expression, focus: Focus<N>): N[] {
    const type = typeOf(expression);
    const value = type === 'node-set' && this.value(expression, focus);
    if (!Array.isArray(value)) throw new XPathError('type', `the expression gives a ${type}, not a node-set`);
    return value;
  }

  holds(expression: Expression, focus: Focus<N>): boolean {
    if (expression.kind !== 'path' || this.#isRepeated(expression, focus)) {
      return toBoolean(this.value(expression, focus));
    }
    this.budget.charge(1);
    return followPath(expression, focus, this, true).length > 0;
  }

  stringValue(node: N): string {
    return stringValueOf(node, this.scope.prefixes, this.budget);
  }

  distinctStringValues(nodes: readonly N[]): ReadonlySet<string> {
    const known = this.#stringValues?.get(nodes);
    if (known) return known;
    this.budget.charge(nodes.length);
    const texts = new Set(nodes.map((node) => this.stringValue(node)));
    if (nodes.length > 1) {
      this.#stringValues ??= new WeakMap();
      this.#stringValues.set(nodes, texts);
    }
    return texts;
  }

  /** Only predicates are evaluated more than once. */
  #isRepeated(expression: Expression, focus: Focus<N>): boolean {
    return focus !== this.start && isContextFree(expression);
  }

  #compute(expression: Expression, focus: Focus<N>): XPathValue<N> {
    switch (expression.kind) {
      case 'literal':
      case 'number':
        return expression.value;
      case 'group':
        return this.value(expression.inner, focus);
      case 'path':
        return followPath(expression, focus, this, false);
      case 'filter':
        return applyPredicates(this.nodes(expression.primary, focus), expression.predicates, Infinity, this);
      case 'union':
        return this.#union(expression.operands, focus);
      case 'call':
        return FUNCTIONS[expression.name](new Call(expression, focus, this));
      case 'or':
        return expression.operands.some((operand) => this.holds(operand, focus));
      case 'and':
        return expression.operands.every((operand) => this.holds(operand, focus));
      case 'negation':
        return -this.#number(expression.operand, focus);
      case 'arithmetic':
        return expression.rest.reduce(
          (left, { operator, operand }) => calculate(left, operator, this.#number(operand, focus)),
          this.#number(expression.first, focus),
        );
      case 'comparison':
        return expression.rest.reduce<XPathValue<N>>(
          (left, { operator, operand }) => compare(left, operator, this.value(operand, focus), this),
          this.value(expression.first, focus),
        );
    }
  }

  #number(expression: Expression, focus: Focus<N>): number {
    return toNumber(this.value(expression, focus), this.budget);
  }

  #union(operands: readonly Expression[], focus: Focus<N>): N[] {
    const all: N[] = [];
    for (const operand of operands) {
      const nodes = this.nodes(operand, focus);
      this.budget.charge(nodes.length);
      for (const node of nodes) all.push(node);
    }
    return inDocumentOrder(all, this.budget);
  }
}

function calculate(left: number, operator: ArithmeticOperator, right: number): number {
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case 'div':
      return left / right;
    case 'mod':
      return left % right;
  }
}
