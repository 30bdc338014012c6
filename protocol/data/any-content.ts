import { NETCONF_NS } from '../netconf/names.ts';
import { attributeValue, isNamed, resolvePrefix, type XmlAttribute, type XmlElement } from '../xml/element.ts';
import type { AnyNode } from './node.ts';

/** The attributes of the node's own element that are data: only anyxml has any, and none is metadata or a directive. */
export function contentAttributes({ schema, xml, annotations }: AnyNode): XmlAttribute[] {
  if (schema.kind === 'anydata') return [];
  const metadata = [...(annotations?.keys() ?? [])];
  return xml.attributes.filter(
    (attribute) =>
      attribute.ns !== NETCONF_NS && !metadata.some(({ module, name }) => isNamed(attribute, module.ns, name)),
  );
}

/** Ignores indentation, the order of attributes, and prefixes that no text uses. */
export function sameContent(a: AnyNode, b: AnyNode): boolean {
  return sameElement({ ...a.xml, attributes: contentAttributes(a) }, { ...b.xml, attributes: contentAttributes(b) });
}

export function partsOf(element: XmlElement): readonly (string | XmlElement)[] {
  return element.mixed ?? (element.children.length > 0 ? element.children : [element.text]);
}

function sameElement(a: XmlElement, b: XmlElement): boolean {
  const [parts, otherParts] = [partsOf(a), partsOf(b)];
  return (
    isNamed(a, b.ns, b.name) &&
    a.attributes.length === b.attributes.length &&
    a.attributes.every(({ ns, name, value }) => attributeValue(b, ns, name) === value && sameBindings(value, a, b)) &&
    parts.length === otherParts.length &&
    parts.every((part, index) => {
      const other = otherParts[index];
      if (typeof part === 'string') return part === other && sameBindings(part, a, b);
      return typeof other === 'object' && sameElement(part, other);
    })
  );
}

function sameBindings(text: string, a: XmlElement, b: XmlElement): boolean {
  if (!text.includes(':')) return true;
  return [...text.matchAll(/([\w.-]+)(:?)/g)].every(
    ([, prefix = '', colon]) => !colon || resolvePrefix(a.prefixes, prefix) === resolvePrefix(b.prefixes, prefix),
  );
}
