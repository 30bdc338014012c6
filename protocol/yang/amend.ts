import type { Compilation } from './compilation.ts';
import { type Draft, describeDraft } from './draft.ts';
import { RULES } from './grammar-rules.ts';
import { all, fail, first, isExtension, type Statement, versionOf } from './statement.ts';
import { quote } from './value-error.ts';

/** These have a value even where no statement gives one, so a deviation can always replace them. */
const IMPLICIT: readonly string[] = ['config', 'mandatory', 'min-elements', 'max-elements'];

/** RFC 7950 §7.13.2. */
export function refine({ features }: Compilation, target: Draft, statement: Statement): void {
  checkApplicable(target, statement);
  const accumulates = (change: Statement): boolean =>
    isExtension(change) || change.keyword === 'must' || change.keyword === 'if-feature';
  const replaced = new Set(statement.children.filter((change) => !accumulates(change)).map(({ keyword }) => keyword));
  target.properties = [...target.properties.filter(({ keyword }) => !replaced.has(keyword)), ...statement.children];
  target.supported &&= features.allow(statement.children);
}

/** RFC 7950 §7.20.3. */
export function deviate(target: Draft, deviation: Statement): void {
  const deviates = all(deviation.children, 'deviate');
  for (const statement of deviates) {
    checkApplicable(target, statement);
    if (statement.argument === 'add') add(target, statement.children);
    else if (statement.argument === 'replace') replace(target, statement.children);
    else if (statement.argument === 'delete') remove(target, statement.children);
    else if (deviates.length > 1) fail(statement, '"deviate not-supported" cannot be combined with another "deviate"');
    else target.supported = false;
  }
}

function add(target: Draft, changes: readonly Statement[]): void {
  for (const change of changes) {
    if (!isExtension(change) && !isRepeatable(target, change) && first(target.properties, change.keyword))
      fail(change, `${describeDraft(target)} already has "${change.keyword}"; use "deviate replace"`);
    target.properties = [...target.properties, change];
  }
}

function replace(target: Draft, changes: readonly Statement[]): void {
  for (const change of changes)
    if (!isExtension(change) && !IMPLICIT.includes(change.keyword) && !first(target.properties, change.keyword))
      fail(change, `${describeDraft(target)} has no "${change.keyword}" to replace; use "deviate add"`);
  target.properties = [...target.properties.filter(({ keyword }) => !first(changes, keyword)), ...changes];
}

function remove(target: Draft, changes: readonly Statement[]): void {
  for (const change of changes) {
    const index = target.properties.findIndex(
      ({ keyword, argument }) => keyword === change.keyword && argument === change.argument,
    );
    if (index >= 0) target.properties = target.properties.toSpliced(index, 1);
    else if (!isExtension(change))
      fail(change, `${describeDraft(target)} has no ${change.keyword} ${quote(change.argument)} to delete`);
  }
}

function isRepeatable(target: Draft, change: Statement): boolean {
  return RULES.get(target.kind)?.substatements.get(change.keyword)?.repeatable ?? false;
}

/** A node can only be given what its own statement could have said. */
function checkApplicable(target: Draft, amendment: Statement): void {
  for (const change of amendment.children) {
    const { keyword } = change;
    if (isExtension(change) || keyword === 'description' || keyword === 'reference') continue;
    const cardinality = RULES.get(target.kind)?.substatements.get(keyword);
    if (!cardinality) fail(change, `"${keyword}" does not apply to ${describeDraft(target)}`);
    if (cardinality.needsYang11 && versionOf(change) === '1')
      fail(change, `"${keyword}" in ${describeDraft(target)} needs "yang-version 1.1"`);
    if (!cardinality.repeatable && first(amendment.children, keyword) !== change)
      fail(change, `${describeDraft(target)} can have only one "${keyword}"`);
  }
}
