import type { Prefixes } from '../xml/element.ts';
import type { XPath } from '../xpath/index.ts';
import type { Identity, LeafListSchema, LeafSchema } from './schema.ts';

/** What a module asks a server to report when a restriction is broken (RFC 7950 §7.5.4). */
export interface Restriction {
  readonly errorMessage: string | undefined;
  readonly errorAppTag: string | undefined;
}

/** Both ends belong to it. */
export interface Interval {
  readonly min: bigint;
  readonly max: bigint;
}

/** A `range` or `length`. A derived type can only narrow one, so the last one stated is the whole truth. */
export interface Bounds extends Restriction {
  /** Ascending and disjoint. For decimal64, in units of the last fraction digit. */
  readonly intervals: readonly Interval[];
  /** For messages, with `min` and `max` replaced by numbers. */
  readonly text: string;
}

export interface PatternRestriction extends Restriction {
  /** The XML Schema regular expression. */
  readonly source: string;
  readonly inverted: boolean;
  /** Whether the whole text matches `source`, whatever `inverted` says. */
  readonly matches: (text: string) => boolean;
}

interface TypeBase {
  /** The typedefs it derives from, nearest first, each as `module:name`. */
  readonly typedefs: readonly string[];
}

export type IntegerKind = 'int8' | 'int16' | 'int32' | 'int64' | 'uint8' | 'uint16' | 'uint32' | 'uint64';

export interface IntegerType extends TypeBase {
  readonly kind: IntegerKind;
  readonly range: Bounds;
}

export interface DecimalType extends TypeBase {
  readonly kind: 'decimal64';
  readonly fractionDigits: number;
  readonly range: Bounds;
}

export interface StringType extends TypeBase {
  readonly kind: 'string';
  /** In characters. */
  readonly length: Bounds;
  /** All must hold: its own and those of its typedefs. */
  readonly patterns: readonly PatternRestriction[];
}

export interface BinaryType extends TypeBase {
  readonly kind: 'binary';
  /** In octets. */
  readonly length: Bounds;
}

export interface BooleanType extends TypeBase {
  readonly kind: 'boolean';
}

export interface EmptyType extends TypeBase {
  readonly kind: 'empty';
}

export interface EnumerationType extends TypeBase {
  readonly kind: 'enumeration';
  /** Name to value, without those that a feature switches off. */
  readonly enums: ReadonlyMap<string, number>;
}

export interface BitsType extends TypeBase {
  readonly kind: 'bits';
  /** Name to position, in order of position, without those that a feature switches off. */
  readonly bits: ReadonlyMap<string, number>;
}

export interface IdentityrefType extends TypeBase {
  readonly kind: 'identityref';
  /** A value derives from all of them. */
  readonly bases: readonly Identity[];
}

export interface InstanceIdentifierType extends TypeBase {
  readonly kind: 'instance-identifier';
  readonly requireInstance: boolean;
}

export interface LeafrefType extends TypeBase {
  readonly kind: 'leafref';
  /** Its context node is the leaf that has this type. */
  readonly path: XPath;
  /** May be a leafref itself, but never in a circle. */
  readonly target: LeafSchema | LeafListSchema;
  readonly requireInstance: boolean;
}

export interface UnionType extends TypeBase {
  readonly kind: 'union';
  /** In the order in which they are tried. Nested unions are flattened. */
  readonly members: readonly Exclude<Type, UnionType>[];
}

/** The types that a value itself can have: a union or leafref only points to one of these. */
export type ValueType =
  | IntegerType
  | DecimalType
  | StringType
  | BinaryType
  | BooleanType
  | EmptyType
  | EnumerationType
  | BitsType
  | IdentityrefType
  | InstanceIdentifierType;

export type Type = ValueType | LeafrefType | UnionType;

export interface Value {
  /** Canonical, so two values of one leaf are equal exactly if their texts are. */
  readonly text: string;
  /** The type that matched: the member of a union, the type of a leafref's target. Never a union or leafref. */
  readonly type: Type;
  /** For identities, instance identifiers and XPath: binds the prefixes in `text`, which are module names. */
  readonly prefixes?: Prefixes;
}

/** @param typedef such as `ietf-yang-types:date-and-time` */
export function derivesFromTypedef(type: Type, typedef: string): boolean {
  return type.typedefs.includes(typedef);
}
