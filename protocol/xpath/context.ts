import type { Expression, XPathScope } from './ast.ts';
import type { Budget } from './budget.ts';
import type { XPathValue } from './node.ts';

/** The part of the context that changes from one predicate test to the next. */
export interface Focus<N> {
  readonly node: N;
  readonly position: number;
  /** NaN where the expression does not call last(), so that candidates need not be counted first. */
  readonly size: number;
}

/** One run of one expression, as steps, operators and functions see it. */
export interface Evaluation<N> {
  readonly scope: XPathScope;
  readonly budget: Budget;
  /** What current() returns. */
  readonly current: N;
  /** A node-set that this returns may be shared, and must not be changed. */
  value(expression: Expression, focus: Focus<N>): XPathValue<N>;
  nodes(expression: Expression, focus: Focus<N>): N[];
  holds(expression: Expression, focus: Focus<N>): boolean;
  stringValue(node: N): string;
  distinctStringValues(nodes: readonly N[]): ReadonlySet<string>;
}
