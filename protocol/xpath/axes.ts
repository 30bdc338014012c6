import type { Axis, NodeTest } from './ast.ts';
import type { Budget } from './budget.ts';
import type { NodeKind, XPathNode } from './node.ts';

export function isReverse(axis: Axis): boolean {
  return axis === 'ancestor' || axis === 'ancestor-or-self' || axis === 'preceding' || axis === 'preceding-sibling';
}

/** The nodes on an axis that pass a test, nearest first. Lazy, so that a caller who has enough pays for no more. */
export function* walk<N extends XPathNode<N>>(origin: N, axis: Axis, test: NodeTest, budget: Budget): Iterable<N> {
  const named = axis === 'child' && test.kind === 'name' ? origin.childrenNamed?.(test.ns, test.name) : undefined;
  const principal = axis === 'attribute' || axis === 'namespace' ? axis : 'element';
  const elementsOnly = test.kind === 'name' || test.kind === 'wildcard';
  for (const node of named ?? nodesOn(origin, axis, elementsOnly, budget)) {
    budget.charge(1);
    if (passes(node, test, principal)) yield node;
  }
}

function passes<N extends XPathNode<N>>(node: N, test: NodeTest, principal: NodeKind): boolean {
  switch (test.kind) {
    case 'name':
      return node.kind === principal && node.name === test.name && node.ns === test.ns;
    case 'wildcard':
      return node.kind === principal && (test.ns === undefined || node.ns === test.ns);
    case 'node':
      return true;
    case 'processing-instruction':
      return node.kind === test.kind && (test.target === undefined || node.name === test.target);
    default:
      return node.kind === test.kind;
  }
}

function nodesOn<N extends XPathNode<N>>(origin: N, axis: Axis, elementsOnly: boolean, budget: Budget): Iterable<N> {
  switch (axis) {
    case 'self':
      return [origin];
    case 'parent':
      return origin.parent ? [origin.parent] : [];
    case 'child':
      return origin.children(elementsOnly);
    case 'attribute':
      return origin.attributes?.() ?? [];
    case 'namespace':
      return origin.namespaces?.() ?? [];
    case 'ancestor':
      return lineage(origin.parent);
    case 'ancestor-or-self':
      return lineage(origin);
    case 'descendant':
      return descendants(origin, elementsOnly, budget);
    case 'descendant-or-self':
      return subtrees([origin], elementsOnly, budget);
    case 'following-sibling':
      return siblingsAfter(origin, elementsOnly, budget);
    case 'preceding-sibling':
      return siblingsBefore(origin, elementsOnly, budget);
    case 'following':
      return following(origin, elementsOnly, budget);
    case 'preceding':
      return preceding(origin, elementsOnly, budget);
  }
}

/** A node and its ancestors, upwards. */
export function* lineage<N extends XPathNode<N>>(start: N | undefined): Iterable<N> {
  for (let node = start; node; node = node.parent) yield node;
}

export function descendants<N extends XPathNode<N>>(origin: N, elementsOnly: boolean, budget: Budget): Iterable<N> {
  return subtrees(origin.children(elementsOnly), elementsOnly, budget);
}

/** Keeps its own stack: nested generators would hand each node up through every level. */
function* subtrees<N extends XPathNode<N>>(tops: Iterable<N>, elementsOnly: boolean, budget: Budget): Iterable<N> {
  const open = [tops[Symbol.iterator]()];
  for (let level = open.at(-1); level; level = open.at(-1)) {
    const next = level.next();
    if (next.done) {
      open.pop();
      continue;
    }
    const node = next.value;
    yield node;
    if (node.kind === 'element' || node.kind === 'root') {
      budget.charge(1);
      open.push(node.children(elementsOnly)[Symbol.iterator]());
    }
  }
}

/** Attributes and namespace nodes have a parent, but are not among its children. */
function isAttached<N extends XPathNode<N>>(node: N): boolean {
  return node.kind === 'attribute' || node.kind === 'namespace';
}

function* siblingsAfter<N extends XPathNode<N>>(origin: N, elementsOnly: boolean, budget: Budget): Iterable<N> {
  if (!origin.parent || isAttached(origin)) return;
  const order = origin.siblingOrder();
  let passed = false;
  for (const sibling of origin.parent.children(elementsOnly)) {
    passed ||= sibling.siblingOrder() > order;
    if (passed) yield sibling;
    else budget.charge(2);
  }
}

function siblingsBefore<N extends XPathNode<N>>(origin: N, elementsOnly: boolean, budget: Budget): N[] {
  if (!origin.parent || isAttached(origin)) return [];
  const order = origin.siblingOrder();
  const siblings: N[] = [];
  for (const sibling of origin.parent.children(elementsOnly)) {
    budget.charge(2);
    if (sibling.siblingOrder() >= order) break;
    siblings.push(sibling);
  }
  return siblings.reverse();
}

function* following<N extends XPathNode<N>>(origin: N, elementsOnly: boolean, budget: Budget): Iterable<N> {
  // An element's content comes after its attributes and is not below them.
  if (origin.parent && isAttached(origin)) yield* descendants(origin.parent, elementsOnly, budget);
  for (const node of lineage(origin)) {
    budget.charge(4);
    yield* subtrees(siblingsAfter(node, elementsOnly, budget), elementsOnly, budget);
  }
}

function* preceding<N extends XPathNode<N>>(origin: N, elementsOnly: boolean, budget: Budget): Iterable<N> {
  for (const node of lineage(origin)) {
    budget.charge(4);
    for (const sibling of siblingsBefore(node, elementsOnly, budget)) {
      const subtree: N[] = [];
      for (const member of subtrees([sibling], elementsOnly, budget)) {
        budget.charge(1);
        subtree.push(member);
      }
      yield* subtree.reverse();
    }
  }
}
