import type { Budget } from './budget.ts';
import type { XPathNode } from './node.ts';

/** Makes a node-set of any nodes of one tree: sorted, each once. */
export function inDocumentOrder<N extends XPathNode<N>>(nodes: readonly N[], budget: Budget): N[] {
  const compare = (left: N, right: N): number => compareNodes(left, right, budget);
  // Most steps leave the nodes in order, with duplicates side by side; one pass then does it.
  return withoutRepeats(nodes, compare) ?? withoutRepeats(nodes.toSorted(compare), compare) ?? [];
}

/** Undefined if the nodes turn out not to be sorted. */
function withoutRepeats<N>(nodes: readonly N[], compare: (left: N, right: N) => number): N[] | undefined {
  const distinct: N[] = [];
  let previous: N | undefined;
  for (const node of nodes) {
    const order = previous === undefined ? -1 : compare(previous, node);
    if (order > 0) return undefined;
    if (order < 0) distinct.push(node);
    previous = node;
  }
  return distinct;
}

function compareNodes<N extends XPathNode<N>>(left: N, right: N, budget: Budget): number {
  const leftDepth = depthOf(left);
  const rightDepth = depthOf(right);
  budget.charge(1 + ((leftDepth + rightDepth) >> 4));
  const excess = leftDepth - rightDepth;
  return compareAtSameDepth(ancestorOf(left, excess), ancestorOf(right, -excess), budget) || excess;
}

/** One object is certainly one node, which spares asking the common ancestors for their order. */
function compareAtSameDepth<N extends XPathNode<N>>(left: N, right: N, budget: Budget): number {
  if (left === right || !left.parent || !right.parent) return 0;
  const above = compareAtSameDepth(left.parent, right.parent, budget);
  if (above !== 0) return above;
  budget.charge(1);
  return rankOf(left) - rankOf(right) || left.siblingOrder() - right.siblingOrder();
}

/** Namespace nodes, then attributes, then children (XPath 1.0 §5). */
function rankOf<N extends XPathNode<N>>({ kind }: N): number {
  if (kind === 'namespace') return 0;
  return kind === 'attribute' ? 1 : 2;
}

function depthOf<N extends XPathNode<N>>(node: N): number {
  let depth = 0;
  for (let above = node.parent; above; above = above.parent) depth++;
  return depth;
}

function ancestorOf<N extends XPathNode<N>>(node: N, levels: number): N {
  let ancestor = node;
  for (let level = 0; level < levels && ancestor.parent; level++) ancestor = ancestor.parent;
  return ancestor;
}
