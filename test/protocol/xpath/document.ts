import { SaxesParser } from 'saxes';
import {
  compileXPath,
  type EvaluateOptions,
  evaluateXPath,
  type KeyEquality,
  type NodeKind,
  type XPathNode,
  type XPathScope,
} from '../../../protocol/xpath/index.ts';

export const XML = 'http://www.w3.org/XML/1998/namespace';

export interface Item {
  readonly kind: NodeKind;
  readonly ns: string;
  readonly name: string;
  readonly prefix: string;
  readonly text: string | undefined;
  readonly parent: Item | undefined;
  /** Counts through the whole document. */
  readonly order: number;
  readonly children: Item[];
  readonly attributes: Item[];
  readonly namespaces: Item[];
}

/** Keeps what the product's own parser drops: comments, processing instructions and prefixes. */
export function parseItems(xml: string): Item {
  let order = 0;
  const make = (kind: NodeKind, parent?: Item, fields: Partial<Item> = {}): Item => {
    const { ns = '', name = '', prefix = '', text } = fields;
    return { kind, ns, name, prefix, text, parent, order: order++, children: [], attributes: [], namespaces: [] };
  };
  const root = make('root');
  let open = root;
  const append = (kind: NodeKind, fields: Partial<Item>): Item => {
    const item = make(kind, open, fields);
    open.children.push(item);
    return item;
  };

  const parser = new SaxesParser({ xmlns: true, fragment: true });
  parser.on('opentag', (tag) => {
    const inherited = Object.fromEntries(open.namespaces.map(({ name, text }) => [name, text]));
    open = append('element', { ns: tag.uri, name: tag.local, prefix: tag.prefix });
    for (const [name, text] of Object.entries({ xml: XML, ...inherited, ...tag.ns })) {
      if (text) open.namespaces.push(make('namespace', open, { name, text }));
    }
    for (const { uri, local, prefix, value } of Object.values(tag.attributes)) {
      if (uri === 'http://www.w3.org/2000/xmlns/') continue;
      open.attributes.push(make('attribute', open, { ns: uri, name: local, prefix, text: value }));
    }
  });
  parser.on('closetag', () => {
    open = open.parent ?? root;
  });
  parser.on('text', (text) => append('text', { text }));
  parser.on('comment', (text) => append('comment', { text }));
  parser.on('processinginstruction', ({ target, body }) => {
    append('processing-instruction', { name: target, text: body });
  });
  parser.write(xml).close();
  return root;
}

/** Makes a new object on every access, so that any reliance on identity shows. */
export class TestNode implements XPathNode<TestNode> {
  readonly item: Item;
  readonly kind: NodeKind;
  readonly ns: string;
  readonly name: string;
  readonly prefix: string;

  constructor(item: Item) {
    this.item = item;
    this.kind = item.kind;
    this.ns = item.ns;
    this.name = item.name;
    this.prefix = item.prefix;
  }

  get parent(): TestNode | undefined {
    return this.item.parent && this.wrap(this.item.parent);
  }

  *children(elementsOnly: boolean): Iterable<TestNode> {
    for (const child of this.item.children) if (!elementsOnly || child.kind === 'element') yield this.wrap(child);
  }

  attributes(): TestNode[] {
    return this.item.attributes.map((item) => this.wrap(item));
  }

  namespaces(): TestNode[] {
    return this.item.namespaces.map((item) => this.wrap(item));
  }

  /** Falls from namespaces to attributes to children: putting the three kinds in order is the evaluator's job. */
  siblingOrder(): number {
    if (this.kind === 'namespace') return this.item.order + 2e9;
    return this.item.order + (this.kind === 'attribute' ? 1e9 : 0);
  }

  stringValue(_prefixes: XPathScope['prefixes']): string | undefined {
    return this.item.text;
  }

  protected wrap(item: Item): TestNode {
    return new TestNode(item);
  }
}

/** Offers every short cut. Like a list with keys, it heeds some equalities, ignores others, and may decline. */
export class IndexedNode extends TestNode {
  static lookups = 0;

  childrenNamed(ns: string, name: string): TestNode[] {
    return named(this.item, ns, name).map((item) => this.wrap(item));
  }

  childAt(ns: string, name: string, position: number): TestNode[] {
    IndexedNode.lookups++;
    return this.childrenNamed(ns, name).slice(position - 1, position);
  }

  childrenByKey(ns: string, name: string, equalities: readonly KeyEquality[]): TestNode[] | undefined {
    const heeded = equalities.filter(({ key }) => key === 'self' || key.name.startsWith('k'));
    if (heeded.length === 0) return undefined;
    IndexedNode.lookups++;
    return this.childrenNamed(ns, name).filter(({ item }) =>
      heeded.every(({ key, value }) =>
        (key === 'self' ? [item] : named(item, key.ns, key.name)).some((leaf) => textOf(leaf) === value),
      ),
    );
  }

  protected override wrap(item: Item): TestNode {
    return new IndexedNode(item);
  }
}

function named(parent: Item, ns: string, name: string): Item[] {
  return parent.children.filter((child) => child.kind === 'element' && child.ns === ns && child.name === name);
}

export function textOf(item: Item): string {
  const parts = item.children.filter(({ kind }) => kind === 'element' || kind === 'text');
  return item.text ?? parts.map(textOf).join('');
}

export function documentOf(xml: string): TestNode {
  return new TestNode(parseItems(xml));
}

function label({ kind, name, item }: TestNode): string {
  if (kind === 'element') return name;
  if (kind === 'attribute') return `@${name}`;
  return kind === 'root' ? '/' : `${kind}(${name || item.text})`;
}

/** Evaluates an expression; a node-set comes back as short labels. */
export function run(
  text: string,
  node: TestNode,
  scope: XPathScope = { prefixes: { p: 'urn:p' } },
  options: EvaluateOptions = {},
): number | string | boolean | string[] {
  const value = evaluateXPath(compileXPath(text, scope), node, options);
  return Array.isArray(value) ? value.map(label) : value;
}
