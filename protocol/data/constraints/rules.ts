import type { ChoiceSchema, DataSchema } from '../../yang/schema.ts';
import { memberTypesOf } from '../references.ts';
import { childrenOf, isCollectionSchema, isValueSchema, memoize, type NodeSchema } from '../schema-queries.ts';
import type { Rule } from './rule.ts';
import { choiceRule, countRule, mandatoryRule, whenRule } from './structure-rules.ts';
import { mustRule, referenceRule, requiresInstance, uniqueRule } from './value-rules.ts';

/** The constraints of RFC 7950 §8.1 that are checked on each instance of a schema node. */
export const rulesAt: (host: NodeSchema) => readonly Rule[] = memoize((host: NodeSchema) => [
  ...childrenOf(host).flatMap(rulesOnChild),
  ...('choices' in host ? withNested(host.choices).map(choiceRule) : []),
  ...(host.kind === 'list' ? host.uniques.map((leaves) => uniqueRule(host, leaves)) : []),
  ...(isValueSchema(host) && memberTypesOf(host.type).some(requiresInstance) ? [referenceRule(host)] : []),
  ...('musts' in host ? host.musts.map((must) => mustRule(host, must)) : []),
]);

function rulesOnChild(child: DataSchema): Rule[] {
  const rules = child.whens.length > 0 ? [whenRule(child)] : [];
  if (!isCollectionSchema(child)) {
    const isKey = child.kind === 'leaf' && child.isKey;
    if ('mandatory' in child && child.mandatory && !isKey) rules.push(mandatoryRule(child));
  } else if (child.minElements > 0 || child.maxElements < Infinity) {
    rules.push(countRule(child));
  }
  return rules;
}

function withNested(choices: readonly ChoiceSchema[]): ChoiceSchema[] {
  return choices.flatMap((choice) => [choice, ...choice.cases.flatMap((each) => withNested(each.choices))]);
}

/** Those of a node and of all below it. */
export const rulesWithin: (schema: NodeSchema) => readonly Rule[] = memoize((schema: NodeSchema) => [
  ...rulesAt(schema),
  ...childrenOf(schema).flatMap((child) => rulesWithin(child)),
]);
