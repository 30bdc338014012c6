import type { InnerNode, Member } from '../../protocol/data/node.ts';
import type { XmlElement } from '../../protocol/xml/element.ts';
import type { Value } from '../../protocol/yang/types.ts';

/** The children of a decoded node, by their local names. */
export class Parameters {
  constructor(readonly node: InnerNode | undefined) {}

  private member(name: string): Member | undefined {
    for (const [schema, member] of this.node?.members ?? []) if (schema.name === name) return member;
    return undefined;
  }

  has(name: string): boolean {
    return this.member(name) !== undefined;
  }

  /** A leaf's value, or its default. */
  value(name: string): Value | undefined {
    const member = this.member(name);
    if (member) return member.kind === 'leaf' ? member.value : undefined;
    const schema = this.node?.schema.children.find((child) => child.name === name);
    return schema?.kind === 'leaf' ? schema.default : undefined;
  }

  text(name: string): string | undefined {
    return this.value(name)?.text;
  }

  /** The values of a leaf-list. */
  values(name: string): Value[] {
    const member = this.member(name);
    if (member?.kind !== 'collection') return [];
    return [...member.entries.values()].flatMap((entry) => (entry.kind === 'leaf' ? [entry.value] : []));
  }

  /** The entries of a list. */
  entries(name: string): Parameters[] {
    const member = this.member(name);
    if (member?.kind !== 'collection') return [];
    return [...member.entries.values()].flatMap((entry) => (entry.kind === 'inner' ? [new Parameters(entry)] : []));
  }

  container(name: string): Parameters {
    const member = this.member(name);
    return new Parameters(member?.kind === 'inner' ? member : undefined);
  }

  /** The element of an anydata or anyxml node. */
  xml(name: string): XmlElement | undefined {
    const member = this.member(name);
    return member?.kind === 'any' ? member.xml : undefined;
  }
}
