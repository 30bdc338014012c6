export type * from './ast.ts';
export { operandsOf } from './ast.ts';
export { Budget, DEFAULT_STEPS } from './budget.ts';
export { XPathError, type XPathErrorReason } from './error.ts';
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
export { type RewriteOptions, rewritePrefixes } from './rewrite-prefixes.ts';
export { type FunctionName, typeOf, type ValueType } from './signatures.ts';
