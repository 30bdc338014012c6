import { RpcError } from '../netconf/rpc-error.ts';
import { type Budget, evaluateXPath, testXPath, type XPath, XPathError, type XPathValue } from '../xpath/index.ts';
import { ContentNode, type TreeNode } from './content-node.ts';
import type { Cursor } from './cursor.ts';

/** Throws an XPathError. */
export function evaluateAt(xpath: XPath, context: Cursor, budget?: Budget): XPathValue<TreeNode> {
  return evaluateXPath<TreeNode>(xpath, context, { budget });
}

/**
 * The data nodes that an expression selects, in document order; undefined if its value is no node-set.
 * Text, attributes and the inside of anydata stand for the node that holds them. Throws an XPathError.
 */
export function selectNodes(xpath: XPath, context: Cursor, budget?: Budget): Cursor[] | undefined {
  const nodes = evaluateAt(xpath, context, budget);
  if (!Array.isArray(nodes)) return undefined;
  const selected: Cursor[] = [];
  for (const node of nodes) {
    if (!(node instanceof ContentNode)) selected.push(node);
    else if (!selected.at(-1)?.isSameNode(node.owner)) selected.push(node.owner);
  }
  return selected;
}

/** Evaluates a module's `must` or `when`. The data can make that fail, by its size or by a bad pattern: an RpcError. */
export function conditionHolds(condition: XPath, context: Cursor): boolean {
  try {
    return testXPath<TreeNode>(condition, context);
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    const tag = error.reason === 'budget' ? 'resource-denied' : 'operation-failed';
    throw new RpcError(tag, `The condition "${condition.text}" cannot be evaluated: ${error.message}.`, {
      path: context.formatPath(),
    });
  }
}
