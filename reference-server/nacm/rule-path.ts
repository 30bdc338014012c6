import type { DataPath, PathStep } from '../../protocol/data/node.ts';
import { schemaOf } from '../../protocol/data/schema-queries.ts';
import { NO_PREFIXES } from '../../protocol/xml/element.ts';
import type { InstancePredicate, InstanceStep } from '../../protocol/xpath/index.ts';
import type { Value } from '../../protocol/yang/types.ts';
import { parseValue, ValueError } from '../../protocol/yang/values.ts';

/** Whether a rule's path names the node or an ancestor of it. A key that the rule leaves out matches every entry. */
export function pathMatches(steps: readonly InstanceStep[], written: Value, path: DataPath): boolean {
  return steps.every(({ ns, name, predicates }, depth) => {
    const step = path[depth];
    if (step?.schema.name !== name || step.schema.module.ns !== ns) return false;
    return predicates.every((predicate) => holds(predicate, step, written));
  });
}

function holds(
  predicate: InstancePredicate,
  { schema, keyValues = [] }: PathStep,
  { prefixes = NO_PREFIXES }: Value,
): boolean {
  if (predicate.kind === 'position') return false;
  const keys = schema.kind === 'list' ? schema.keys : schema.kind === 'leaf-list' ? [schema] : [];
  const index = keys.findIndex((key) => (predicate.kind === 'key' ? key.name === predicate.name : key === schema));
  const [key, held] = [keys[index], keyValues[index]];
  if (!key || !held) return false;
  if (held.text === predicate.value) return true;
  try {
    // A rule must not be dodged because it spells a key in another way than the canonical one.
    return held.text === parseValue(key.type, predicate.value, { prefixes, schema: schemaOf(key) }).text;
  } catch (error) {
    if (error instanceof ValueError) return false;
    throw error;
  }
}
