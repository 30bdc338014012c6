import { type Prefixes, resolvePrefix, type XmlAttribute, type XmlElement } from '../xml/element.ts';
import { rewritePrefixes, type XPathNode } from '../xpath/index.ts';
import type { Value } from '../yang/types.ts';
import { partsOf } from './any-content.ts';
import type { Cursor } from './cursor.ts';
import { memoize } from './schema-queries.ts';

export type TreeNode = Cursor | ContentNode;

const NO_NAME = { ns: '', name: '' };

/** A node that XPath sees and the schema does not name: text, an attribute, or an element inside anydata. */
export class ContentNode implements XPathNode<TreeNode> {
  readonly ns: string;
  readonly name: string;

  constructor(
    readonly kind: 'text' | 'attribute' | 'element',
    readonly parent: TreeNode,
    private readonly order: number,
    private readonly content: string | Value | XmlElement,
    { ns, name } = NO_NAME,
  ) {
    this.ns = ns;
    this.name = name;
  }

  /** The data node that it is a part of. */
  get owner(): Cursor {
    return this.parent instanceof ContentNode ? this.parent.owner : this.parent;
  }

  private get element(): XmlElement | undefined {
    return typeof this.content === 'object' && 'children' in this.content ? this.content : undefined;
  }

  children(): ContentNode[] {
    return this.element ? contentOf(this, this.element) : [];
  }

  attributes(): ContentNode[] {
    return attributeNodes(this, this.element?.attributes ?? []);
  }

  siblingOrder(): number {
    return this.order;
  }

  stringValue(prefixes: Prefixes): string | undefined {
    if (typeof this.content === 'string') return this.content;
    return 'type' in this.content ? spell(this.content, prefixes) : undefined;
  }
}

export function contentOf(parent: TreeNode, element: XmlElement): ContentNode[] {
  return partsOf(element)
    .filter((part) => part !== '')
    .map((part, order) =>
      typeof part === 'string'
        ? new ContentNode('text', parent, order, part)
        : new ContentNode('element', parent, order, part, part),
    );
}

export function attributeNodes(
  parent: TreeNode,
  attributes: readonly (Omit<XmlAttribute, 'value'> & { readonly value: string | Value })[],
): ContentNode[] {
  return attributes.map((attribute, order) => new ContentNode('attribute', parent, order, attribute.value, attribute));
}

const prefixesByNamespace = memoize((prefixes: Prefixes) => {
  const byNamespace = new Map<string | undefined, string>();
  for (const prefix in prefixes) {
    if (prefix !== '' && !byNamespace.has(prefixes[prefix])) byNamespace.set(prefixes[prefix], prefix);
  }
  return byNamespace;
});

/** A value's text with an expression's prefixes, or the module's name where it has none (RFC 7950 §9.10.3). */
export function spell({ text, type, prefixes: own }: Value, prefixes: Prefixes): string {
  if (!own) return text;
  const rename = (prefix: string): string | undefined => prefixesByNamespace(prefixes).get(resolvePrefix(own, prefix));
  if (type.kind !== 'identityref') return rewritePrefixes(text, rename, { literals: true });
  const module = text.slice(0, text.indexOf(':'));
  return (rename(module) ?? module) + text.slice(module.length);
}
