export type * from './ast.ts';
export { operandsOf } from './ast.ts';
export { Budget, DEFAULT_STEPS } from './budget.ts';
export { formatNumber, parseNumber, toBoolean, toNumber, toText } from './convert.ts';
export { XPathError, type XPathErrorReason } from './error.ts';
export { type EvaluateOptions, evaluateXPath, selectNodes, testXPath } from './evaluate.ts';
export {
  type InstanceIdentifierOptions,
  type InstancePredicate,
  type InstanceStep,
  parseInstanceIdentifier,
  quoteLiteral,
} from './instance-identifier.ts';
export { resolveIdentity } from './names.ts';
export type * from './node.ts';
export { compileXPath } from './parse.ts';
export { compilePattern, type Pattern, PatternError } from './pattern.ts';
export { type RewriteOptions, rewritePrefixes } from './rewrite-prefixes.ts';
export { type FunctionName, typeOf, type ValueType } from './signatures.ts';
