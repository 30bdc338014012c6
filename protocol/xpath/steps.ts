import type { Axis, Expression, PathExpression, Step } from './ast.ts';
import { isReverse, walk } from './axes.ts';
import type { Budget } from './budget.ts';
import type { Evaluation, Focus } from './context.ts';
import { inDocumentOrder } from './document-order.ts';
import { isContextFree, isPositional, usesSize } from './focus-use.ts';
import { lookUpByKey } from './key-lookup.ts';
import type { XPathNode } from './node.ts';
import { typeOf } from './signatures.ts';

const STEPS_PER_WALK = 2;
const STEPS_PER_HELD_NODE = 2;
const plans = new WeakMap<PathExpression, readonly Step[]>();

/** Follows a path. Under `anyOne` it may stop at the first node it finds, which need not be the first in order. */
export function followPath<N extends XPathNode<N>>(
  path: PathExpression,
  focus: Focus<N>,
  evaluation: Evaluation<N>,
  anyOne: boolean,
): N[] {
  const { budget } = evaluation;
  let nodes: N[];
  if (path.start === 'context') nodes = [focus.node];
  else if (path.start === 'root') nodes = [rootOf(focus.node, budget)];
  else nodes = evaluation.nodes(path.start, focus);

  const steps = planOf(path);
  let remaining = steps.length;
  // Whether one of the nodes may lie below another.
  let nested = true;
  for (const step of steps) {
    const wanted = --remaining === 0 && anyOne ? 1 : Infinity;
    const [first] = nodes;
    if (!first) break;
    if (nodes.length === 1) {
      nodes = takeStep(first, step, wanted, evaluation);
      nested = !isLevel(step.axis);
      continue;
    }
    const ordered = keepsOrder(step.axis, nested);
    const reached: N[] = [];
    for (const origin of nodes) {
      const found = takeStep(origin, step, wanted, evaluation);
      // Many origins may reach the same nodes, and holding all the copies costs more than finding them.
      if (!ordered) budget.charge(found.length * STEPS_PER_HELD_NODE);
      for (const node of found) reached.push(node);
      if (reached.length >= wanted) return reached;
    }
    nodes = ordered ? reached : inDocumentOrder(reached, budget);
    nested = mayNest(step.axis, nested);
  }
  return nodes;
}

/** Keeps the nodes that pass each predicate in turn, and stops once `wanted` have passed them all. */
export function applyPredicates<N extends XPathNode<N>>(
  candidates: Iterable<N>,
  predicates: readonly Expression[],
  wanted: number,
  evaluation: Evaluation<N>,
): N[] {
  let kept: N[] | undefined;
  let remaining = predicates.length;
  for (const predicate of predicates) {
    kept = applyPredicate(kept ?? candidates, predicate, --remaining === 0 ? wanted : Infinity, evaluation);
    if (kept.length === 0) break;
  }
  if (kept) return kept;
  kept = [];
  for (const node of candidates) if (kept.push(node) >= wanted) break;
  return kept;
}

function applyPredicate<N extends XPathNode<N>>(
  candidates: Iterable<N>,
  predicate: Expression,
  wanted: number,
  evaluation: Evaluation<N>,
): N[] {
  const counted = usesSize(predicate) ? Array.from(candidates) : undefined;
  const size = counted?.length ?? Number.NaN;
  const isNumber = typeOf(predicate) === 'number';
  const enough = isNumber && isContextFree(predicate) ? 1 : wanted;
  const kept: N[] = [];
  let position = 0;
  for (const node of counted ?? candidates) {
    const focus = { node, position: ++position, size };
    const passes = isNumber ? evaluation.value(predicate, focus) === position : evaluation.holds(predicate, focus);
    if (passes && kept.push(node) >= enough) break;
  }
  return kept;
}

function takeStep<N extends XPathNode<N>>(origin: N, step: Step, wanted: number, evaluation: Evaluation<N>): N[] {
  const { axis, test, predicates } = step;
  const { budget } = evaluation;
  budget.charge(STEPS_PER_WALK);
  const [first] = predicates;
  let candidates: Iterable<N> | undefined;
  if (first && axis === 'child' && test.kind === 'name') {
    if (first.kind === 'number' && Number.isSafeInteger(first.value) && first.value > 0) {
      const found = origin.childAt?.(test.ns, test.name, first.value);
      if (found) return applyPredicates(found, predicates.slice(1), wanted, evaluation);
    }
    candidates = lookUpByKey(origin, step, test, evaluation);
  }
  const nodes = applyPredicates(candidates ?? walk(origin, axis, test, budget), predicates, wanted, evaluation);
  return isReverse(axis) ? nodes.reverse() : nodes;
}

function rootOf<N extends XPathNode<N>>(node: N, budget: Budget): N {
  let root = node;
  for (; root.parent; root = root.parent) budget.charge(1);
  return root;
}

/** Drops `.`, and turns `//name` into one walk that needs no sorting, unless positions forbid it. */
function planOf(path: PathExpression): readonly Step[] {
  const known = plans.get(path);
  if (known) return known;
  const plan: Step[] = [];
  for (const step of path.steps) {
    if (takesWholeAxis(step, 'self')) continue;
    if (
      takesWholeAxis(plan.at(-1), 'descendant-or-self') &&
      step.axis === 'child' &&
      !step.predicates.some(isPositional)
    ) {
      plan[plan.length - 1] = { ...step, axis: 'descendant' };
    } else plan.push(step);
  }
  plans.set(path, plan);
  return plan;
}

function takesWholeAxis(step: Step | undefined, axis: Axis): boolean {
  return step?.axis === axis && step.test.kind === 'node' && step.predicates.length === 0;
}

/** Whether all that the axis reaches from one node is at one depth. */
function isLevel(axis: Axis): boolean {
  return !mayNest(axis, false) || axis === 'parent' || axis === 'following-sibling' || axis === 'preceding-sibling';
}

function mayNest(axis: Axis, originsNested: boolean): boolean {
  if (axis === 'attribute' || axis === 'namespace') return false;
  return axis === 'child' || axis === 'self' ? originsNested : true;
}

/** Whether the results for the nodes of a node-set, joined, are in order and distinct. */
function keepsOrder(axis: Axis, originsNested: boolean): boolean {
  if (axis === 'self' || axis === 'attribute' || axis === 'namespace') return true;
  return !originsNested && (axis === 'child' || axis === 'descendant' || axis === 'descendant-or-self');
}
