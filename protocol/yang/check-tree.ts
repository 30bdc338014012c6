import type { Compilation } from './compilation.ts';
import {
  type Draft,
  type DraftParent,
  describeDraft,
  findMandatory,
  isConfig,
  isDraft,
  isOperationOrNotification,
  keysOf,
  leavesNamedBy,
  lineageOf,
  maxElementsOf,
  minElementsOf,
  saysMandatory,
} from './draft.ts';
import { all, fail, first, placeOf, type Statement, splitName, versionOf } from './statement.ts';

/**
 * Checks the rules of RFC 7950 §7 that concern the finished tree.
 * @param placed false inside a grouping, where it is not yet known what is configuration
 */
export function checkTree(compilation: Compilation, parent: DraftParent, placed: boolean): void {
  if (parent.kind !== 'case') checkDistinct(parent.kind === 'choice' ? parent.children : sharingNames(parent));
  for (const node of parent.children) {
    checkCounts(node);
    if (placed) checkConfig(node);
    if (placed) checkAugmentIsOptional(node);
    if (node.kind === 'list') checkList(compilation, node, placed);
    if (node.kind === 'choice') checkDefaultCase(node);
    if (node.kind === 'action' || node.kind === 'notification') checkAncestors(node);
    checkTree(compilation, node, placed);
  }
}

/** §6.2.1: choices and cases open no namespace for the nodes inside them. */
function sharingNames(parent: DraftParent): Draft[] {
  return parent.children.flatMap((node) =>
    node.kind === 'choice' ? [node, ...node.children.flatMap(sharingNames)] : node,
  );
}

function checkDistinct(nodes: readonly Draft[]): void {
  const seen = new Map<string, Draft>();
  for (const node of nodes) {
    const key = `${node.module.name}:${node.name}`;
    const twin = seen.get(key);
    if (twin) fail(originOf(node), `the name "${node.name}" is already taken at ${placeOf(originOf(twin))}`);
    seen.set(key, node);
  }
}

/** The `uses` that brought the node in, since its own statement may be right elsewhere. */
function originOf(node: Draft): Statement {
  return node.placements.find(({ statement }) => statement.keyword === 'uses')?.statement ?? node.statement;
}

/** Of statements that conflict, blames the one that came last, which may be in a refine or a deviation. */
function lastOf(node: Draft, ...keywords: string[]): Statement {
  return node.properties.findLast(({ keyword }) => keywords.includes(keyword)) ?? node.statement;
}

function checkCounts(node: Draft): void {
  const min = minElementsOf(node);
  if (min > maxElementsOf(node))
    fail(lastOf(node, 'min-elements', 'max-elements'), `${describeDraft(node)} has min-elements above max-elements`);
  if ((min > 0 || saysMandatory(node)) && first(node.properties, 'default'))
    fail(
      lastOf(node, 'default', 'mandatory', 'min-elements'),
      `${describeDraft(node)} is mandatory and cannot have a default`,
    );
}

function checkConfig(node: Draft): void {
  const config = first(node.properties, 'config');
  if (config?.argument === 'true' && !isConfig(node) && !lineageOf(node).some(isOperationOrNotification))
    fail(config, `${describeDraft(node)} cannot be "config true" below a node that is "config false"`);
}

/** §7.17: clients that do not know the augmenting module must keep working. */
function checkAugmentIsOptional(node: Draft): void {
  const { parent, placements } = node;
  const augment = placements[0]?.statement;
  if (augment?.keyword !== 'augment' || !isDraft(parent) || parent.module === node.module) return;
  if (placements.some(({ when }) => when) && versionOf(augment) === '1.1') return;
  const mandatory = findMandatory(node, (next) => isConfig(next) && next.module === node.module);
  if (!mandatory) return;
  const cure = versionOf(augment) === '1.1' ? 'a "when"' : 'a "when" and "yang-version 1.1"';
  fail(augment, `adding the mandatory ${describeDraft(mandatory)} to another module needs ${cure}`);
}

function checkList(compilation: Compilation, list: Draft, placed: boolean): void {
  const key = first(list.properties, 'key');
  if (key) checkKeys(compilation, list, key, placed);
  else if (placed && isConfig(list) && lineageOf(list).every(({ supported }) => supported))
    fail(list.statement, `${describeDraft(list)} is configuration and needs a "key"`);
  for (const unique of all(list.properties, 'unique')) {
    const leaves = leavesNamedBy(compilation, list, unique);
    const holderOf = (leaf: Draft): Draft | undefined =>
      lineageOf(leaf).find((node) => node.kind === 'list' || isOperationOrNotification(node));
    if (leaves.some((leaf) => holderOf(leaf) !== list))
      fail(unique, 'unique cannot reach into a nested list, action or notification');
    if (new Set(leaves.map(isConfig)).size > 1) fail(unique, 'unique cannot mix configuration and state');
  }
}

function checkKeys(compilation: Compilation, list: Draft, statement: Statement, placed: boolean): void {
  const keys = keysOf(compilation, list);
  for (const [index, key] of keys.entries()) {
    const subject = `the key "${key.name}"`;
    if (keys.indexOf(key) !== index) fail(statement, `${subject} is named twice`);
    if (placed && isConfig(key) !== isConfig(list))
      fail(lastOf(key, 'config'), `${subject} must be configuration, as its list is`);
    if (versionOf(statement) === '1.1') {
      const conditions = [...key.properties, ...key.placements.flatMap((by) => by.statement.children)];
      const condition = first(conditions, 'when') ?? first(conditions, 'if-feature');
      if (condition) fail(condition, `${subject} cannot depend on "${condition.keyword}"`);
    } else if (compilation.types.resolve(lastOf(key, 'type')).type.kind === 'empty') {
      fail(key.statement, `${subject} has the type empty, which needs "yang-version 1.1"`);
    }
    if (!key.supported && lineageOf(list).every(({ supported }) => supported))
      fail(statement, `${subject} is removed by a feature or deviation, but its list is not`);
  }
}

export function defaultCaseOf(choice: Draft): Draft | undefined {
  const statement = first(choice.properties, 'default');
  if (!statement) return undefined;
  const { name } = splitName(statement.argument);
  const named = choice.children.filter((branch) => branch.name === name);
  return (
    named.find(({ module }) => module === choice.module) ??
    named[0] ??
    fail(statement, `${describeDraft(choice)} has no case "${name}"`)
  );
}

/** §7.9.3 */
function checkDefaultCase(choice: Draft): void {
  for (const node of defaultCaseOf(choice)?.children ?? []) {
    const mandatory = findMandatory(node, () => true);
    if (mandatory) fail(lastOf(choice, 'default'), `the default case holds the mandatory ${describeDraft(mandatory)}`);
  }
}

/** §7.15 and §7.16 */
function checkAncestors(node: Draft): void {
  for (const ancestor of lineageOf(node.parent)) {
    if (isOperationOrNotification(ancestor))
      fail(originOf(node), `${describeDraft(node)} cannot stand inside ${describeDraft(ancestor)}`);
    if (ancestor.kind === 'list' && !first(ancestor.properties, 'key'))
      fail(originOf(node), `${describeDraft(node)} cannot stand inside ${describeDraft(ancestor)}, which has no key`);
  }
}
