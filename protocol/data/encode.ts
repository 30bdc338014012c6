import { element, type Prefixes, type XmlElement } from '../xml/element.ts';
import { contentAttributes } from './any-content.ts';
import type { Annotations, DataNode, InnerNode } from './node.ts';

/** The body of an operation or notification becomes that operation's or notification's element. */
export function encodeNode(node: DataNode): XmlElement {
  const bare = encodeContent(node);
  return node.annotations ? withAnnotations(bare, node.annotations) : bare;
}

/** In schema order, which puts keys first (RFC 7950 §7.8.5). */
export function encodeChildren(inner: InnerNode): XmlElement[] {
  const elements: XmlElement[] = [];
  for (const [, member] of [...inner.members].sort(([a], [b]) => a.index - b.index)) {
    if (member.kind !== 'collection') elements.push(encodeNode(member));
    else for (const entry of member.entries.values()) elements.push(encodeNode(entry));
  }
  return elements;
}

function encodeContent(node: DataNode): XmlElement {
  if (node.kind === 'any') return { ...node.xml, attributes: contentAttributes(node) };
  if (node.kind === 'leaf') {
    const { text, prefixes } = node.value;
    return element(node.schema.module.ns, node.schema.name, prefixes ? { text, prefixes } : text);
  }
  const { schema } = node;
  if (schema.kind === 'root') throw new Error('The root has no element of its own: use encodeChildren.');
  const { module, name } = 'operation' in schema ? schema.operation : schema;
  return element(module.ns, name, encodeChildren(node));
}

/** Adds metadata to an element as attributes (RFC 7952 §5.1). */
export function withAnnotations(owner: XmlElement, annotations: Annotations): XmlElement {
  const attributes = [...owner.attributes];
  const prefixes: Record<string, string> = Object.create(owner.prefixes);
  const bind = (bindings: Prefixes = {}): void => {
    for (const prefix in bindings) prefixes[prefix] ??= bindings[prefix] ?? '';
  };
  for (const value of annotations.values()) bind(value.prefixes);
  for (const [{ module, name }, value] of annotations) {
    attributes.push({ ns: module.ns, name, value: value.text });
    bind({ [module.prefix]: module.ns });
  }
  return { ...owner, attributes, prefixes };
}
