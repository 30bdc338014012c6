import { nc } from '../../../../protocol/netconf/names.ts';
import { trimXmlSpace, type XmlElement } from '../../../../protocol/xml/element.ts';
import type { Call } from '../../../core/extension.ts';
import { type Override, override } from '../../../core/rulebook.ts';
import { rpcRules } from '../../../netconf/answer.ts';
import { filterRules } from '../../../read/filter.ts';
import { around } from '../../fault.ts';

export function isContentMatch({ children, text }: XmlElement): boolean {
  return children.length === 0 && trimXmlSpace(text) !== '';
}

/** Changes each element of a tree, from the leaves up. */
export function everywhere(node: XmlElement, change: (node: XmlElement) => XmlElement): XmlElement {
  return change({ ...node, children: node.children.map((child) => everywhere(child, change)) });
}

/** The same call with other parameters. */
export function withChildren(call: Call, children: readonly XmlElement[]): Call {
  const { server, operation } = call;
  const request = { ...call.request, children };
  return { ...call, request, parameters: server.rules.get(rpcRules).decodeParameters(operation, request, server) };
}

export function filterOf({ request }: Call): XmlElement | undefined {
  return request.children.find(({ name }) => name === 'filter');
}

export function withFilter(call: Call, filter: XmlElement | undefined): Call {
  const others = call.request.children.filter(({ name }) => name !== 'filter');
  return withChildren(call, filter ? [...others, filter] : others);
}

/** Misreads each sibling set of a subtree filter. */
export function misreadingSiblings(change: (siblings: readonly XmlElement[]) => readonly XmlElement[]): Override {
  return override(filterRules, (base) => ({
    readFilter: (filter, offersXpath) =>
      base.readFilter(
        filter && everywhere(filter, (node) => ({ ...node, children: change(node.children) })),
        offersXpath,
      ),
  }));
}

/** Applies the parts of a filter one by one, and joins the results as they come. */
export function concatenating(partsOf: (filter: XmlElement) => readonly XmlElement[]): Override {
  return around('get', (call, proceed) => {
    const filter = filterOf(call);
    const parts = filter ? partsOf(filter) : [];
    if (parts.length < 2) return proceed(call);
    return [
      nc(
        'data',
        parts.flatMap((part) => proceed(withFilter(call, part))).flatMap(({ children }) => children),
      ),
    ];
  });
}
