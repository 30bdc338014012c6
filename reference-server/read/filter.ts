import { type Cursor, selectNodes } from '../../protocol/data/cursor.ts';
import { NETCONF_NS, nc } from '../../protocol/netconf/names.ts';
import { type ErrorTag, RpcError } from '../../protocol/netconf/rpc-error.ts';
import { attributeValue, type QualifiedText, type XmlElement } from '../../protocol/xml/element.ts';
import { Budget, compileXPath } from '../../protocol/xpath/index.ts';
import { refusingBadXPath } from '../core/refusals.ts';
import { defineRules } from '../core/rulebook.ts';
import type { Server } from '../core/server.ts';
import { selectSubtrees, subtreeRules } from './subtree-filter.ts';

export type Filter =
  | { readonly kind: 'none' }
  | { readonly kind: 'subtree'; readonly element: XmlElement }
  | { readonly kind: 'xpath'; readonly select: QualifiedText };

function badFilter(tag: ErrorTag, attribute: string, message: string): RpcError {
  const info = [nc('bad-attribute', attribute), nc('bad-element', 'filter')];
  return new RpcError(tag, message, { type: 'protocol', info });
}

export const filterRules = defineRules({
  /** Reads the <filter> of get and get-config (RFC 6241 §7.1, §8.9.5.1). */
  readFilter(element: XmlElement | undefined, offersXpath: boolean): Filter {
    if (!element) return { kind: 'none' };
    // The schema has these attributes unqualified, but clients in wide use qualify them.
    const attribute = (name: string): string | undefined =>
      attributeValue(element, '', name) ?? attributeValue(element, NETCONF_NS, name);
    const type = attribute('type') ?? 'subtree';
    if (type === 'subtree') return { kind: 'subtree', element };
    if (type !== 'xpath' || !offersXpath) {
      throw badFilter('bad-attribute', 'type', `The filter's type must be subtree${offersXpath ? ' or xpath' : ''}.`);
    }
    const text = attribute('select');
    if (text === undefined) throw badFilter('missing-attribute', 'select', 'An XPath filter needs select.');
    return { kind: 'xpath', select: { text, prefixes: element.prefixes } };
  },

  selectByXpath({ text, prefixes }: QualifiedText, root: Cursor): Cursor[] {
    const nodes = selectNodes(compileXPath(text, { prefixes }), root);
    if (nodes) return nodes;
    throw new RpcError('invalid-value', 'The value of the XPath filter is no node set.', { type: 'protocol' });
  },
});

/** Each node comes with all below it. */
export function select({ rules }: Server, filter: Filter, root: Cursor): Cursor[] {
  if (filter.kind === 'none') return [root];
  return refusingBadXPath(() =>
    filter.kind === 'xpath'
      ? rules.get(filterRules).selectByXpath(filter.select, root)
      : selectSubtrees(rules.get(subtreeRules), filter.element, root, new Budget()),
  );
}
