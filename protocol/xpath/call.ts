import type { CallExpression, Expression } from './ast.ts';
import type { Budget } from './budget.ts';
import type { Evaluation, Focus } from './context.ts';
import { toNumber, toText } from './convert.ts';
import type { XPathNode, XPathValue } from './node.ts';

export type XPathFunction = <N extends XPathNode<N>>(call: Call<N>) => XPathValue<N>;

const CONTEXT_NODE: Expression = { kind: 'path', start: 'context', steps: [] };

/** A function's arguments, evaluated and converted on request. One that is left out stands for the context node. */
export class Call<N extends XPathNode<N>> {
  readonly args: readonly Expression[];
  readonly focus: Focus<N>;
  readonly evaluation: Evaluation<N>;
  readonly budget: Budget;

  constructor({ args }: CallExpression, focus: Focus<N>, evaluation: Evaluation<N>) {
    this.args = args;
    this.focus = focus;
    this.evaluation = evaluation;
    this.budget = evaluation.budget;
  }

  text(index: number): string {
    return toText(this.evaluation.value(this.#arg(index), this.focus), this.evaluation.scope.prefixes, this.budget);
  }

  number(index: number): number {
    return toNumber(this.evaluation.value(this.#arg(index), this.focus), this.budget);
  }

  boolean(index: number): boolean {
    return this.evaluation.holds(this.#arg(index), this.focus);
  }

  nodes(index: number): N[] {
    return this.evaluation.nodes(this.#arg(index), this.focus);
  }

  firstNode(index: number): N | undefined {
    return this.nodes(index)[0];
  }

  #arg(index: number): Expression {
    return this.args[index] ?? CONTEXT_NODE;
  }
}
