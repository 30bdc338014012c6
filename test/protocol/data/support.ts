import { fileURLToPath } from 'node:url';
import { type Cursor, rootCursor, selectNodes, type View } from '../../../protocol/data/cursor.ts';
import { decodeTree } from '../../../protocol/data/decode.ts';
import { encodeChildren } from '../../../protocol/data/encode.ts';
import type { DataPath, InnerNode } from '../../../protocol/data/node.ts';
import { formatPath } from '../../../protocol/data/path.ts';
import { parseXml } from '../../../protocol/xml/parse.ts';
import { writeXml } from '../../../protocol/xml/write.ts';
import { compileXPath, type XPath } from '../../../protocol/xpath/index.ts';
import { compileSchema, readModuleSources } from '../../../protocol/yang/index.ts';
import type { Schema } from '../../../protocol/yang/schema.ts';

export const MODULES_FOLDER = fileURLToPath(new URL('instances', import.meta.url));

const METADATA = {
  file: 'ietf-yang-metadata.yang',
  text: `module ietf-yang-metadata {
    namespace "urn:ietf:params:xml:ns:yang:ietf-yang-metadata"; prefix md;
    extension annotation { argument name; }
  }`,
};

/** One module, with shorthands that leave its namespace out. */
export class Example {
  readonly schema: Schema;
  readonly ns: string;

  /** @param body the statements of a module made on the spot; without it, `name` is one of the files */
  constructor(name: string, body?: string) {
    this.ns = `urn:example:${name}`;
    const text = `module example-${name} { yang-version 1.1; namespace "${this.ns}"; prefix x; ${body} }`;
    const implement = body ? [{ file: name, text }] : readModuleSources(`${MODULES_FOLDER}/example-${name}.yang`);
    this.schema = compileSchema({ implement, importable: [METADATA] });
  }

  /** The module's namespace is the default one, and has the prefix x. */
  tree(xml: string): InnerNode {
    const data = parseXml(`<data xmlns="${this.ns}" xmlns:x="${this.ns}">${xml}</data>`);
    return decodeTree(this.schema.root, data, { state: true });
  }

  xml(root: InnerNode): string {
    const elements = encodeChildren(root).map((each) => writeXml(each));
    return elements.join('').replaceAll(` xmlns="${this.ns}"`, '');
  }

  xpath(text: string): XPath {
    return compileXPath(text, { prefixes: { x: this.ns }, defaultNamespace: this.ns });
  }

  select(root: InnerNode, xpath: string, view?: View): Cursor[] {
    return selectNodes(this.xpath(xpath), rootCursor(root, view)) ?? [];
  }

  /** The first node that an expression selects. */
  find(root: InnerNode, xpath: string, view?: View): Cursor {
    const [cursor] = this.select(root, xpath, view);
    if (!cursor) throw new Error(`${xpath} selects nothing.`);
    return cursor;
  }
}

export const types = new Example('types');
export const constraints = new Example('constraints');

export function withoutPrefixes(text: string | undefined): string | undefined {
  return text?.replace(/example-[a-z]+:/g, '');
}

export function show(path: DataPath): string | undefined {
  return withoutPrefixes(formatPath(path).text);
}

export function repeat(count: number, part: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => part(index)).join('');
}
