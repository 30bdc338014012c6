import type { Entry } from '../../harness/playground/entry.ts';
import type { QualifiedText } from '../../protocol/xml/element.ts';
import { quoteLiteral } from '../../protocol/xpath/index.ts';

/** Pieces of XPath about one entry, from which a case writes an expression. */
export interface Pieces {
  /** The entry's instance identifier. */
  readonly entry: string;
  /** The path of its list, without a key. */
  readonly list: string;
  /** Qualified names. */
  readonly listName: string;
  readonly keyName: string;
  readonly leafName: string;
  /** Its key, as a literal. */
  readonly key: string;
}

export function expression(about: Entry, write: (pieces: Pieces) => string): QualifiedText {
  const { text: leaf, prefixes } = about.leaf.xpath();
  const entry = about.xpath().text;
  const keyName = about.keyLeaf.xpath().text.slice(entry.length + 1);
  const key = quoteLiteral(about.key);
  const list = entry.slice(0, -`[${keyName}=${key}]`.length);
  const listName = list.slice(list.lastIndexOf('/') + 1);
  return { text: write({ entry, list, listName, keyName, leafName: leaf.slice(entry.length + 1), key }), prefixes };
}

export interface Form {
  readonly name: string;
  readonly described: string;
  /** It is no instance identifier in YANG's sense, yet meets the looser words of RFC 5717 §1.1. */
  readonly isBorderline?: boolean;
  write(pieces: Pieces): string;
}

/** Ways to select just that entry which are XPath 1.0, but no instance identifier. */
export const FULL_XPATH_FORMS: readonly Form[] = [
  {
    name: 'non-key-predicate',
    described: 'a predicate on a leaf that is no key',
    write: ({ entry, leafName }) => `${entry}[${leafName}='initial']`,
  },
  {
    name: 'function',
    described: 'a function in a predicate',
    write: ({ list, keyName, key }) => `${list}[starts-with(${keyName}, ${key})][contains(${key}, ${keyName})]`,
  },
  {
    name: 'descendants',
    described: 'the // abbreviation',
    isBorderline: true,
    write: ({ listName, keyName, key }) => `//${listName}[${keyName}=${key}]`,
  },
  { name: 'union', described: 'a union', write: ({ entry }) => `${entry} | ${entry}` },
  {
    name: 'parent-step',
    described: 'a step to the parent',
    isBorderline: true,
    write: ({ entry, leafName }) => `${entry}/${leafName}/..`,
  },
  { name: 'named-axis', described: 'unabbreviated syntax', write: ({ entry }) => `/child::${entry.slice(1)}` },
];

/** One path that matches the entry and another. */
export function eitherOf({ list, keyName, key }: Pieces, other: Entry): string {
  return `${list}[${keyName}=${key} or ${keyName}=${quoteLiteral(other.key)}]`;
}
