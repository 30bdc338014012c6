import { isDeepStrictEqual } from 'node:util';
import { trimXmlSpace, type XmlElement } from '../../protocol/xml/element.ts';
import { KEY_PREFIX } from '../playground/binding.ts';
import type { Place } from '../playground/place.ts';
import { findAll, orderedOutline } from '../playground/reading.ts';

/** An entry's keys come first (RFC 7950 §7.8.5). */
function isOurEntry({ children: [key] }: XmlElement): boolean {
  return key !== undefined && key.children.length === 0 && trimXmlSpace(key.text).startsWith(KEY_PREFIX);
}

export function holdsOurEntries(node: XmlElement): boolean {
  return isOurEntry(node) || node.children.some(holdsOurEntries);
}

/**
 * Whether two whole datastores differ in anything but what ncspec creates, if only in order. `ours` are further nodes
 * of ours, and `lists` where our entries go: the containers above those come and go with them.
 */
export function differInForeignData(
  datastores: readonly [XmlElement, XmlElement],
  ours: readonly Place[],
  lists: readonly Place[],
): boolean {
  const [first, second] = datastores.map((data) => {
    const claimed = new Set(ours.flatMap((place) => findAll(data, place)));
    const above = new Set(
      [...ours, ...lists].flatMap((place) => place.ancestors).flatMap((place) => findAll(data, place)),
    );
    const pruned = (node: XmlElement): XmlElement[] => {
      if (claimed.has(node) || isOurEntry(node)) return [];
      const children = node.children.flatMap(pruned);
      const isHusk = children.length === 0 && (node.children.length > 0 || above.has(node));
      return isHusk ? [] : [{ ...node, children }];
    };
    return orderedOutline({ ...data, text: '', children: data.children.flatMap(pruned) }, '');
  });
  return !isDeepStrictEqual(first, second);
}
