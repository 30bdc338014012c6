import { buildSchema } from './build.ts';
import { isAnnotation, StatementChecker } from './check-statements.ts';
import { checkTree } from './check-tree.ts';
import type { Compilation } from './compilation.ts';
import { checkGroupingDefaults, checkTypedefDefault } from './defaults.ts';
import type { DraftRoot } from './draft.ts';
import { draftTree } from './draft-tree.ts';
import { Expander } from './expand.ts';
import { type FeatureChoice, Features } from './features.ts';
import { Identities } from './identities.ts';
import { bindType } from './leafrefs.ts';
import { link } from './link.ts';
import { Names } from './names.ts';
import type { Schema } from './schema.ts';
import type { ModuleSource } from './sources.ts';
import { fail, required, type Statement } from './statement.ts';
import { TypeResolver } from './type-resolver.ts';

export { type ModuleHeader, type ModuleSource, readModuleHeader, readModuleSources } from './sources.ts';
export { YangError } from './statement.ts';

export interface CompileOptions {
  /** A submodule here stands for its module, so a whole folder can be passed. */
  readonly implement: readonly ModuleSource[];
  /** Read only if an import or include names them. Of two with the same revision, the first is taken. */
  readonly importable?: readonly ModuleSource[];
  /** All are on by default. */
  readonly features?: FeatureChoice;
}

/** Compiles YANG 1 and 1.1 modules into one schema. Throws a YangError at the first defect. */
export function compileSchema({ implement, importable = [], features: isChosen = () => true }: CompileOptions): Schema {
  const names = new Names(link(implement, importable));
  const features = new Features(names, isChosen);
  const types = new TypeResolver(names, features, new Identities(names, features));
  const compilation = { names, features, types };

  const checker = new StatementChecker(compilation);
  for (const unit of names.units) checker.checkChildren(unit.top, unit);
  const { root, usedGroupings } = draftTree(compilation);
  checkTree(compilation, root, true);

  const schema = buildSchema(compilation, root);
  addAnnotations(compilation, schema);
  const unchecked = checker.definitions.filter((definition) => !usedGroupings.has(definition));
  checkDefinitions(compilation, schema, unchecked);
  return schema;
}

/** RFC 7952 §3. */
function addAnnotations(compilation: Compilation, schema: Schema): void {
  for (const { top, module } of compilation.names.units) {
    for (const statement of top.children) {
      if (!isAnnotation(compilation, statement) || !compilation.features.allow(statement.children)) continue;
      const name = statement.argument;
      if (module.annotations.has(name)) fail(statement, `annotation "${name}" is defined twice`);
      const { type } = compilation.types.resolve(required(statement, 'type'));
      const owner = { node: schema.root, module, config: false };
      module.annotations.set(name, { module, name, type: bindType(compilation, type, owner) });
    }
  }
}

/** Finds the defects of typedefs and groupings that show wherever they are used, even if nothing uses them yet. */
function checkDefinitions(compilation: Compilation, schema: Schema, definitions: readonly Statement[]): void {
  const expander = new Expander(compilation);
  for (const definition of definitions) {
    const { module } = compilation.names.unitOf(definition);
    if (!module.implemented || expander.usedGroupings.has(definition)) continue;
    if (definition.keyword === 'typedef') {
      checkTypedefDefault(compilation, schema, definition);
      continue;
    }
    const root: DraftRoot = { kind: 'grouping', children: [] };
    expander.addBody(definition, root, module);
    checkTree(compilation, root, false);
    checkGroupingDefaults(compilation, schema, root);
  }
}
