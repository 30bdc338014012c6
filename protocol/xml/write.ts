import { NO_PREFIXES, type Prefixes, type XmlElement } from './element.ts';

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';

export interface WriteOptions {
  /** Puts each child element on its own line. Leaf text is never touched. */
  readonly indent?: boolean;
  /** Names every element by a prefix, not by a default namespace. */
  readonly prefixElements?: boolean;
}

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\r': '&#13;',
  '\n': '&#10;',
  '\t': '&#9;',
};
// A parser would turn a raw CR into LF, and any raw white space in an attribute into a blank.
const SPECIAL_IN_TEXT = /[&<>\r]|[^\t\n -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const SPECIAL_IN_ATTRIBUTE = /[&<>"]|[^ -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** A character that XML 1.0 cannot carry at all becomes U+FFFD. */
function escapeCharacter(character: string): string {
  return ESCAPES[character] ?? '\uFFFD';
}

export function writeXml(root: XmlElement, options: WriteOptions = {}): string {
  return writeElement(root, NO_PREFIXES, NO_PREFIXES, options.indent ? '\n' : '', options);
}

/** The namespace declarations of one start tag. */
class Declarations {
  text = '';
  scope: Prefixes;

  constructor(private readonly outer: Prefixes) {
    this.scope = outer;
  }

  bind(prefix: string, ns: string): void {
    if ((this.scope[prefix] ?? '') === ns) return;
    const scope: Record<string, string> = this.scope === this.outer ? Object.create(this.outer) : this.scope;
    scope[prefix] = ns;
    this.scope = scope;
    this.text += ` xmlns${prefix && ':'}${prefix}="${ns.replace(SPECIAL_IN_ATTRIBUTE, escapeCharacter)}"`;
  }

  qualify(ns: string, name: string): string {
    if (ns === '') return name;
    if (ns === XML_NAMESPACE) return `xml:${name}`;
    for (const prefix in this.scope) {
      if (prefix !== '' && this.scope[prefix] === ns) return `${prefix}:${name}`;
    }
    let number = 0;
    while (`ns${number}` in this.scope) number++;
    this.bind(`ns${number}`, ns);
    return `ns${number}:${name}`;
  }
}

function writeElement(
  node: XmlElement,
  scope: Prefixes,
  parentPrefixes: Prefixes,
  newline: string,
  options: WriteOptions,
): string {
  const declarations = new Declarations(scope);
  if (node.prefixes !== parentPrefixes) {
    for (const prefix in node.prefixes) {
      if (prefix !== '') declarations.bind(prefix, node.prefixes[prefix] ?? '');
    }
  }
  // An identity without a prefix is in the default namespace, so a parsed element keeps the one it had.
  const defaultNs = node.ns === '' ? '' : (node.prefixes[''] ?? (options.prefixElements ? undefined : node.ns));
  if (defaultNs !== undefined) declarations.bind('', defaultNs);
  const tag = defaultNs === node.ns ? node.name : declarations.qualify(node.ns, node.name);

  let attributes = '';
  for (const { ns, name, value } of node.attributes) {
    attributes += ` ${declarations.qualify(ns, name)}="${value.replace(SPECIAL_IN_ATTRIBUTE, escapeCharacter)}"`;
  }

  const start = `<${tag}${declarations.text}${attributes}`;
  if (node.children.length === 0) {
    return node.text === '' ? `${start}/>` : `${start}>${node.text.replace(SPECIAL_IN_TEXT, escapeCharacter)}</${tag}>`;
  }
  const closingLine = node.mixed ? '' : newline;
  const childLine = closingLine && `${closingLine}  `;
  let content = '';
  for (const part of node.mixed ?? node.children) {
    content +=
      typeof part === 'string'
        ? part.replace(SPECIAL_IN_TEXT, escapeCharacter)
        : childLine + writeElement(part, declarations.scope, node.prefixes, childLine, options);
  }
  return `${start}>${content}${closingLine}</${tag}>`;
}
