import { type CallExpression, type Expression, operandsOf, type Step } from '../../xpath/index.ts';
import type { ChoiceSchema, DataSchema } from '../../yang/schema.ts';
import type { LeafrefType } from '../../yang/types.ts';
import { prefixUses } from '../key-lookup.ts';
import { keyFilterOf, leafrefRoute } from '../leafref-route.ts';
import { memberTypesOf } from '../references.ts';
import {
  casesAround,
  childrenOf,
  defaultsOf,
  isDataSchema,
  isTransparent,
  isValueSchema,
  mayBeImplicit,
} from '../schema-queries.ts';
import { alongAxis, ancestorOf, distinct, type Place, passesTest, type Selector, samePlace } from './places.ts';

/** A constraint's outcome may depend on the instances of a schema node at this place. */
export interface Read extends Place {
  readonly schema: DataSchema;
  /** More instances cannot break the constraint. */
  readonly minds: 'any change' | 'removal';
}

/** Functions that look at which nodes there are, not at their values. */
const BLIND_TO_VALUES: ReadonlySet<string> = new Set([
  'boolean',
  'not',
  'count',
  'name',
  'local-name',
  'namespace-uri',
]);
const DEFAULTING_TO_CONTEXT: ReadonlySet<string> = new Set(['string', 'string-length', 'normalize-space', 'number']);

/**
 * Collects what a constraint on configuration reads, by evaluating its expressions over the schema in place of data.
 * It may name too much, never too little.
 */
export class ReadSet {
  private readonly bySchema = new Map<DataSchema, Read[]>();
  private readonly explained: Place[] = [];

  get reads(): Read[] {
    return [...this.bySchema.values()].flat();
  }

  /** An expression whose value is taken as a boolean. */
  addCondition(condition: Expression, context: Place): void {
    this.evaluate(condition, [context], context);
  }

  addWhens(child: DataSchema | ChoiceSchema, parent: Place): void {
    for (const { condition, context } of child.whens) {
      const isOwn = context === 'self' && child.kind !== 'choice';
      this.addCondition(condition.ast, isOwn ? { ...parent, schema: child } : parent);
    }
  }

  /** Whether a child is stored. No change names a non-presence container, so its children speak for it. */
  addStored(child: DataSchema, parent: Place): void {
    const place = { ...parent, schema: child };
    if (!isTransparent(child)) this.record(place);
    else for (const grandchild of childrenOf(child)) this.addStored(grandchild, place);
  }

  /** Which instances of a node the accessible tree has, and a leaf's value. */
  addInstances(place: Place): void {
    const { schema } = place;
    if (!isDataSchema(schema) || !schema.config) return;
    this.record(place);
    if (!mayBeImplicit(schema) || (!schema.case && schema.whens.length === 0)) return;
    if (this.explained.some((other) => samePlace(other, place))) return;
    this.explained.push(place);
    const parent = ancestorOf(place, schema.parent);
    for (const { choice } of casesAround(schema)) {
      for (const member of choice.cases.flatMap((each) => each.members)) this.addStored(member, parent);
    }
    this.addWhens(schema, parent);
  }

  /** Follows a leafref. Only the targets that have the referrer's value matter, which is what keeps edits cheap. */
  addLeafref(type: LeafrefType, referrer: Place, minds: Read['minds']): Place[] {
    this.addValue(referrer);
    const route = leafrefRoute(type);
    if (!route || defaultsOf(type.target).length > 0 || !isValueSchema(referrer.schema)) {
      const targets = this.evaluate(type.path.ast, [referrer], referrer);
      for (const target of targets) this.addValue(target);
      return targets;
    }
    for (const { operand } of route.filters) this.evaluateValue(operand.ast, [referrer], referrer);
    const anchor = Math.min(referrer.anchor, route.topDepth);
    const selector: Selector = { leaf: type.target, source: referrer.schema, sourceAnchor: referrer.anchor };
    for (const schema of route.down) this.record({ schema, anchor, selector }, minds);
    return [{ schema: type.target, anchor, selector }];
  }

  private record(place: Place, minds: Read['minds'] = 'any change'): void {
    const { schema, anchor, selector } = place;
    if (!isDataSchema(schema) || !schema.config) return;
    const read: Read = { schema, anchor, selector, minds };
    const reads = this.bySchema.get(schema) ?? [];
    if (!reads.some((other) => other.minds === minds && samePlace(other, read)))
      this.bySchema.set(schema, [...reads, read]);
  }

