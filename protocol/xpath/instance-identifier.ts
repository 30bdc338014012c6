import type { Prefixes } from '../xml/element.ts';
import type { Expression, NameTest, Step } from './ast.ts';
import { excerpt, XPathError } from './error.ts';
import type { ExpandedName } from './node.ts';
import { compileXPath } from './parse.ts';

export type InstancePredicate =
  | { readonly kind: 'key'; readonly ns: string; readonly name: string; readonly value: string }
  /** `[.='value']` */
  | { readonly kind: 'value'; readonly value: string }
  | { readonly kind: 'position'; readonly position: number };

export interface InstanceStep extends ExpandedName {
  /** Equalities for different keys, or else at most one predicate. */
  readonly predicates: readonly InstancePredicate[];
}

export interface InstanceIdentifierOptions {
  /** Also accepts a concat() of literals as a value, which is outside the grammar but is what `quoteLiteral` needs. */
  readonly allowConcat?: boolean;
  /** Also accepts a number without quotes as a value, as RFC 5717 does and YANG does not. */
  readonly allowNumbers?: boolean;
  /**
   * What a name without a prefix means. By default an error (RFC 7950 §9.13.2). With 'inherit' it is in the namespace
   * of the node above (RFC 7951 §6.11), and with 'no-namespace' in none, as in plain XPath.
   */
  readonly unprefixed?: 'refuse' | 'inherit' | 'no-namespace';
}

/**
 * Reads an instance identifier (RFC 7950 §9.13, RFC 5717 §1.1) without a schema; `/` has no steps.
 * Throws XPathError, whose reason is 'instance-identifier' if the text is some other kind of XPath.
 */
export function parseInstanceIdentifier(
  text: string,
  prefixes: Prefixes,
  options: InstanceIdentifierOptions = {},
): InstanceStep[] {
  const { ast } = compileXPath(text, { prefixes });
  if (ast.kind !== 'path' || ast.start !== 'root') refuse('it is not an absolute path');
  const steps: InstanceStep[] = [];
  for (const step of ast.steps) {
    const test = plainName(step) ?? refuse(`step ${steps.length + 1} is not a plain name`);
    const name = expand(test, steps.at(-1), options);
    const predicates = step.predicates.map((predicate) => readPredicate(predicate, name, options));
    if (predicates.length > 1) checkDistinctKeys(predicates, name);
    steps.push({ ...name, predicates });
  }
  return steps;
}

/** An expression for a string. XPath 1.0 has no escapes, so a value with both kinds of quote becomes a concat(). */
export function quoteLiteral(value: string): string {
  if (!value.includes("'")) return `'${value}'`;
  if (!value.includes('"')) return `"${value}"`;
  return `concat(${Array.from(value.matchAll(/'+|[^']+/g), ([part]) => quoteLiteral(part)).join(', ')})`;
}

function refuse(problem: string): never {
  throw new XPathError('instance-identifier', `not an instance identifier: ${problem}`);
}

function plainName({ axis, abbreviated, test }: Step): NameTest | undefined {
  return axis === 'child' && abbreviated && test.kind === 'name' ? test : undefined;
}

function expand(test: NameTest, above: ExpandedName | undefined, options: InstanceIdentifierOptions): ExpandedName {
  const { ns, name, prefix } = test;
  if (prefix !== '' || options.unprefixed === 'no-namespace') return { ns, name };
  if (above && options.unprefixed === 'inherit') return { ns: above.ns, name };
  throw new XPathError('prefix', `the name ${excerpt(name)} has no prefix`);
}

function readPredicate(
  predicate: Expression,
  owner: ExpandedName,
  options: InstanceIdentifierOptions,
): InstancePredicate {
  if (predicate.kind === 'number' && Number.isSafeInteger(predicate.value) && predicate.value > 0) {
    return { kind: 'position', position: predicate.value };
  }
  if (predicate.kind === 'comparison' && predicate.rest.length === 1 && predicate.rest[0]?.operator === '=') {
    const step = onlyStep(predicate.first);
    const value = readValue(predicate.rest[0].operand, options);
    if (step && value !== undefined) {
      if (step.axis === 'self' && step.abbreviated) return { kind: 'value', value };
      const key = plainName(step);
      if (key) return { kind: 'key', ...expand(key, owner, options), value };
    }
  }
  return refuse(`a predicate of ${excerpt(owner.name)} is not [key='value'], [.='value'] or a position`);
}

function onlyStep(expression: Expression): Step | undefined {
  if (expression.kind !== 'path' || expression.start !== 'context' || expression.steps.length !== 1) return undefined;
  return expression.steps.find((step) => step.predicates.length === 0);
}

function readValue(expression: Expression, options: InstanceIdentifierOptions): string | undefined {
  if (expression.kind === 'literal') return expression.value;
  if (expression.kind === 'number' && options.allowNumbers) return String(expression.value);
  if (!options.allowConcat || expression.kind !== 'call' || expression.name !== 'concat') return undefined;
  const parts = expression.args.map((arg) => (arg.kind === 'literal' ? arg.value : undefined));
  return parts.includes(undefined) ? undefined : parts.join('');
}

function checkDistinctKeys(predicates: readonly InstancePredicate[], owner: ExpandedName): void {
  const keys = predicates.filter((predicate) => predicate.kind === 'key');
  if (new Set(keys.map(({ ns, name }) => `${name} ${ns}`)).size < predicates.length) {
    refuse(`${excerpt(owner.name)} has several predicates, but not for different keys`);
  }
}
