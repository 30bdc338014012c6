import { RpcError } from '../../../../protocol/netconf/rpc-error.ts';
import { attributeValue, type QualifiedText, type XmlElement } from '../../../../protocol/xml/element.ts';
import { type Override, override } from '../../../core/rulebook.ts';
import { filterRules } from '../../../read/filter.ts';
import { around, type Fault, onRefusal, rethrow } from '../../fault.ts';
import { concatenating, everywhere, filterOf, withFilter } from './rewriting.ts';

const selectOf = (filter: XmlElement | undefined): string => (filter && attributeValue(filter, '', 'select')) ?? '';

function misreading(change: (select: QualifiedText) => string): Override {
  return override(filterRules, (base) => ({
    selectByXpath: (select, root) => base.selectByXpath({ ...select, text: change(select) }, root),
  }));
}

function unsupported(): never {
  throw new RpcError('invalid-value', 'The expression is not supported.');
}

export const xpathFaults: readonly Fault[] = [
  {
    id: 'base/xpath-predicates-dropped',
    summary: 'An XPath filter is resolved in the schema, so its predicates have no effect.',
    breaks: ['rfc6241/xpath-selects'],
    overrides: [misreading(({ text }) => text.replace(/\[[^\]]*\]/g, ''))],
  },
  {
    id: 'base/xpath-without-functions',
    summary: 'A predicate cannot call a function.',
    breaks: ['rfc6241/xpath-core-functions'],
    overrides: [misreading(({ text }) => (/\[[^\]]*\(/.test(text) ? unsupported() : text))],
  },
  {
    id: 'base/xpath-absolute-only',
    summary: 'An expression must begin with a slash.',
    breaks: ['rfc6241/xpath-context-is-root'],
    overrides: [misreading(({ text }) => (text.startsWith('/') ? text : unsupported()))],
  },
  {
    id: 'base/xpath-own-prefixes-only',
    summary: 'Only the prefixes that <filter> itself declares are known.',
    breaks: ['rfc6241/xpath-prefixes-in-scope'],
    overrides: [
      around('get', (call, proceed) => {
        const filter = filterOf(call);
        const declaresNone = filter !== undefined && filter.prefixes === call.request.prefixes;
        return proceed(declaresNone ? withFilter(call, { ...filter, prefixes: {} }) : call);
      }),
    ],
  },
  {
    id: 'base/xpath-scalar-selects-nothing',
    summary: 'A value that is no node set is read as an empty one.',
    breaks: ['rfc6241/xpath-node-set-only'],
    overrides: [
      override(filterRules, (base) => ({
        selectByXpath: (select, root) =>
          onRefusal(
            () => base.selectByXpath(select, root),
            () => [],
          ),
      })),
    ],
  },
  {
    id: 'base/xpath-union-concatenated',
    summary: 'Each side of a union is answered by itself.',
    breaks: ['rfc6241/xpath-no-duplicates'],
    overrides: [
      concatenating((filter) =>
        selectOf(filter)
          .split('|')
          .map((value) => ({
            ...filter,
            attributes: filter.attributes.map((each) => (each.name === 'select' ? { ...each, value } : each)),
          })),
      ),
    ],
  },
  {
    id: 'base/xpath-select-optional',
    summary: 'An XPath filter without select is read as an empty filter.',
    breaks: ['rfc6241/xpath-select-required'],
    overrides: [
      override(filterRules, (base) => ({
        readFilter: (element, offersXpath) =>
          onRefusal(
            () => base.readFilter(element, offersXpath),
            (error) => (element && error.tag === 'missing-attribute' ? { kind: 'subtree', element } : rethrow(error)),
          ),
      })),
    ],
  },
  {
    id: 'base/xpath-outer-keys-omitted',
    summary: 'A selected node comes with the keys of the nearest entry, but not of those further up.',
    breaks: ['rfc6241/xpath-ancestors-and-keys'],
    overrides: [
      around('get-config', (call, proceed) => {
        const outer = [...selectOf(filterOf(call)).matchAll(/([\w-]+)\[[\w-]+:([\w-]+)=/g)].slice(0, -1);
        const withoutKeys = (node: XmlElement): XmlElement => ({
          ...node,
          children: node.children.filter(
            ({ name }) => !outer.some(([, list, key]) => list === node.name && key === name),
          ),
        });
        return proceed(call).map((data) => everywhere(data, withoutKeys));
      }),
    ],
  },
  {
    id: 'base/xpath-keys-omitted',
    summary: 'A selected node comes inside its ancestors, but without the keys beside it.',
    breaks: ['rfc6241/xpath-ancestors-and-keys'],
    overrides: [
      around('get', (call, proceed) => {
        const selected = /:([\w-]+)$/.exec(selectOf(filterOf(call)))?.[1];
        return proceed(call).map((data) =>
          everywhere(data, (node) => {
            const children = node.children.filter(({ name }) => name === selected);
            return children.length > 0 ? { ...node, children } : node;
          }),
        );
      }),
    ],
  },
];
