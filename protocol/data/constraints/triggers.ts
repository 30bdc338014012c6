import type { DataSchema } from '../../yang/schema.ts';
import type { Value } from '../../yang/types.ts';
import { type Cursor, cursorAt } from '../cursor.ts';
import type { Change } from '../diff.ts';
import { visitChangedValues } from '../entry-index.ts';
import type { DataPath } from '../node.ts';
import { pathKey } from '../path.ts';
import { instanceStepsOf, readingsOf } from '../references.ts';
import {
  ancestryOf,
  isDataSchema,
  isValueSchema,
  mayBeImplicit,
  memoize,
  type NodeSchema,
  routeBetween,
  type ValueSchema,
} from '../schema-queries.ts';
import { instancesAlong, ValueSearch } from '../value-search.ts';
import { ancestorOf, hostPlace } from './places.ts';
import { type Read, ReadSet } from './reads.ts';
import type { Rule } from './rule.ts';

/** For each rule, the subtrees in which it is due to be checked. */
export class Agenda {
  readonly scopes = new Map<Rule, Map<string, DataPath>>();

  add(rule: Rule, scope: DataPath): void {
    const scopes = this.scopes.get(rule) ?? new Map<string, DataPath>();
    this.scopes.set(rule, scopes.set(pathKey(scope), scope));
  }

  /** Takes a rule off the agenda, and gives the instances of its host that were due. */
  *take(rule: Rule, root: Cursor): Iterable<Cursor> {
    const scopes = this.scopes.get(rule)?.values() ?? [];
    this.scopes.delete(rule);
    for (const scope of scopes) {
      const top = cursorAt(root, scope);
      if (top) yield* instancesAlong(top, routeBetween(top.schema, rule.host));
    }
  }
}

interface Trigger extends Read {
  readonly rule: Rule;
}

/** The rules on configuration, by the schema nodes that they read. */
export class Triggers {
  private readonly bySchema = new Map<DataSchema, Trigger[]>();
  private readonly instanceRules: readonly Rule[];

  constructor(rules: readonly Rule[]) {
    this.instanceRules = rules.filter((rule) => rule.followsInstanceIdentifiers);
    for (const rule of rules) {
      for (const read of readsOf(rule)) {
        const triggers = this.bySchema.get(read.schema) ?? [];
        triggers.push({ ...read, rule });
        this.bySchema.set(read.schema, triggers);
      }
    }
  }

  /**
   * Adds what the changes may have broken, except inside the nodes that they created.
   * @param root the accessible tree after the changes
   */
  schedule(changes: readonly Change[], root: Cursor, agenda: Agenda): void {
    const searched = new Map<Trigger, Set<string>>();
    for (const change of changes) {
      const schema = change.path.at(-1)?.schema;
      for (const trigger of (schema && this.bySchema.get(schema)) ?? []) {
        if (concerns(trigger, change)) scheduleTrigger(trigger, change, root, agenda, searched);
      }
    }
    if (changes.length > 0) for (const rule of this.instanceRules) scheduleInstanceRule(rule, changes, root, agenda);
  }
}

function readsOf(rule: Rule): Read[] {
  const reads = new ReadSet();
  let place = hostPlace(rule.host);
  rule.describeReads(reads, place);
  // An implicit host can appear, and then be in the wrong, without any change that names it.
  for (let schema = rule.host; isDataSchema(schema) && mayBeImplicit(schema); schema = schema.parent) {
    place = ancestorOf(place, schema.parent);
    reads.addInstances({ ...place, schema });
  }
  return reads.reads;
}

function concerns({ anchor, minds }: Trigger, { kind, path }: Change): boolean {
  if (kind === 'update') return true;
  const isHostInside = anchor >= path.length;
  return !isHostInside && (minds === 'any change' || kind === 'delete');
}

function scheduleTrigger(
  trigger: Trigger,
  change: Change,
  root: Cursor,
  agenda: Agenda,
  searched: Map<Trigger, Set<string>>,
): void {
  const { rule, anchor, selector } = trigger;
  const scope = change.path.slice(0, anchor);
  const texts = selector && textsTouched(change, selector.leaf);
  if (!selector || !texts) {
    agenda.add(rule, scope);
    return;
  }
  const top = cursorAt(root, scope.slice(0, selector.sourceAnchor));
  const done = searched.get(trigger) ?? new Set<string>();
  searched.set(trigger, done);
  for (const text of texts) {
    const search = `${pathKey(scope)} ${text}`;
    if (!top || done.has(search)) continue;
    done.add(search);
    for (const source of referrerSearch(selector.source).find(top, text)) {
      agenda.add(rule, source.path.slice(0, selector.sourceAnchor));
    }
  }
}

/** The values of a leaf that a change is about: the key of an entry above it, or those in it. Undefined if neither. */
function textsTouched({ path, before, after, kind }: Change, leaf: ValueSchema): Iterable<string> | undefined {
  if (leaf.kind === 'leaf' && leaf.isKey && leaf.parent.kind === 'list') {
    const key = path.find((step) => step.schema === leaf.parent)?.keyValues?.[leaf.parent.keys.indexOf(leaf)];
    if (key) return [key.text];
  }
  const schema = path.at(-1)?.schema;
  if (!schema || !ancestryOf(leaf).includes(schema)) return undefined;
  const texts = new Set<string>();
  const route = routeBetween(schema, leaf);
  visitChangedValues(kind === 'move' ? undefined : before, after, route, (value) => texts.add(value.text));
  return texts;
}

/** By its text, and by what each member of a union makes of that. */
const referrerSearch = memoize(
  (leaf: ValueSchema) =>
    new ValueSearch(leaf, (value) => [
      ...new Set([value.text, ...readingsOf(leaf, value).map((reading) => reading.value.text)]),
    ]),
);

/** The term of an instance identifier whose target can vanish without a deletion at or above it. */
const UNSTEADY = 'unsteady';

/** By the path of its target and of each of the target's ancestors. */
const instanceIdentifierSearch = memoize(
  (leaf: ValueSchema) =>
    new ValueSearch(leaf, (value) =>
      readingsOf(leaf, value).flatMap((reading) =>
        reading.type.kind === 'instance-identifier' ? targetTerms(leaf, reading.value) : [],
      ),
    ),
);

function targetTerms(leaf: NodeSchema, value: Value): string[] {
  const steps = instanceStepsOf(leaf, value) ?? [];
  const terms = steps.map((_, depth) => pathKey(steps.slice(0, depth + 1)));
  const tail = steps.slice(steps.findLastIndex(({ schema }) => !mayBeImplicit(schema)) + 1);
  const isUnsteady =
    steps.some((step) => step.position !== undefined) ||
    tail.some(({ schema }) => schema.kind === 'leaf-list' || schema.case || schema.whens.length > 0);
  return isUnsteady ? [...terms, UNSTEADY] : terms;
}

function scheduleInstanceRule(rule: Rule, changes: readonly Change[], root: Cursor, agenda: Agenda): void {
  if (!isValueSchema(rule.host)) return;
  const deleted = changes.flatMap(({ kind, path }) => (kind === 'delete' ? [pathKey(path)] : []));
  for (const term of [UNSTEADY, ...deleted]) {
    for (const referrer of instanceIdentifierSearch(rule.host).find(root, term)) agenda.add(rule, referrer.path);
  }
}
