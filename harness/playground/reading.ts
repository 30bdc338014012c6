import { childrenNamed, childText, trimXmlSpace, type XmlElement } from '../../protocol/xml/element.ts';
import type { InstanceStep } from '../../protocol/xpath/index.ts';
import type { Place } from './place.ts';

/** The elements at a place in a <data>; several if its last step names a whole list. */
export function findAll(data: XmlElement | undefined, place: Place): XmlElement[] {
  return place.steps.reduce<XmlElement[]>(
    (parents, step) =>
      parents.flatMap((parent) => childrenNamed(parent, step.ns, step.name).filter((child) => fits(child, step))),
    data ? [data] : [],
  );
}

export function fits(candidate: XmlElement, { predicates }: InstanceStep): boolean {
  return predicates.every((predicate) => {
    if (predicate.kind === 'position') return false;
    const value = predicate.kind === 'key' ? childText(candidate, predicate.ns, predicate.name) : candidate.text;
    return value !== undefined && trimXmlSpace(value) === trimXmlSpace(predicate.value);
  });
}

/** A copy of `parent` in which the leaf at `steps` has another value. */
export function withValue(parent: XmlElement, [step, ...below]: readonly InstanceStep[], value: string): XmlElement {
  if (!step) return { ...parent, text: value };
  const onPath = new Set(childrenNamed(parent, step.ns, step.name).filter((child) => fits(child, step)));
  return {
    ...parent,
    children: parent.children.map((child) => (onPath.has(child) ? withValue(child, below, value) : child)),
  };
}

/**
 * One line for each node, in the order of the XML.
 * An entry is told from its siblings by its first child, which is its first key (RFC 7950 §7.8.5).
 */
export function orderedOutline(node: XmlElement, path: string): string[] {
  if (node.children.length === 0) return [`${path} = "${trimXmlSpace(node.text)}"`];
  const counts = new Map<string, number>();
  for (const { name } of node.children) counts.set(name, (counts.get(name) ?? 0) + 1);
  return node.children.flatMap((child) => {
    const key = counts.get(child.name) === 1 ? undefined : child.children[0];
    return orderedOutline(child, `${path}/${child.name}${key ? `[${trimXmlSpace(key.text)}]` : ''}`);
  });
}

/** Two reads have the same outline in whatever order the server sent them. */
export function outline(node: XmlElement, path: string): string[] {
  return orderedOutline(node, path).sort();
}
