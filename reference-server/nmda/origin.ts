import type { Cursor } from '../../protocol/data/cursor.ts';
import type { Annotations } from '../../protocol/data/node.ts';
import { isDataSchema, isTransparent } from '../../protocol/data/schema-queries.ts';
import type { Schema } from '../../protocol/yang/schema.ts';
import type { Value } from '../../protocol/yang/types.ts';
import { identityOf, isDerivedFrom, parseValue } from '../../protocol/yang/values.ts';
import type { Parameters } from '../core/parameters.ts';
import { annotating, both, type ReadPlan } from '../read/read.ts';

/** Where configuration in the operational datastore comes from (RFC 8342 §5.3.4). Here: a client, or a default. */
export class Origins {
  private readonly intended: Annotations;
  private readonly default: Annotations;

  constructor(schema: Schema) {
    const annotation = schema.modules.get('ietf-origin')?.annotations.get('origin');
    if (!annotation) throw new Error('ietf-origin is not loaded.');
    const context = { prefixes: { '': annotation.module.ns }, schema };
    this.intended = new Map([[annotation, parseValue(annotation.type, 'intended', context)]]);
    this.default = new Map([[annotation, parseValue(annotation.type, 'default', context)]]);
  }

  shape(plan: ReadPlan, parameters: Parameters): ReadPlan {
    const wanted = parameters.values('origin-filter');
    const unwanted = parameters.values('negated-origin-filter');
    const passes = (node: Cursor): boolean => {
      const [origin] = this.of(node)?.values() ?? [];
      if (!origin) return !isTransparent(node.schema);
      return wanted.length > 0 ? isAmong(origin, wanted) : !isAmong(origin, unwanted);
    };
    const filtered = wanted.length + unwanted.length > 0 ? { ...plan, keeps: both(plan.keeps, passes) } : plan;
    return parameters.has('with-origin') ? annotating(filtered, (node) => this.unlessInherited(node)) : filtered;
  }

  /** State and non-presence containers have none. */
  private of({ schema, isImplicit }: Cursor): Annotations | undefined {
    if (!isDataSchema(schema) || !schema.config || isTransparent(schema)) return undefined;
    return isImplicit ? this.default : this.intended;
  }

  private unlessInherited(node: Cursor): Annotations | undefined {
    const origin = this.of(node);
    return node.parent && origin === this.of(node.parent) ? undefined : origin;
  }
}

function isAmong(origin: Value, bases: readonly Value[]): boolean {
  const identity = identityOf(origin);
  return bases.map(identityOf).some((base) => identity && base && (identity === base || isDerivedFrom(identity, base)));
}
