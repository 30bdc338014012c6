import type { Expression } from './ast.ts';

export type ValueType = 'node-set' | 'string' | 'number' | 'boolean';

export interface Signature {
  readonly returns: ValueType;
  readonly minArgs: number;
  readonly maxArgs: number;
  /** No other type converts to a node-set. No function wants one anywhere but first. */
  readonly takesNodeSet: boolean;
}

function ofValues(returns: ValueType, minArgs: number, maxArgs: number = minArgs): Signature {
  return { returns, minArgs, maxArgs, takesNodeSet: false };
}

function ofNodes(returns: ValueType, minArgs: number, maxArgs: number = minArgs): Signature {
  return { returns, minArgs, maxArgs, takesNodeSet: true };
}

export const SIGNATURES = {
  // XPath 1.0 §4.1
  last: ofValues('number', 0),
  position: ofValues('number', 0),
  count: ofNodes('number', 1),
  id: ofValues('node-set', 1),
  'local-name': ofNodes('string', 0, 1),
  'namespace-uri': ofNodes('string', 0, 1),
  name: ofNodes('string', 0, 1),
  // §4.2
  string: ofValues('string', 0, 1),
  concat: ofValues('string', 2, Infinity),
  'starts-with': ofValues('boolean', 2),
  contains: ofValues('boolean', 2),
  'substring-before': ofValues('string', 2),
  'substring-after': ofValues('string', 2),
  substring: ofValues('string', 2, 3),
  'string-length': ofValues('number', 0, 1),
  'normalize-space': ofValues('string', 0, 1),
  translate: ofValues('string', 3),
  // §4.3
  boolean: ofValues('boolean', 1),
  not: ofValues('boolean', 1),
  true: ofValues('boolean', 0),
  false: ofValues('boolean', 0),
  lang: ofValues('boolean', 1),
  // §4.4
  number: ofValues('number', 0, 1),
  sum: ofNodes('number', 1),
  floor: ofValues('number', 1),
  ceiling: ofValues('number', 1),
  round: ofValues('number', 1),
  // RFC 7950 §10
  current: ofValues('node-set', 0),
  're-match': ofValues('boolean', 2),
  deref: ofNodes('node-set', 1),
  'derived-from': ofNodes('boolean', 2),
  'derived-from-or-self': ofNodes('boolean', 2),
  'enum-value': ofNodes('number', 1),
  'bit-is-set': ofNodes('boolean', 2),
} as const satisfies Record<string, Signature>;

export type FunctionName = keyof typeof SIGNATURES;

export function isFunctionName(name: string): name is FunctionName {
  return Object.hasOwn(SIGNATURES, name);
}

/** With no variables, the type of every expression is known before it is evaluated. */
export function typeOf(expression: Expression): ValueType {
  switch (expression.kind) {
    case 'path':
    case 'union':
    case 'filter':
      return 'node-set';
    case 'or':
    case 'and':
    case 'comparison':
      return 'boolean';
    case 'arithmetic':
    case 'negation':
    case 'number':
      return 'number';
    case 'literal':
      return 'string';
    case 'group':
      return typeOf(expression.inner);
    case 'call':
      return SIGNATURES[expression.name].returns;
  }
}
