import { HEADER_GROUPS, RULES, type Rule } from './grammar-rules.ts';
import { fail, first, isExtension, type Statement, versionOf, type YangVersion } from './statement.ts';
import { quote } from './value-error.ts';

/** Checks all that needs no other statement's meaning: keywords, arguments, cardinality and order. */
export function checkGrammar(top: Statement): void {
  const version = first(top.children, 'yang-version');
  // A wrong version would otherwise show as a complaint about something else.
  if (version) checkStatement(version, ruleFor(version), '1');
  checkStatement(top, ruleFor(top), versionOf(top));
  checkOrder(top);
}

function ruleFor(statement: Statement): Rule {
  const { keyword, argument, parent } = statement;
  if (keyword === 'deviate' || keyword === 'augment') {
    const variant = RULES.get(`${keyword} ${keyword === 'deviate' ? argument : `in-${parent?.keyword}`}`);
    if (variant) return variant;
  }
  return RULES.get(keyword) ?? fail(statement, `unknown statement "${keyword}"`);
}

export function checkStatement(statement: Statement, rule: Rule, version: YangVersion): void {
  checkArgument(statement, rule);
  const seen = new Set<string>();
  for (const child of statement.children) {
    // RFC 7950 §7.19: only the extension knows what may stand inside it.
    if (isExtension(child)) continue;
    const childRule = ruleFor(child);
    const cardinality = rule.substatements.get(child.keyword);
    if (!cardinality) fail(child, `"${child.keyword}" is not allowed in ${describe(statement)}`);
    if (cardinality.needsYang11 && version === '1')
      fail(child, `"${child.keyword}" in ${describe(statement)} needs "yang-version 1.1"`);
    if (seen.has(child.keyword) && !cardinality.repeatable)
      fail(child, `${describe(statement)} has more than one "${child.keyword}"`);
    seen.add(child.keyword);
    checkStatement(child, childRule, version);
  }
  for (const [keyword, { required }] of rule.substatements)
    if (required && !seen.has(keyword)) fail(statement, `${describe(statement)} needs a "${keyword}" statement`);
}

function checkArgument(statement: Statement, { argument: rule }: Rule): void {
  const { keyword, argument, hasArgument } = statement;
  if (!rule && hasArgument) fail(statement, `"${keyword}" takes no argument`);
  if (rule && !hasArgument) fail(statement, `"${keyword}" needs an argument: ${rule.expected}`);
  if (rule && !rule.pattern.test(argument)) fail(statement, `${keyword} ${quote(argument)}: expected ${rule.expected}`);
}

function describe({ keyword, argument, hasArgument }: Statement): string {
  return hasArgument ? `${keyword} ${quote(argument)}` : keyword;
}

function groupOf(keyword: string): number {
  const group = HEADER_GROUPS.findIndex((keywords) => keywords.includes(keyword));
  return group < 0 ? HEADER_GROUPS.length : group;
}

export function isBodyKeyword(keyword: string): boolean {
  return !keyword.includes(':') && groupOf(keyword) === HEADER_GROUPS.length;
}

function checkOrder(top: Statement): void {
  let previous: Statement | undefined;
  for (const statement of top.children) {
    if (isExtension(statement)) continue;
    if (previous && groupOf(statement.keyword) < groupOf(previous.keyword))
      fail(statement, `"${statement.keyword}" must come before "${previous.keyword}" (line ${previous.line})`);
    previous = statement;
  }
}
