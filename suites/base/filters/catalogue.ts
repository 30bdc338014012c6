import { isDeepStrictEqual } from 'node:util';
import type { CaseContext } from '../../../harness/case.ts';
import { describeReply, type Reply } from '../../../harness/client/reply.ts';
import { get, subtreeFilter } from '../../../harness/client/requests.ts';
import type { Session } from '../../../harness/client/session.ts';
import type { Expect } from '../../../harness/expect.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { ietfModuleNamespace } from '../../../protocol/netconf/names.ts';
import {
  childrenNamed,
  childText,
  element,
  resolvePrefix,
  trimXmlSpace,
  type XmlElement,
} from '../../../protocol/xml/element.ts';

// A device's list of its own modules is state data that stays the same, holds no secrets and needs no write.

interface Shape {
  readonly ns: string;
  readonly ancestors: readonly [string, ...string[]];
  readonly list: string;
  /** The first holds the module's name. */
  readonly keys: readonly [string, ...string[]];
  /** A leaf that is neither a key nor `namespace`, which all of these lists have. */
  readonly detail: string;
}

const LIBRARY_NS = ietfModuleNamespace('ietf-yang-library');

const SHAPES: readonly Shape[] = [
  {
    ns: LIBRARY_NS,
    ancestors: ['modules-state'],
    list: 'module',
    keys: ['name', 'revision'],
    detail: 'conformance-type',
  },
  {
    ns: ietfModuleNamespace('ietf-netconf-monitoring'),
    ancestors: ['netconf-state', 'schemas'],
    list: 'schema',
    keys: ['identifier', 'version', 'format'],
    detail: 'location',
  },
  { ns: LIBRARY_NS, ancestors: ['yang-library', 'module-set'], list: 'module', keys: ['name'], detail: 'revision' },
];

export interface Module {
  readonly name: string;
  readonly namespace: string;
  readonly xml: XmlElement;
}

export interface Selection {
  readonly modules: readonly Module[];
  /** Default: all. Keys that are not named here may come or not (erratum 3980). */
  readonly leaves?: readonly string[];
}

export const NOTHING: Selection = { modules: [] };

export class Catalogue {
  constructor(
    readonly reader: Session,
    readonly shape: Shape,
    readonly modules: readonly Module[],
    /** Two whose names and namespaces no other entry has. */
    readonly first: Module,
    readonly second: Module,
  ) {}

  /** The XPath of the list, with the prefix `c`. */
  get path(): string {
    return [...this.shape.ancestors, this.shape.list].map((name) => `/c:${name}`).join('');
  }

  pathTo({ name }: Module): string {
    return `${this.path}[c:${this.shape.keys[0]}='${name}']`;
  }

  leaf(name: string, text = ''): XmlElement {
    return element(this.shape.ns, name, text);
  }

  nameIs(text: string): XmlElement {
    return this.leaf(this.shape.keys[0], text);
  }

  entry(...children: readonly XmlElement[]): XmlElement {
    return element(this.shape.ns, this.shape.list, children);
  }

  /** Puts filter nodes for entries inside the list's ancestors. */
  subtree(...entries: readonly XmlElement[]): XmlElement {
    return inAncestors(this.shape, entries);
  }

  get(...subtrees: readonly XmlElement[]): Promise<Reply> {
    return this.reader.attempt(get(subtreeFilter(subtrees)));
  }

  getEntries(...children: readonly XmlElement[]): Promise<Reply> {
    return this.get(this.subtree(this.entry(...children)));
  }

  entriesIn(data: XmlElement | undefined): XmlElement[] {
    return entriesIn(this.shape, data);
  }

  expect(expect: Expect, reply: Reply, selection: Selection): void {
    expect.accepted(reply);
    const difference = this.difference(reply, selection);
    expect.that(difference === undefined, this.describe(selection), difference ?? '', reply);
  }

  /** The top-level container is data like any other, and so comes once (§6.1). */
  expectOneTop(expect: Expect, reply: Reply): void {
    const {
      ns,
      ancestors: [top],
    } = this.shape;
    expect.equal(`the number of <${top}>`, childrenNamed(reply.data, ns, top).length, 1, reply);
  }

  /** For the simpler filter that a case builds on. If that one fails, another case says so. */
  require(reply: Reply, selection: Selection): void {
    const difference = reply.accepted ? this.difference(reply, selection) : describeReply(reply);
    if (difference)
      throw new Blocked(`a simpler filter should give ${this.describe(selection)}, but gave ${difference}`);
  }

