import type { Compilation } from './compilation.ts';
import type { OpenModule } from './link.ts';
import type { When } from './schema.ts';
import { argumentOf, fail, first, type Statement, splitName } from './statement.ts';

export type DraftKind =
  | 'container'
  | 'list'
  | 'leaf'
  | 'leaf-list'
  | 'anydata'
  | 'anyxml'
  | 'choice'
  | 'case'
  | 'rpc'
  | 'action'
  | 'input'
  | 'output'
  | 'notification';

/** A `uses` or `augment` statement, as applied in one place. */
export interface Placement {
  readonly statement: Statement;
  readonly when: When | undefined;
}

/**
 * A node of the schema tree as RFC 7950 describes it, with choices and cases, while refines, augments and deviations
 * still change it. Nodes that are switched off stay in this tree, because those statements may name them.
 */
export interface Draft {
  readonly kind: DraftKind;
  readonly name: string;
  readonly module: OpenModule;
  readonly statement: Statement;
  readonly parent: DraftParent;
  readonly children: Draft[];
  /** The statements that put it directly below its parent, outermost first. */
  readonly placements: readonly Placement[];
  /** The substatements now in effect. */
  properties: readonly Statement[];
  /** False once an if-feature or a deviation has removed it, and with it all below. */
  supported: boolean;
}

/** The top of the schema tree, or of a grouping that is checked by itself. */
export interface DraftRoot {
  readonly kind: 'root' | 'grouping';
  readonly children: Draft[];
}

export type DraftParent = Draft | DraftRoot;

export function isDraft(node: DraftParent): node is Draft {
  return 'parent' in node;
}

export function describeDraft({ kind, name }: Draft): string {
  return kind === 'input' || kind === 'output' ? kind : `${kind} "${name}"`;
}

/** The node and its ancestors, nearest first. */
export function lineageOf(node: DraftParent): Draft[] {
  const lineage: Draft[] = [];
  for (let next = node; isDraft(next); next = next.parent) lineage.push(next);
  return lineage;
}

export function isOperationOrNotification({ kind }: Draft): boolean {
  return kind === 'rpc' || kind === 'action' || kind === 'notification';
}

/** RFC 7950 §7.21.1. Operations and notifications hold no configuration, whatever they say. */
export function isConfig(node: Draft): boolean {
  return !lineageOf(node).some(
    (next) => isOperationOrNotification(next) || argumentOf(next.properties, 'config') === 'false',
  );
}

export function saysMandatory({ properties }: Draft): boolean {
  return argumentOf(properties, 'mandatory') === 'true';
}

export function minElementsOf({ properties }: Draft): number {
  return Number(argumentOf(properties, 'min-elements') ?? 0);
}

export function maxElementsOf({ properties }: Draft): number {
  const max = argumentOf(properties, 'max-elements') ?? 'unbounded';
  return max === 'unbounded' ? Number.POSITIVE_INFINITY : Number(max);
}

/** A mandatory node in the sense of RFC 7950 §3, at or below `node`. */
export function findMandatory(node: Draft, counts: (node: Draft) => boolean): Draft | undefined {
  if (!node.supported || !counts(node)) return undefined;
  if (saysMandatory(node) || minElementsOf(node) > 0) return node;
  if (node.kind !== 'container' || first(node.properties, 'presence')) return undefined;
  return node.children.map((child) => findMandatory(child, counts)).find(Boolean);
}

export interface NodeIdentifier {
  readonly at: Statement;
  readonly steps: readonly { readonly module: OpenModule; readonly name: string }[];
}

/**
 * Reads a schema node identifier (RFC 7950 §6.5).
 * @param local the module that the statement's own names end up in, which inside a grouping is that of its user
 */
export function readNodeIdentifier(
  { names }: Compilation,
  text: string,
  at: Statement,
  local: OpenModule,
): NodeIdentifier {
  const own = names.unitOf(at).module;
  const steps = text
    .split('/')
    .filter(Boolean)
    .map((step) => {
      const { prefix, name } = splitName(step);
      const module = names.importedAs(prefix, at);
      return { module: module === own ? local : names.inSchema(module), name };
    });
  return { at, steps };
}

/** The nodes along an identifier, as far as they exist. */
function followIdentifier(candidates: readonly Draft[], { steps }: NodeIdentifier): Draft[] {
  const trail: Draft[] = [];
  for (const { module, name } of steps) {
    const next = (trail.at(-1)?.children ?? candidates).find((node) => node.name === name && node.module === module);
    if (!next) break;
    trail.push(next);
  }
  return trail;
}

export function findTarget(candidates: readonly Draft[], identifier: NodeIdentifier): Draft {
  const { at, steps } = identifier;
  const trail = followIdentifier(candidates, identifier);
  const last = trail.at(-1);
  const missing = steps[trail.length];
  if (last && !missing) return last;
  const where = last ? ` in ${describeDraft(last)}` : '';
  return fail(
    at,
    `${at.keyword} "${at.argument}": there is no node "${missing?.name}" of ${missing?.module.name}${where}`,
  );
}

export function keysOf(compilation: Compilation, list: Draft): Draft[] {
  return leavesNamedBy(compilation, list, first(list.properties, 'key'));
}

/** @param statement a `key` or `unique` of the list */
export function leavesNamedBy(compilation: Compilation, list: Draft, statement: Statement | undefined): Draft[] {
  if (!statement) return [];
  return (statement.argument.match(/\S+/g) ?? []).map((word) => {
    // In a deviation, a prefix means what it says, while a bare name is still one of the list's module.
    const deviating = statement.parent?.keyword === 'deviate' && word.includes(':');
    const local = deviating ? compilation.names.unitOf(statement).module : list.module;
    const leaf = findTarget(list.children, readNodeIdentifier(compilation, word, statement, local));
    if (leaf.kind !== 'leaf') fail(statement, `${statement.keyword} names ${describeDraft(leaf)}, which is not a leaf`);
    return leaf;
  });
}
