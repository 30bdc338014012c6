import type { XmlElement } from '../xml/element.ts';
import type {
  Annotation,
  AnySchema,
  DataSchema,
  LeafListSchema,
  LeafSchema,
  ListSchema,
  ParentSchema,
} from '../yang/schema.ts';
import type { Value } from '../yang/types.ts';
import type { KeyedList } from './keyed-list.ts';

/**
 * The data tree is immutable, and versions share whatever did not change.
 * It stores no default value, no empty list and no empty non-presence container.
 */
export type DataNode = InnerNode | LeafNode | AnyNode;

/** What a parent holds for one child of its schema. */
export type Member = DataNode | Collection;

/** RFC 7952 metadata. It is no part of a node's value, so a diff ignores it. */
export type Annotations = ReadonlyMap<Annotation, Value>;

/** A datastore's root, a container, a list entry, or the body of an operation or notification. */
export interface InnerNode {
  readonly kind: 'inner';
  readonly schema: ParentSchema;
  readonly members: ReadonlyMap<DataSchema, Member>;
  readonly annotations?: Annotations;
}

/** A leaf, or one entry of a leaf-list. */
export interface LeafNode {
  readonly kind: 'leaf';
  readonly schema: LeafSchema | LeafListSchema;
  readonly value: Value;
  readonly annotations?: Annotations;
}

export interface AnyNode {
  readonly kind: 'any';
  readonly schema: AnySchema;
  /** The node's own element, as it was parsed. */
  readonly xml: XmlElement;
  readonly annotations?: Annotations;
}

/** The entries of a list or leaf-list. */
export interface Collection {
  readonly kind: 'collection';
  readonly schema: ListSchema | LeafListSchema;
  readonly entries: KeyedList<InnerNode | LeafNode>;
}

export interface PathStep {
  readonly schema: DataSchema;
  /** For an entry: its key in the collection. */
  readonly key?: string;
  /** For an entry: the values of its keys, or a leaf-list's own value. */
  readonly keyValues?: readonly Value[];
}

/** Names one node from the root down. The empty path is the root. */
export type DataPath = readonly PathStep[];
