import type { Axis, NodeTest } from '../../xpath/index.ts';
import {
  ancestryOf,
  childrenOf,
  isDataSchema,
  isValueSchema,
  type NodeSchema,
  schemaOf,
  type ValueSchema,
} from '../schema-queries.ts';

/** Where an expression may be, in terms of the schema, relative to the node whose constraint it is: the host. */
export interface Place {
  readonly schema: NodeSchema;
  /** The depth of the highest node passed on the way. The instances here share that ancestor with the host. */
  readonly anchor: number;
  /** Not the node itself, but its text, an attribute or the content of anydata. */
  readonly inside?: boolean;
  readonly selector?: Selector | undefined;
}

/**
 * The way here led only through the instances whose `leaf` has the value of a `source`, which shares its ancestor at
 * `sourceAnchor` with the host. So a change here matters only to the hosts of sources with that value.
 */
export interface Selector {
  readonly leaf: ValueSchema;
  readonly source: ValueSchema;
  readonly sourceAnchor: number;
}

export function depthOf(schema: NodeSchema): number {
  return ancestryOf(schema).length;
}

export function hostPlace(schema: NodeSchema): Place {
  return { schema, anchor: depthOf(schema) };
}

export function samePlace(a: Place, b: Place): boolean {
  return (
    a.schema === b.schema &&
    a.anchor === b.anchor &&
    !a.inside === !b.inside &&
    a.selector?.leaf === b.selector?.leaf &&
    a.selector?.source === b.selector?.source &&
    a.selector?.sourceAnchor === b.selector?.sourceAnchor
  );
}

export function distinct(places: readonly Place[]): Place[] {
  const bySchema = new Map<NodeSchema, Place[]>();
  for (const place of places) {
    const others = bySchema.get(place.schema) ?? [];
    if (!others.some((other) => samePlace(other, place))) bySchema.set(place.schema, [...others, place]);
  }
  return [...bySchema.values()].flat();
}

/** @param ancestor undefined for the root */
export function ancestorOf({ schema, anchor, selector }: Place, ancestor: NodeSchema | undefined): Place {
  const target = ancestor ?? schemaOf(schema).root;
  // A key selects its whole entry. Above what was selected, every way down is open again.
  const selected = selector?.leaf.kind === 'leaf' && selector.leaf.isKey ? selector.leaf.parent : selector?.leaf;
  const isWithin = selected !== undefined && ancestryOf(target).includes(selected);
  return { schema: target, anchor: Math.min(anchor, depthOf(target)), selector: isWithin ? selector : undefined };
}

function holdsXml(schema: NodeSchema): boolean {
  return schema.kind === 'anydata' || schema.kind === 'anyxml';
}

function parents(place: Place): Place[] {
  const { schema } = place;
  if (place.inside) return [{ ...place, inside: false }, ...(holdsXml(schema) ? [place] : [])];
  return isDataSchema(schema) ? [ancestorOf(place, schema.parent)] : [];
}

function ancestors(place: Place): Place[] {
  return parents(place).flatMap((parent) => (parent.inside ? [parent] : [parent, ...ancestors(parent)]));
}

function children(place: Place): Place[] {
  if (holdsXml(place.schema)) return [{ ...place, inside: true }];
  if (place.inside) return [];
  if (isValueSchema(place.schema)) return [{ ...place, inside: true }];
  return childrenOf(place.schema)
    .filter((schema) => schema.config)
    .map((schema) => ({ ...place, schema }));
}

function descendants(place: Place): Place[] {
  return children(place).flatMap((child) => (child.inside ? [child] : [child, ...descendants(child)]));
}

export function alongAxis(axis: Axis, place: Place): Place[] {
  switch (axis) {
    case 'self':
      return [place];
    case 'parent':
      return parents(place);
    case 'ancestor':
      return ancestors(place);
    case 'ancestor-or-self':
      return [place, ...ancestors(place)];
    case 'child':
      return children(place);
    case 'descendant':
      return descendants(place);
    case 'descendant-or-self':
      return [place, ...descendants(place)];
    case 'following-sibling':
    case 'preceding-sibling':
      return parents(place).flatMap(children);
    case 'following':
    case 'preceding':
      return descendants(ancestorOf(place, undefined));
    case 'attribute':
    case 'namespace':
      return [{ ...place, inside: true }];
  }
}

export function passesTest(test: NodeTest, { schema, inside }: Place): boolean {
  if (inside || test.kind === 'node') return true;
  if (!isDataSchema(schema)) return false;
  if (test.kind === 'name') return schema.name === test.name && schema.module.ns === test.ns;
  return test.kind === 'wildcard' && (test.ns === undefined || test.ns === schema.module.ns);
}
