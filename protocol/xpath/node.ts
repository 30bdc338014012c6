import type { Prefixes } from '../xml/element.ts';
import type { XPathScope } from './ast.ts';
import type { Budget } from './budget.ts';

export type NodeKind = 'root' | 'element' | 'attribute' | 'namespace' | 'text' | 'comment' | 'processing-instruction';

export interface ExpandedName {
  readonly ns: string;
  readonly name: string;
}

/** `[key = 'value']`, or `[. = 'value']` where `key` is 'self'. */
export interface KeyEquality {
  readonly key: ExpandedName | 'self';
  readonly value: string;
}

/**
 * A node of the XPath 1.0 data model; `N` is the implementing type. Nodes may be made on demand: two objects are the
 * same node if they and their ancestors agree in kind and `siblingOrder`. An evaluation stays within one tree.
 */
export interface XPathNode<N extends XPathNode<N>> {
  readonly kind: NodeKind;
  /** '' if it has none. */
  readonly ns: string;
  /** The local name, a processing instruction's target or a namespace node's prefix; otherwise ''. */
  readonly name: string;
  /** What name() puts before the local name. */
  readonly prefix?: string;
  /** Undefined for the root. */
  readonly parent: N | undefined;

  /**
   * In document order, and best made lazily. A leaf with a non-empty value has one text child.
   * Under `elementsOnly` the caller has no use for the other kinds, so they may be left out.
   */
  children(elementsOnly: boolean): Iterable<N>;
  attributes?(): Iterable<N>;
  namespaces?(): Iterable<N>;

  /**
   * Any number that grows in document order among the parent's children (or its attributes, or its namespaces);
   * gaps are fine. It is asked for only to sort, to merge and to walk the sibling, following and preceding axes,
   * but then often: a node for which it is costly should remember it.
   */
  siblingOrder(): number;

  /**
   * The string-value; or undefined for a root or inner element, whose children's are then joined.
   * Identities and instance identifiers are written with the expression's prefixes (RFC 7950 §9.10.3).
   */
  stringValue(prefixes: Prefixes): string | undefined;

  // Short cuts. Each may be absent or return undefined, and then the children are scanned.

  /** Exactly the child elements of that name, in document order. */
  childrenNamed?(ns: string, name: string): Iterable<N> | undefined;

  /** The one at `position` (a whole number from 1) among the child elements of that name, or none. */
  childAt?(ns: string, name: string, position: number): readonly N[] | undefined;

  /**
   * The child elements of that name for which all the equalities may hold, in document order. The predicates are
   * still tested on each, so one too many does no harm, and equalities on other leaves than keys can be ignored.
   * A value for an identityref may use any prefix of `scope` or none, or be what `stringValue` gave for another node.
   */
  childrenByKey?(
    ns: string,
    name: string,
    equalities: readonly KeyEquality[],
    scope: XPathScope,
  ): readonly N[] | undefined;

  // YANG's types (RFC 7950 §10). Each is absent, or gives undefined, false or nothing, for a node of another type.

  /** What a leafref or instance-identifier refers to, in any order. */
  deref?(budget: Budget): Iterable<N>;
  /** An identityref's value. */
  identity?(): ExpandedName | undefined;
  /** Whether an identityref's value has `base` among its direct or indirect bases. */
  isDerivedFrom?(base: ExpandedName): boolean;
  enumValue?(): number | undefined;
  isBitSet?(bit: string): boolean;
}

/** A node-set is an array in document order, without duplicates. */
export type XPathValue<N> = number | string | boolean | N[];
