import type { QualifiedText } from '../../protocol/xml/element.ts';
import { type InstanceStep, quoteLiteral } from '../../protocol/xpath/index.ts';

/** A node of a device's data, named without a schema. */
export class Place {
  static readonly root: Place = new Place([]);

  constructor(readonly steps: readonly InstanceStep[]) {}

  get parent(): Place {
    return new Place(this.steps.slice(0, -1));
  }

  /** Without the root. */
  get ancestors(): Place[] {
    return this.steps.slice(1).map((_, index) => new Place(this.steps.slice(0, index + 1)));
  }

  /** A child in this node's namespace, unless another is given. */
  child(name: string, ns: string = this.steps.at(-1)?.ns ?? ''): Place {
    return new Place([...this.steps, { ns, name, predicates: [] }]);
  }

  /** An entry of the child list `name`. */
  entry(name: string, keys: Readonly<Record<string, string>>): Place {
    const ns = this.steps.at(-1)?.ns ?? '';
    const predicates = Object.entries(keys).map(([key, value]) => ({ kind: 'key' as const, ns, name: key, value }));
    return new Place([...this.steps, { ns, name, predicates }]);
  }

  /** An entry of the child leaf-list `name`. */
  member(name: string, value: string): Place {
    const ns = this.steps.at(-1)?.ns ?? '';
    return new Place([...this.steps, { ns, name, predicates: [{ kind: 'value', value }] }]);
  }

  /** Equal for two places exactly if they are the same node. */
  get id(): string {
    return this.steps.map(stepId).join('');
  }

  /** Whether `other` is this node or lies below it. */
  contains(other: Place): boolean {
    return new Place(other.steps.slice(0, this.steps.length)).id === this.id;
  }

  /** Its instance identifier. The first namespace gets `prefix`, further ones `prefix2` and so on. */
  xpath(prefix = 'p'): QualifiedText {
    const namespaces: string[] = [];
    const prefixAt = (index: number): string => (index === 0 ? prefix : `${prefix}${index + 1}`);
    const text = this.format((ns, name) => {
      if (!namespaces.includes(ns)) namespaces.push(ns);
      return `${prefixAt(namespaces.indexOf(ns))}:${name}`;
    });
    return { text, prefixes: Object.fromEntries(namespaces.map((ns, index) => [prefixAt(index), ns])) };
  }

  /** For people: without namespaces. */
  toString(): string {
    return this.format((_ns, name) => name);
  }

  private format(qualify: (ns: string, name: string) => string): string {
    const steps = this.steps.map(({ ns, name, predicates }) => {
      const node = qualify(ns, name);
      const conditions = predicates.map((predicate) => {
        if (predicate.kind === 'position') return `[${predicate.position}]`;
        const subject = predicate.kind === 'key' ? qualify(predicate.ns, predicate.name) : '.';
        return `[${subject}=${quoteLiteral(predicate.value)}]`;
      });
      return node + conditions.join('');
    });
    return `/${steps.join('/')}`;
  }
}

export function stepId({ ns, name, predicates }: InstanceStep): string {
  const conditions = predicates.map((predicate) => {
    if (predicate.kind === 'position') return String(predicate.position);
    return predicate.kind === 'key' ? `${predicate.ns} ${predicate.name}=${predicate.value}` : `.=${predicate.value}`;
  });
  return JSON.stringify([ns, name, ...conditions.sort()]);
}
