import { SaxesParser, type SaxesTagNS } from 'saxes';
import { NO_PREFIXES, type Prefixes, trimXmlSpace, type XmlAttribute, type XmlElement } from './element.ts';

export class XmlError extends Error {
  override readonly name = 'XmlError';
}

/** The parser's cost is quadratic in the depth, and everything after it recurses. */
export const MAX_DEPTH = 256;

const XMLNS = 'http://www.w3.org/2000/xmlns/';
// The parser accepts a local name that only the qualified name as a whole makes legal, such as `p:-x`.
const BAD_LOCAL_START = /^(?:[-.0-9\u00B7\u203F\u2040]|[\u0300-\u036F])/;
const utf8 = new TextDecoder('utf-8', { fatal: true });

interface OpenElement extends XmlElement {
  children: XmlElement[];
  text: string;
  mixed?: (string | XmlElement)[];
}

/** Parses one namespace-well-formed XML 1.0 document. Bytes must be UTF-8, and a doctype is refused (RFC 6241 §3). */
export function parseXml(source: string | Uint8Array): XmlElement {
  const parser = new SaxesParser({ xmlns: true, defaultXMLVersion: '1.0', forceXMLVersion: true });
  const open: OpenElement[] = [];
  let root: XmlElement | undefined;

  parser.on('error', (error) => {
    throw new XmlError(error.message.replace(/^(\d+):(\d+): /, 'line $1, column $2: '));
  });
  parser.on('doctype', () => parser.fail('a document type declaration is not allowed.'));
  parser.on('xmldecl', ({ encoding = 'UTF-8' }) => {
    if (typeof source !== 'string' && encoding.toUpperCase() !== 'UTF-8') {
      parser.fail(`the declared encoding is ${encoding}, not UTF-8.`);
    }
  });
  parser.on('opentag', (tag) => {
    if (open.length >= MAX_DEPTH) parser.fail(`elements are nested more than ${MAX_DEPTH} deep.`);
    const parent = open.at(-1);
    const opened = openElement(tag, parent?.prefixes ?? NO_PREFIXES);
    for (const { name } of [opened, ...opened.attributes]) {
      if (BAD_LOCAL_START.test(name)) parser.fail(`"${name}" is not a legal local name.`);
    }
    if (parent) appendChild(parent, opened);
    root ??= opened;
    open.push(opened);
  });
  parser.on('closetag', () => void open.pop());
  const onText = (text: string): void => {
    const parent = open.at(-1);
    if (parent) appendText(parent, text);
  };
  parser.on('text', onText);
  parser.on('cdata', onText);

  parser.write(toText(source)).close();
  if (!root) throw new XmlError('the document has no element.');
  return root;
}

function toText(source: string | Uint8Array): string {
  if (typeof source === 'string') {
    if (!source.isWellFormed()) throw new XmlError('the text holds half of a surrogate pair.');
    return source;
  }
  try {
    return utf8.decode(source);
  } catch {
    throw new XmlError('the bytes are not UTF-8.');
  }
}

function openElement(tag: SaxesTagNS, inherited: Prefixes): OpenElement {
  const attributes: XmlAttribute[] = [];
  let declares = false;
  for (const qualifiedName in tag.attributes) {
    const attribute = tag.attributes[qualifiedName];
    if (attribute === undefined || attribute.uri === XMLNS) declares = true;
    else attributes.push({ ns: attribute.uri, name: attribute.local, value: attribute.value });
  }
  const prefixes: Prefixes = declares ? Object.assign(Object.create(inherited), tag.ns) : inherited;
  return { ns: tag.uri, name: tag.local, attributes, children: [], text: '', prefixes };
}

function appendChild(parent: OpenElement, child: XmlElement): void {
  if (parent.children.length === 0 && trimXmlSpace(parent.text) !== '') parent.mixed = [parent.text];
  parent.children.push(child);
  parent.mixed?.push(child);
}

function appendText(parent: OpenElement, text: string): void {
  if (!parent.mixed && parent.children.length > 0 && trimXmlSpace(text) !== '') parent.mixed = [...parent.children];
  parent.text += text;
  parent.mixed?.push(text);
}
