import type { Compilation } from './compilation.ts';
import { type Draft, type DraftParent, minElementsOf, saysMandatory } from './draft.ts';
import { bindType } from './leafrefs.ts';
import type { Schema } from './schema.ts';
import { all, fail, first, placeOf, required, type Statement } from './statement.ts';
import { membersOf, type ResolvedType } from './type-resolver.ts';
import type { Type, Value } from './types.ts';
import { parseValue, ValueError } from './values.ts';

export function resolvedTypeOf({ types }: Compilation, leaf: Draft): ResolvedType {
  return types.resolve(first(leaf.properties, 'type') ?? required(leaf.statement, 'type'));
}

/** RFC 7950 §7.6.1 and §7.7.2. In YANG 1 a leaf-list has no default, not even its type's. */
function defaultStatements(compilation: Compilation, leaf: Draft): Statement[] {
  const own = all(leaf.properties, 'default');
  if (own.length > 0 || saysMandatory(leaf) || minElementsOf(leaf) > 0) return own;
  if (leaf.kind === 'leaf-list' && compilation.names.unitOf(leaf.statement).module.yangVersion === '1') return [];
  const inherited = resolvedTypeOf(compilation, leaf).default;
  return inherited ? [inherited] : [];
}

export function defaultsOf(
  compilation: Compilation,
  schema: Schema,
  leaf: Draft,
  type: Type,
  config: boolean,
): Value[] {
  const seen = new Set<string>();
  return defaultStatements(compilation, leaf).map((statement) => {
    const at = statement.parent?.keyword === 'typedef' ? leaf.statement : statement;
    const value = parseDefault(compilation, schema, statement, type, at);
    if (config && seen.has(value.text)) fail(statement, `the default "${value.text}" is given twice`);
    seen.add(value.text);
    return value;
  });
}

/** @param at the statement to blame, which for an inherited default is the one that narrowed the type */
function parseDefault({ names }: Compilation, schema: Schema, statement: Statement, type: Type, at: Statement): Value {
  const { module } = names.unitOf(statement);
  const prefixes = { ...names.prefixesAt(statement), '': module.ns };
  const subject = at === statement ? 'invalid default' : `the default from ${placeOf(statement)} does not fit here`;
  try {
    const value = parseValue(type, statement.argument, { prefixes, schema, defaultIn: module });
    return value.type.kind === 'empty' ? fail(at, `${subject}: the type empty has no values`) : value;
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    return fail(at, `${subject}: ${error.message}`);
  }
}

/** The type of a typedef or of a leaf in a grouping, if its values do not depend on where it is used. */
function standaloneType(
  compilation: Compilation,
  schema: Schema,
  { type }: ResolvedType,
  at: Statement,
): Type | undefined {
  if (membersOf(type).some(({ kind }) => kind === 'leafref' || kind === 'instance-identifier')) return undefined;
  return bindType(compilation, type, { node: schema.root, module: compilation.names.unitOf(at).module, config: false });
}

/** RFC 7950 §7.3.4. */
export function checkTypedefDefault(compilation: Compilation, schema: Schema, typedef: Statement): void {
  const resolved = compilation.types.typedef(typedef, typedef);
  const type = resolved.default && standaloneType(compilation, schema, resolved, typedef);
  if (resolved.default && type)
    parseDefault(compilation, schema, resolved.default, type, first(typedef.children, 'default') ?? typedef);
}

/** Only for defaults that the leaf states itself: a refine may still replace one that it inherits. */
export function checkGroupingDefaults(compilation: Compilation, schema: Schema, parent: DraftParent): void {
  for (const node of parent.children) {
    if (!node.supported) continue;
    checkGroupingDefaults(compilation, schema, node);
    if (node.kind === 'choice' || !first(node.properties, 'default')) continue;
    const type = standaloneType(compilation, schema, resolvedTypeOf(compilation, node), node.statement);
    if (type) defaultsOf(compilation, schema, node, type, false);
  }
}