  /** A string-value: a leaf's, or all that is below an inner node. Whoever led here has read that the node exists. */
  addValue(place: Place): void {
    const children = childrenOf(place.schema);
    const isRecorded = place.selector && place.selector.leaf === place.schema;
    if (children.length === 0 && !isRecorded) this.record(place);
    for (const schema of children) {
      this.addInstances({ ...place, schema });
      this.addValue({ ...place, schema });
    }
  }

  private evaluateValue(expression: Expression, contexts: readonly Place[], current: Place): void {
    for (const place of this.evaluate(expression, contexts, current)) this.addValue(place);
  }

  /** Where the nodes of a node-set may be; nowhere for other values. */
  private evaluate(expression: Expression, contexts: readonly Place[], current: Place): Place[] {
    switch (expression.kind) {
      case 'path': {
        const { start, steps } = expression;
        let places = typeof start === 'string' ? [...contexts] : this.evaluate(start, contexts, current);
        if (start === 'root') places = [ancestorOf(current, undefined)];
        for (const step of steps) places = this.evaluateStep(step, places, current);
        return places;
      }
      case 'filter': {
        const places = this.evaluate(expression.primary, contexts, current);
        for (const predicate of expression.predicates) this.evaluate(predicate, places, current);
        return places;
      }
      case 'call':
        return this.evaluateCall(expression, contexts, current);
      case 'group':
      case 'union':
        return distinct(operandsOf(expression).flatMap((operand) => this.evaluate(operand, contexts, current)));
      case 'or':
      case 'and':
        for (const operand of expression.operands) this.evaluate(operand, contexts, current);
        return [];
      default:
        for (const operand of operandsOf(expression)) this.evaluateValue(operand, contexts, current);
        return [];
    }
  }

  private evaluateCall({ name, args }: CallExpression, contexts: readonly Place[], current: Place): Place[] {
    if (name === 'current') return [current];
    const places = args.flatMap((arg) => this.evaluate(arg, contexts, current));
    if (name === 'deref') return distinct(places.flatMap((place) => this.dereference(place)));
    const valued = args.length === 0 && DEFAULTING_TO_CONTEXT.has(name) ? contexts : places;
    if (!BLIND_TO_VALUES.has(name)) for (const place of valued) this.addValue(place);
    return [];
  }

  private dereference(place: Place): Place[] {
    if (!isValueSchema(place.schema)) return [];
    return memberTypesOf(place.schema.type).flatMap((type) => {
      if (type.kind === 'leafref') return this.addLeafref(type, place, 'any change');
      if (type.kind !== 'instance-identifier') return [];
      const everywhere = alongAxis('descendant', ancestorOf(place, undefined));
      for (const each of everywhere) this.addInstances(each);
      return everywhere;
    });
  }

  private evaluateStep({ axis, test, predicates }: Step, contexts: readonly Place[], current: Place): Place[] {
    const reached = distinct(contexts.flatMap((context) => alongAxis(axis, context)));
    const places = reached
      .filter((place) => passesTest(test, place))
      .map((place) => ({ ...place, selector: this.selectorOf(place, predicates[0], current) ?? place.selector }));
    if (axis === 'child' || axis.endsWith('sibling')) {
      for (const place of places) this.addInstances(place);
    } else if (axis.startsWith('descendant') || axis === 'following' || axis === 'preceding') {
      // A change names only its topmost node, which may be one that the test passes over.
      for (const place of reached) this.addInstances(place);
    }
    for (const predicate of predicates) this.evaluate(predicate, places, current);
    return places;
  }

  /** Recognises `list[key = current()/some/leaf]`. */
  private selectorOf(list: Place, predicate: Expression | undefined, current: Place): Selector | undefined {
    const filter = predicate && !list.inside ? keyFilterOf(list.schema, predicate) : undefined;
    if (!filter || !startsAtCurrent(filter.operand) || prefixUses(filter.key.type).size > 0) return undefined;
    const [source, another] = this.evaluate(filter.operand, [], current);
    if (!source || another || source.inside || !isValueSchema(source.schema)) return undefined;
    if (prefixUses(source.schema.type).size > 0) return undefined;
    return { leaf: filter.key, source: source.schema, sourceAnchor: source.anchor };
  }
}

function startsAtCurrent(expression: Expression): boolean {
  if (expression.kind === 'path') return typeof expression.start !== 'string' && startsAtCurrent(expression.start);
  return expression.kind === 'call' && expression.name === 'current';
}
