import type { Expression, Step, XPath } from '../xpath/index.ts';
import type { DataSchema, LeafSchema } from '../yang/schema.ts';
import type { LeafrefType } from '../yang/types.ts';
import { ancestryOf, isDataSchema, memoize, type NodeSchema } from './schema-queries.ts';

/** `[key = operand]` on a list. */
export interface KeyFilter {
  readonly key: LeafSchema;
  readonly operand: Expression;
}

/** A leafref's path (RFC 7950 §9.9.2) in terms of the schema: up to a depth, then down to the target. */
export interface LeafrefRoute {
  readonly topDepth: number;
  readonly down: readonly DataSchema[];
  /** Each operand has the referring leaf as its context. */
  readonly filters: readonly { readonly key: LeafSchema; readonly operand: XPath }[];
}

/** Reads a predicate that compares one key of a list with something. */
export function keyFilterOf(list: NodeSchema, predicate: Expression): KeyFilter | undefined {
  if (list.kind !== 'list' || predicate.kind !== 'comparison') return undefined;
  const { first, rest } = predicate;
  const [second, third] = rest;
  if (second?.operator !== '=' || third || first.kind !== 'path' || first.start !== 'context') return undefined;
  const [step, further] = first.steps;
  if (step?.axis !== 'child' || step.test.kind !== 'name' || step.predicates.length > 0 || further) return undefined;
  const key = list.child(step.test.ns, step.test.name);
  return key?.kind === 'leaf' && key.isKey ? { key, operand: second.operand } : undefined;
}

const cachedRoute = memoize((type: LeafrefType) => ({ route: findRoute(type) }));

/** Undefined for a path that only XPath can follow, such as one that descends into an operation. */
export function leafrefRoute(type: LeafrefType): LeafrefRoute | undefined {
  return cachedRoute(type).route;
}

function findRoute({ path, target }: LeafrefType): LeafrefRoute | undefined {
  if (path.ast.kind !== 'path' || typeof path.ast.start !== 'string') return undefined;
  const steps: readonly Step[] = path.ast.steps.slice(path.ast.steps.findIndex((step) => step.axis !== 'parent'));
  const topDepth = ancestryOf(target).length - steps.length;
  const down = ancestryOf(target).slice(topDepth);
  if (topDepth < 0 || steps.some((step) => step.axis !== 'child') || !down.every(isDataSchema)) return undefined;
  const filters = down.flatMap((list, index) => steps[index]?.predicates.map((each) => keyFilterOf(list, each)) ?? []);
  if (!filters.every((filter) => filter !== undefined)) return undefined;
  return { topDepth, down, filters: filters.map(({ key, operand }) => ({ key, operand: { ...path, ast: operand } })) };
}
