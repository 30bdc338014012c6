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

function fits(candidate: XmlElement, { predicates }: InstanceStep): boolean {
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
 * One line for each node, sorted, so that two reads compare equal in whatever order the server sent them.
 * An entry is told from its siblings by its first child, which is its first key (RFC 7950 §7.8.5).
 */
export function outline(node: XmlElement, path: string): string[] {
  if (node.children.length === 0) return [`${path} = "${trimXmlSpace(node.text)}"`];
  return node.children
    .flatMap((child) => {
      const isRepeated = child.children.length > 0 && childrenNamed(node, child.ns, child.name).length > 1;
      const label = isRepeated ? `[${trimXmlSpace(child.children[0]?.text ?? '')}]` : '';
      return outline(child, `${path}/${child.name}${label}`);
    })
    .sort();
}
