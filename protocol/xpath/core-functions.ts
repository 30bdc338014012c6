import { XML_NAMESPACE } from '../xml/write.ts';
import { lineage, walk } from './axes.ts';
import type { Call, XPathFunction } from './call.ts';
import { parseNumber } from './convert.ts';
import type { XPathNode } from './node.ts';
import { indexOf, normalizeSpace, stringLength, substring, translate } from './strings.ts';

const XML_LANG = { kind: 'name', ns: XML_NAMESPACE, name: 'lang', prefix: 'xml' } as const;

/** XPath 1.0 §4. */
export const CORE_FUNCTIONS = {
  last: (call) => call.focus.size,
  position: (call) => call.focus.position,
  count: (call) => call.nodes(0).length,
  // Only a DTD can declare an ID, and NETCONF allows none (RFC 6241 §3.2).
  id: () => [],
  'local-name': (call) => call.firstNode(0)?.name ?? '',
  'namespace-uri': (call) => call.firstNode(0)?.ns ?? '',
  name: (call) => {
    const node = call.firstNode(0);
    return node?.prefix ? `${node.prefix}:${node.name}` : (node?.name ?? '');
  },

  string: (call) => call.text(0),
  concat: (call) => call.args.map((_, index) => call.text(index)).join(''),
  'starts-with': (call) => call.text(0).startsWith(call.text(1)),
  contains: (call) => indexOf(call.text(0), call.text(1), call.budget) >= 0,
  'substring-before': (call) => {
    const text = call.text(0);
    return text.slice(0, Math.max(0, indexOf(text, call.text(1), call.budget)));
  },
  'substring-after': (call) => {
    const text = call.text(0);
    const separator = call.text(1);
    const index = indexOf(text, separator, call.budget);
    return index < 0 ? '' : text.slice(index + separator.length);
  },
  substring: (call) =>
    substring(call.text(0), call.number(1), call.args.length > 2 ? call.number(2) : undefined, call.budget),
  'string-length': (call) => stringLength(call.text(0), call.budget),
  'normalize-space': (call) => normalizeSpace(call.text(0), call.budget),
  translate: (call) => translate(call.text(0), call.text(1), call.text(2), call.budget),

  boolean: (call) => call.boolean(0),
  not: (call) => !call.boolean(0),
  true: () => true,
  false: () => false,
  lang: isInLanguage,

  number: (call) => call.number(0),
  sum: (call) => call.nodes(0).reduce((sum, node) => sum + parseNumber(call.evaluation.stringValue(node)), 0),
  floor: (call) => Math.floor(call.number(0)),
  ceiling: (call) => Math.ceil(call.number(0)),
  // Like XPath's, it takes halves upwards and keeps the sign of zero.
  round: (call) => Math.round(call.number(0)),
} satisfies Record<string, XPathFunction>;

function isInLanguage<N extends XPathNode<N>>(call: Call<N>): boolean {
  const wanted = call.text(0).toLowerCase();
  for (const node of lineage(call.focus.node)) {
    call.budget.charge(2);
    const [declared] = walk(node, 'attribute', XML_LANG, call.budget);
    if (declared) return `${call.evaluation.stringValue(declared).toLowerCase()}-`.startsWith(`${wanted}-`);
  }
  return false;
}