  async requireMatchByName(): Promise<void> {
    this.require(await this.getEntries(this.nameIs(this.first.name)), { modules: [this.first] });
  }

  private describe({ modules, leaves }: Selection): string {
    if (modules.length === 0) return `no <${this.shape.list}>`;
    const which =
      modules === this.modules ? `all ${modules.length} modules` : modules.map(({ name }) => name).join(' and ');
    return `the <${this.shape.list}> of ${which}, with ${leaves ? `only ${leaves.join(', ')}` : 'all nodes'}`;
  }

  private difference({ data }: Reply, { modules, leaves }: Selection): string | undefined {
    if (!data) return 'a reply without <data>';
    const stray = this.strayIn(data, 0);
    if (stray) return `<${stray.name}>, which the filter does not select`;
    const found = this.entriesIn(data);
    if (found.length !== modules.length) return `${found.length} ${found.length === 1 ? 'entry' : 'entries'}`;

    const isAsked = ({ name }: XmlElement): boolean => leaves?.includes(name) ?? true;
    const counts = (child: XmlElement): boolean => isAsked(child) || !this.shape.keys.includes(child.name);
    const unmatched = modules.map(({ xml }) => linesOf(xml.children.filter(isAsked)));
    for (const entry of found) {
      const lines = linesOf(entry.children.filter(counts));
      const index = unmatched.findIndex((wanted) => isDeepStrictEqual(wanted, lines));
      if (index < 0) return `an entry with ${linesOf(entry.children).join(', ') || 'no nodes'}`;
      unmatched.splice(index, 1);
    }
    return undefined;
  }

  /** The ancestors may come with their keys, and even if no entry is selected: §6.2.3 can be read to demand that. */
  private strayIn(parent: XmlElement, depth: number): XmlElement | undefined {
    const { ancestors, list, keys } = this.shape;
    if (depth > ancestors.length) return undefined;
    return parent.children
      .filter(({ name }) => depth === 0 || name !== keys[0])
      .map((child) => (child.name === (ancestors[depth] ?? list) ? this.strayIn(child, depth + 1) : child))
      .find((stray) => stray !== undefined);
  }
}

function inAncestors({ ns, ancestors: [top, ...below] }: Shape, entries: readonly XmlElement[]): XmlElement {
  return element(
    ns,
    top,
    below.reduceRight((content, name) => [element(ns, name, content)], entries),
  );
}

function entriesIn({ ns, ancestors, list }: Shape, data: XmlElement | undefined): XmlElement[] {
  return [...ancestors, list].reduce(
    (parents, name) => parents.flatMap((parent) => childrenNamed(parent, ns, name)),
    data ? [data] : [],
  );
}

/** The same for equal nodes in any order, and with any prefix on an identity. */
function linesOf(nodes: readonly XmlElement[]): string[] {
  const lines = nodes.map(({ name, children, text, prefixes }) => {
    if (children.length > 0) return `${name} (${linesOf(children).join(', ')})`;
    const value = trimXmlSpace(text).replace(/^([^:]+):/, (whole, prefix: string) =>
      resolvePrefix(prefixes, prefix) === undefined ? whole : '',
    );
    return `${name} "${value}"`;
  });
  return lines.sort();
}

/** Reads the first list of modules that the device has, with the simplest filter that reaches it. */
export async function openCatalogue({ open }: CaseContext): Promise<Catalogue> {
  const [reader] = await open('reader');
  for (const shape of SHAPES) {
    const { data } = await reader.attempt(get(subtreeFilter([inAncestors(shape, [])])), { housekeeping: true });
    const modules = entriesIn(shape, data).map((xml) => ({
      name: childText(xml, shape.ns, shape.keys[0]) ?? '',
      namespace: childText(xml, shape.ns, 'namespace') ?? '',
      xml,
    }));
    const isUnique = (one: Module): boolean =>
      modules.every((other) => other === one || (other.name !== one.name && other.namespace !== one.namespace));
    const [first, second] = modules.filter(isUnique);
    const isSound = modules.every(({ name, namespace }) => name !== '' && namespace !== '');
    if (first && second && isSound) return new Catalogue(reader, shape, modules, first, second);
  }
  throw new Blocked(
    '<get> returns no list of modules to try filters on; ' +
      'let the user read /modules-state, /netconf-state/schemas or /yang-library',
  );
}
