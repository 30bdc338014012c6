/** Prefix to namespace; the key '' is the default namespace. A parsed element inherits its ancestors' by prototype. */
export type Prefixes = Readonly<Record<string, string>>;

export interface XmlAttribute {
  /** '' for an unqualified attribute. */
  readonly ns: string;
  readonly name: string;
  readonly value: string;
}

export interface XmlElement {
  readonly ns: string;
  readonly name: string;
  /** Without the namespace declarations. */
  readonly attributes: readonly XmlAttribute[];
  readonly children: readonly XmlElement[];
  /** All the character data directly inside, untrimmed. */
  readonly text: string;
  /** The bindings that text and attribute values may use. The writer declares those not yet in scope. */
  readonly prefixes: Prefixes;
  /** Text and children in order. Only present for mixed content, which only anyxml can hold. */
  readonly mixed?: readonly (string | XmlElement)[];
}

/** Text whose meaning depends on prefixes: an XPath, an instance identifier, an identity. */
export interface QualifiedText {
  readonly text: string;
  readonly prefixes: Prefixes;
}

export type XmlContent = string | QualifiedText | readonly (XmlElement | undefined)[];

export const NO_PREFIXES: Prefixes = Object.create(null);
const NONE: readonly never[] = Object.freeze([]);

/** Builds an element. Undefined children are left out, so optional parts can be written in place. */
export function element(
  ns: string,
  name: string,
  content: XmlContent = '',
  attributes: readonly XmlAttribute[] = NONE,
): XmlElement {
  if (typeof content === 'string')
    return { ns, name, attributes, children: NONE, text: content, prefixes: NO_PREFIXES };
  if ('text' in content)
    return { ns, name, attributes, children: NONE, text: content.text, prefixes: content.prefixes };
  const children = content.filter((child) => child !== undefined);
  return { ns, name, attributes, children, text: '', prefixes: NO_PREFIXES };
}

export type ElementBuilder = (name: string, content?: XmlContent, attributes?: readonly XmlAttribute[]) => XmlElement;

export function elementsIn(ns: string): ElementBuilder {
  return (name, content, attributes) => element(ns, name, content, attributes);
}

export function isNamed(node: XmlElement | XmlAttribute, ns: string, name: string): boolean {
  return node.name === name && node.ns === ns;
}

export function childNamed(parent: XmlElement | undefined, ns: string, name: string): XmlElement | undefined {
  return parent?.children.find((child) => isNamed(child, ns, name));
}

export function childrenNamed(parent: XmlElement | undefined, ns: string, name: string): XmlElement[] {
  return parent?.children.filter((child) => isNamed(child, ns, name)) ?? [];
}

/** The trimmed text of the first child of that name. */
export function childText(parent: XmlElement | undefined, ns: string, name: string): string | undefined {
  const child = childNamed(parent, ns, name);
  return child && trimXmlSpace(child.text);
}

export function attributeValue(owner: XmlElement, ns: string, name: string): string | undefined {
  return owner.attributes.find((attribute) => isNamed(attribute, ns, name))?.value;
}

/** Looks a prefix up without mistaking what every object inherits, such as `constructor`, for a binding. */
export function resolvePrefix(prefixes: Prefixes, prefix: string): string | undefined {
  const ns: unknown = prefixes[prefix];
  return typeof ns === 'string' ? ns : undefined;
}

function isXmlSpace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;
}

/** Unlike String.trim, keeps no-break spaces and the like, which are data in XML. */
export function trimXmlSpace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isXmlSpace(text.charCodeAt(start))) start++;
  while (end > start && isXmlSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}
