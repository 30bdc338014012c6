import type { Prefixes } from '../xml/element.ts';
import type { FunctionName } from './signatures.ts';

/** What gives the names in an expression their meaning. */
export interface XPathScope {
  /** The binding of '' is ignored: XPath 1.0 §2.3 keeps the XML default namespace away from names. */
  readonly prefixes: Prefixes;
  /** The namespace of unprefixed element names (RFC 7950 §6.4.1). Without it they are in no namespace. */
  readonly defaultNamespace?: string | undefined;
  /**
   * The namespace of unprefixed identities, if it is not `defaultNamespace`. They belong to the module that holds
   * the expression (RFC 7950 §10.4.1), while element names follow a grouping to the module that uses it.
   */
  readonly identityNamespace?: string | undefined;
}

export interface XPath extends XPathScope {
  readonly text: string;
  readonly ast: Expression;
}

export const AXES = [
  'ancestor',
  'ancestor-or-self',
  'attribute',
  'child',
  'descendant',
  'descendant-or-self',
  'following',
  'following-sibling',
  'namespace',
  'parent',
  'preceding',
  'preceding-sibling',
  'self',
] as const;

export type Axis = (typeof AXES)[number];

export interface NameTest {
  readonly kind: 'name';
  /** '' for no namespace. */
  readonly ns: string;
  readonly name: string;
  /** As written; '' if there was none. */
  readonly prefix: string;
}

export type NodeTest =
  | NameTest
  /** `*`, or `prefix:*` if it has a namespace. */
  | { readonly kind: 'wildcard'; readonly ns: string | undefined }
  | { readonly kind: 'node' | 'text' | 'comment' }
  | { readonly kind: 'processing-instruction'; readonly target: string | undefined };

export interface Step {
  readonly axis: Axis;
  readonly test: NodeTest;
  readonly predicates: readonly Expression[];
  /** True unless the axis is spelled out: `name`, `@name`, `.`, `..`, and the step that `//` stands for. */
  readonly abbreviated: boolean;
}

export interface PathExpression {
  readonly kind: 'path';
  /** An expression for the likes of `current()/..`. */
  readonly start: 'root' | 'context' | Expression;
  readonly steps: readonly Step[];
}

export type ComparisonOperator = '=' | '!=' | '<' | '<=' | '>' | '>=';
export type ArithmeticOperator = '+' | '-' | '*' | 'div' | 'mod';

/** Operators of one precedence, applied from the left. A list, so that a long chain does not make a deep tree. */
export interface Chain<Kind, Operator> {
  readonly kind: Kind;
  readonly first: Expression;
  readonly rest: readonly { readonly operator: Operator; readonly operand: Expression }[];
}

export interface CallExpression {
  readonly kind: 'call';
  readonly name: FunctionName;
  readonly args: readonly Expression[];
}

export type Expression =
  | PathExpression
  | CallExpression
  | Chain<'comparison', ComparisonOperator>
  | Chain<'arithmetic', ArithmeticOperator>
  | { readonly kind: 'or' | 'and' | 'union'; readonly operands: readonly Expression[] }
  | { readonly kind: 'negation'; readonly operand: Expression }
  /** Parentheses. */
  | { readonly kind: 'group'; readonly inner: Expression }
  | { readonly kind: 'filter'; readonly primary: Expression; readonly predicates: readonly Expression[] }
  | { readonly kind: 'literal'; readonly value: string }
  | { readonly kind: 'number'; readonly value: number };

/** The direct parts that are evaluated in the same context as the whole. Predicates are not: each has its own. */
export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'path':
      return typeof expression.start === 'string' ? [] : [expression.start];
    case 'call':
      return expression.args;
    case 'comparison':
    case 'arithmetic':
      return [expression.first, ...expression.rest.map(({ operand }) => operand)];
    case 'or':
    case 'and':
    case 'union':
      return expression.operands;
    case 'negation':
      return [expression.operand];
    case 'group':
      return [expression.inner];
    case 'filter':
      return [expression.primary];
    case 'literal':
    case 'number':
      return [];
  }
}
