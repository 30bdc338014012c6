import { type Expression, operandsOf } from './ast.ts';
import { SIGNATURES, typeOf } from './signatures.ts';

const NODE = 1;
const POSITION = 2;
const SIZE = 4;

const known = new WeakMap<Expression, number>();

/** True if it has the same value throughout an evaluation, as `'a'`, `/x/y` and `current()/..` do. */
export function isContextFree(expression: Expression): boolean {
  return focusUse(expression) === 0;
}

export function usesSize(expression: Expression): boolean {
  return (focusUse(expression) & SIZE) !== 0;
}

/** True if a predicate's verdict on a node can depend on which other nodes are tested with it. */
export function isPositional(predicate: Expression): boolean {
  return typeOf(predicate) === 'number' || (focusUse(predicate) & (POSITION | SIZE)) !== 0;
}

function focusUse(expression: Expression): number {
  let use = known.get(expression);
  if (use === undefined) {
    use = operandsOf(expression).reduce((all, operand) => all | focusUse(operand), directUse(expression));
    known.set(expression, use);
  }
  return use;
}

function directUse(expression: Expression): number {
  if (expression.kind === 'path') return expression.start === 'context' ? NODE : 0;
  if (expression.kind !== 'call') return 0;
  const { name, args } = expression;
  if (name === 'position') return POSITION;
  if (name === 'last') return SIZE;
  const defaultsToContextNode = args.length === 0 && SIGNATURES[name].maxArgs > 0;
  return name === 'lang' || defaultsToContextNode ? NODE : 0;
}
