import { NETCONF_NS, YANG_NS } from '../../protocol/netconf/names.ts';
import { element, type XmlAttribute, type XmlElement } from '../../protocol/xml/element.ts';
import type { InstanceStep } from '../../protocol/xpath/index.ts';
import { type Place, stepId } from './place.ts';

export type EditOperation = 'merge' | 'replace' | 'create' | 'delete' | 'remove';

/** One element of a <config> or of a subtree filter. */
export interface Edit {
  readonly place: Place;
  readonly value?: string | undefined;
  readonly attributes?: readonly XmlAttribute[];
}

export function set(place: Place, value?: string): Edit {
  return { place, value };
}

export function operate(operation: EditOperation, place: Place, value?: string): Edit {
  return { place, value, attributes: [{ ns: NETCONF_NS, name: 'operation', value: operation }] };
}

export function moveFirst(place: Place): Edit {
  return { place, attributes: [{ ns: YANG_NS, name: 'insert', value: 'first' }] };
}

/** Joins the edits into one tree, in which each ancestor appears once, with its keys. */
export function toXml(edits: readonly Edit[], depth = 0): XmlElement[] {
  const groups = new Map<string, { step: InstanceStep; edits: Edit[] }>();
  for (const edit of edits) {
    const step = edit.place.steps[depth];
    if (!step) continue;
    const group = groups.get(stepId(step)) ?? { step, edits: [] };
    group.edits.push(edit);
    groups.set(stepId(step), group);
  }
  return [...groups.values()].map(({ step, edits: within }) => {
    const own = within.filter(({ place }) => place.steps.length === depth + 1);
    const keys = step.predicates.flatMap((key) => (key.kind === 'key' ? [element(key.ns, key.name, key.value)] : []));
    const children = [...keys, ...toXml(within, depth + 1)];
    const text = own.at(-1)?.value ?? step.predicates.find((predicate) => predicate.kind === 'value')?.value ?? '';
    const attributes = own.flatMap((edit) => edit.attributes ?? []);
    return element(step.ns, step.name, children.length > 0 ? children : text, attributes);
  });
}
