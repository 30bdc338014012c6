import { NETCONF_NS } from '../netconf/names.ts';
import type { QualifiedText } from '../xml/element.ts';
import { quoteLiteral } from '../xpath/index.ts';
import type { Module, ParentSchema } from '../yang/schema.ts';
import type { DataPath, InnerNode, PathStep } from './node.ts';
import { entriesOf, nodeAt } from './tree.ts';

export function sameStep(a: PathStep, b: PathStep | undefined): boolean {
  return a.schema === b?.schema && a.key === b.key;
}

/** Whether `a` names the node `b` or an ancestor of it. */
export function isPrefixOf(a: DataPath, b: DataPath): boolean {
  return a.length <= b.length && a.every((step, depth) => sameStep(step, b[depth]));
}

export function samePath(a: DataPath, b: DataPath): boolean {
  return a.length === b.length && isPrefixOf(a, b);
}

/** Equal for two paths from one root exactly if they are the same. An ancestor's is a prefix of its descendants'. */
export function pathKey(path: DataPath): string {
  let text = '';
  for (const { schema, key } of path) {
    text += key === undefined ? `${schema.index}/` : `${schema.index}:${key.length}:${key}/`;
  }
  return text;
}

/**
 * An instance identifier (RFC 7950 §9.13) with module names as prefixes. A key that holds both kinds of quote
 * has none, and is written with concat().
 * @param root the tree, without which an entry of a keyless list lacks its position, and an operation's body its name
 */
export function formatPath(path: DataPath, root?: InnerNode): QualifiedText {
  const prefixes: Record<string, string> = Object.create(null);
  const qualify = ({ module, name }: { module: Pick<Module, 'name' | 'ns'>; name: string }): string => {
    prefixes[module.name] = module.ns;
    return `${module.name}:${name}`;
  };

  let text = enclosingElements(path[0]?.schema.parent ?? root?.schema)
    .map((each) => `/${qualify(each)}`)
    .join('');
  for (const [depth, { schema, key, keyValues = [] }] of path.entries()) {
    text += `/${qualify(schema)}`;
    for (const [index, value] of keyValues.entries()) {
      const keyLeaf = schema.kind === 'list' ? schema.keys[index] : undefined;
      text += `[${keyLeaf ? qualify(keyLeaf) : '.'}=${quoteLiteral(value.text)}]`;
      for (const prefix in value.prefixes) prefixes[prefix] = value.prefixes[prefix] ?? '';
    }
    if (root && key !== undefined && keyValues.length === 0) {
      const parent = nodeAt(root, path.slice(0, depth));
      const position = parent?.kind === 'inner' ? (entriesOf(parent, schema)?.indexOf(key) ?? -1) : -1;
      if (position >= 0) text += `[${position + 1}]`;
    }
  }
  return { text: text || '/', prefixes };
}

const RPC_ELEMENT = { module: { name: 'ietf-netconf', ns: NETCONF_NS }, name: 'rpc' };

/** The path of an rpc's parameter starts at the rpc element (RFC 6241 §4.3). */
function enclosingElements(top: ParentSchema | undefined): (typeof RPC_ELEMENT)[] {
  if (top?.kind === 'notification') return [top];
  if (!top || !('operation' in top)) return [];
  return top.kind === 'input' && top.operation.kind === 'rpc' ? [RPC_ELEMENT, top.operation] : [top.operation];
}
