import { element, type XmlElement } from '../../protocol/xml/element.ts';
import { misreadingContent, qualifyingOperation } from '../faults/base/editing/operations.ts';
import { keepingStart } from '../faults/base/editing/options.ts';
import { filterOf, isContentMatch } from '../faults/base/filters/rewriting.ts';
import { around } from '../faults/fault.ts';
import type { Variant } from './variant.ts';

/** Leaves out the keys that a subtree filter does not ask for (RFC 6241 §6.3, erratum 3980). */
function onlyAsked(data: XmlElement, filters: readonly XmlElement[]): XmlElement {
  if (filters.some(({ children }) => children.every(isContentMatch))) return data;
  const children = data.children.flatMap((child) => {
    const naming = filters.flatMap((filter) => filter.children).filter(({ name }) => name === child.name);
    return naming.length > 0 ? [onlyAsked(child, naming)] : [];
  });
  return { ...data, children };
}

const literalFilters = around('get', (call, proceed) => {
  const filter = filterOf(call);
  if (!filter?.children.length) return proceed(call);
  const containers = filter.children
    .filter(
      ({ ns, name, children }) => children.length > 0 && call.server.schema.root.child(ns, name)?.kind === 'container',
    )
    .map(({ ns, name }) => element(ns, name));
  return proceed(call).map((data) =>
    data.children.length > 0 ? onlyAsked(data, [filter]) : { ...data, children: containers.slice(0, 1) },
  );
});

export const baseDataVariant: Variant = {
  id: 'literal-filters-and-edits',
  suite: 'base',
  summary:
    'get returns no keys unasked, and an empty container if nothing in it matches. ' +
    'An edit that stops at data-exists or data-missing keeps what came before. ' +
    'The operation attribute needs no namespace.',
  overrides: [
    literalFilters,
    misreadingContent(qualifyingOperation),
    keepingStart(
      ({ parameters }, { tag }) => parameters.text('error-option') === 'stop-on-error' && tag.startsWith('data-'),
    ),
  ],
};
