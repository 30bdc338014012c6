import { createRequire } from 'node:module';
import { NO_PREFIXES, type Prefixes, resolvePrefix, type XmlElement } from '../../protocol/xml/element.ts';
import { XML_NAMESPACE } from '../../protocol/xml/write.ts';

const ATTRIBUTES = ':@';
const TEXT = '#text';
const CDATA = '#cdata';

/** An element as fast-xml-parser gives it: its name leads to its content. */
type Parsed = { readonly [name: string]: unknown };

/**
 * Makes what it can of a message that is not well-formed, so that checking can go on after that has been recorded.
 * The tolerant parser never judges anything.
 */
export function salvage(text: string): XmlElement | undefined {
  // Loaded on first use: few runs need it.
  const { XMLParser }: typeof import('fast-xml-parser') = createRequire(import.meta.url)('fast-xml-parser');
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    cdataPropName: CDATA,
    ignoreDeclaration: true,
    ignorePiTags: true,
    parseTagValue: false,
    trimValues: false,
    processEntities: false,
  });
  try {
    return contentOf(parser.parse(withoutStrayMarks(text)), NO_PREFIXES).children[0];
  } catch {
    return undefined;
  }
}

/** The parser would take any `<` for the start of a tag. */
function withoutStrayMarks(text: string): string {
  return text
    .replace(/[^\P{Cc}\t\n\r]/gu, '')
    .replace(/<!\[CDATA\[.*?(?:\]\]>|$)|<(?![!?]|\/?[\p{L}_][^<>]*>)/gsu, (match) => (match === '<' ? '&lt;' : match));
}

function contentOf(nodes: unknown, prefixes: Prefixes): { children: XmlElement[]; text: string } {
  const children: XmlElement[] = [];
  let text = '';
  for (const node of Array.isArray(nodes) ? (nodes as Parsed[]) : []) {
    const name = Object.keys(node).find((key) => key !== ATTRIBUTES) ?? TEXT;
    if (name === TEXT) text += resolveReferences(String(node[TEXT] ?? ''));
    else if (name === CDATA) text += (node[CDATA] as Parsed[]).map((part) => part[TEXT]).join('');
    else children.push(toElement(name, node, prefixes));
  }
  return { children, text };
}

function toElement(qualifiedName: string, node: Parsed, inherited: Prefixes): XmlElement {
  const written = Object.entries(node[ATTRIBUTES] ?? {}).map(
    ([name, value]) => [name, resolveReferences(String(value))] as const,
  );
  const isDeclaration = (name: string): boolean => /^xmlns(:|$)/.test(name);
  const prefixes: Record<string, string> = Object.create(inherited);
  for (const [name, value] of written) if (isDeclaration(name)) prefixes[name.slice('xmlns:'.length)] = value;
  const expand = (qualified: string, unprefixed: string): { ns: string; name: string } => {
    const [, prefix, name = qualified] = /^(.+?):(.*)$/.exec(qualified) ?? [];
    if (prefix === undefined) return { ns: unprefixed, name };
    return { ns: prefix === 'xml' ? XML_NAMESPACE : (resolvePrefix(prefixes, prefix) ?? unprefixed), name };
  };
  return {
    ...expand(qualifiedName, prefixes[''] ?? ''),
    attributes: written
      .filter(([name]) => !isDeclaration(name))
      .map(([name, value]) => ({ ...expand(name, ''), value })),
    ...contentOf(node[qualifiedName], prefixes),
    prefixes,
  };
}

const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

// Done here, so that no entity of a doctype is ever expanded.
function resolveReferences(text: string): string {
  return text.replace(
    /&(?:(lt|gt|amp|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g,
    (reference, name?: string, number = '') => {
      const code = Number(number.replace('x', '0x'));
      return name ? (ENTITIES[name] ?? reference) : code <= 0x10ffff ? String.fromCodePoint(code) : reference;
    },
  );
}
