import { type Cursor, rootCursor, selectNodes } from '../../protocol/data/cursor.ts';
import type { InnerNode } from '../../protocol/data/node.ts';
import { YANG_NS } from '../../protocol/netconf/names.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import { isNamed, type QualifiedText } from '../../protocol/xml/element.ts';
import { compileXPath, XPathError } from '../../protocol/xpath/index.ts';
import type { Rights } from '../core/extension.ts';

const LAST_PLAIN_STEP = /\/[\w.:-]+$/;

export function isReadable(rights: Rights, node: Cursor): boolean {
  return !node.parent || (isReadable(rights, node.parent) && rights.mayRead(node));
}

/** Whether an instance identifier leads to nothing hidden. One of a missing node is judged by the node's parent. */
function mayShow(rights: Rights, root: Cursor, { text, prefixes }: QualifiedText): boolean {
  const nodesAt = (path: string): Cursor[] => selectNodes(compileXPath(path || '/', { prefixes }), root) ?? [];
  try {
    const named = nodesAt(text);
    const nodes = named.length > 0 ? named : nodesAt(text.replace(LAST_PLAIN_STEP, ''));
    return nodes.length > 0 && nodes.every((node) => isReadable(rights, node));
  } catch (error) {
    if (error instanceof XPathError) return false;
    throw error;
  }
}

/** A violation at a node that the user may not read keeps only its tags: paths and messages hold data (RFC 8341 §3.2.5). */
export function concealViolations(
  rights: Rights | undefined,
  tree: InnerNode,
  errors: readonly RpcError[],
): readonly RpcError[] {
  if (!rights) return errors;
  const root = rootCursor(tree, { implicit: 'defaults' });
  return errors.map((error) => {
    const { type, appTag, path, info = [] } = error.details;
    const named = [...(path ? [path] : []), ...info.filter((each) => isNamed(each, YANG_NS, 'non-unique'))];
    if (named.every((each) => mayShow(rights, root, each))) return error;
    return new RpcError(error.tag, 'A constraint fails on data that this user may not read.', { type, appTag });
  });
}
