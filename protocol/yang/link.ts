import { Chain } from './chain.ts';
import type { Annotation, Identity, Module, Submodule } from './schema.ts';
import { declaredName, type ModuleSource, parseSource, readModuleHeader } from './sources.ts';
import { all, argumentOf, fail, placeOf, required, type Statement, versionOf } from './statement.ts';

/** A module while it is compiled. */
export interface OpenModule extends Module {
  implemented: boolean;
  readonly submodules: Submodule[];
  readonly features: Set<string>;
  readonly deviatedBy: string[];
  readonly identities: Map<string, Identity>;
  readonly annotations: Map<string, Annotation>;
}

/** The text of a module or of one of its submodules: the scope of a prefix. */
export interface Unit {
  readonly top: Statement;
  readonly module: OpenModule;
  readonly imports: ReadonlyMap<string, OpenModule>;
}

/** Loads the modules to implement and all that they import and include. Imports come before their importers. */
export function link(implement: readonly ModuleSource[], importable: readonly ModuleSource[]): Unit[] {
  const linker = new Linker(implement, importable);
  const tops = new Map<string, Statement>();
  for (const source of new Set(implement)) {
    const top = parseSource(source);
    const twin = tops.get(top.argument);
    if (twin)
      fail(top, `${top.keyword} "${top.argument}" is also in ${twin.file}; only one of them can be implemented`);
    tops.set(top.argument, top);
  }
  for (const source of implement) linker.implement(source);
  return linker.units;
}

class Linker {
  readonly units: Unit[] = [];
  private readonly preferred: ReadonlySet<ModuleSource>;
  private readonly sources: readonly ModuleSource[];
  private readonly modules = new Chain<ModuleSource, OpenModule>('imports', declaredName);
  private readonly included = new Set<ModuleSource>();

  constructor(implement: readonly ModuleSource[], importable: readonly ModuleSource[]) {
    this.preferred = new Set(implement);
    this.sources = [...implement, ...importable];
  }

  implement(source: ModuleSource): void {
    const top = parseSource(source);
    if (top.keyword === 'module') {
      this.load(source, top).implemented = true;
      return;
    }
    // A submodule stands for its module.
    const belongsTo = required(top, 'belongs-to');
    const module = this.load(this.find(belongsTo, 'module'), belongsTo);
    if (!module.submodules.some(({ name }) => name === top.argument))
      fail(belongsTo, `module "${module.name}" does not include "${top.argument}"`);
    module.implemented = true;
  }

  /** Without a revision-date: the implemented revision, or else the latest. Of equals, the one given first. */
  private find(reference: Statement, keyword: 'module' | 'submodule'): ModuleSource {
    const wanted = argumentOf(reference.children, 'revision-date');
    const revisionOf = (source: ModuleSource): string => readModuleHeader(source).revision ?? '';
    const named = this.sources.filter((source) => declaredName(source) === reference.argument);
    if (named.length === 0) fail(reference, `cannot find the ${keyword} "${reference.argument}"`);
    const found =
      wanted === undefined
        ? (named.find((source) => this.preferred.has(source)) ??
          named.reduce((best, source) => (revisionOf(source) > revisionOf(best) ? source : best)))
        : named.find((source) => revisionOf(source) === wanted);
    if (!found) {
      const others = named.map((source) => revisionOf(source) || 'one without a revision').join(', ');
      fail(reference, `cannot find revision ${wanted} of "${reference.argument}", only ${others}`);
    }
    if (parseSource(found).keyword !== keyword) fail(reference, `"${reference.argument}" is not a ${keyword}`);
    return found;
  }

  private load(source: ModuleSource, at: Statement): OpenModule {
    return this.modules.follow(source, at, () => {
      const top = parseSource(source);
      const module = openModule(source, top);
      const units = [top, ...this.includeAll(top, module)].map((text) => this.unitFor(text, module));
      const rival = this.units.find(({ module: other }) => other.ns === module.ns && other.name !== module.name);
      if (rival) fail(required(top, 'namespace'), `module "${rival.module.name}" has this namespace too`);
      this.units.push(...units);
      return module;
    });
  }

  private includeAll(top: Statement, module: OpenModule): Statement[] {
    const found = new Map<string, Statement>();
    for (const include of all(top.children, 'include')) this.include(include, module, found);
    const chain = new Chain<Statement, void>('includes', ({ argument }) => argument);
    const visit = (submodule: Statement): void => {
      for (const include of all(submodule.children, 'include')) {
        // RFC 7950 §5.1. YANG 1 also reached submodules through other submodules.
        if (module.yangVersion === '1.1' && !found.has(include.argument))
          fail(include, `module "${module.name}" must include "${include.argument}" too`);
        const next = this.include(include, module, found);
        if (module.yangVersion === '1') chain.follow(next, include, () => visit(next));
      }
    };
    for (const submodule of [...found.values()]) chain.follow(submodule, submodule, () => visit(submodule));
    return [...found.values()];
  }

  private include(include: Statement, module: OpenModule, found: Map<string, Statement>): Statement {
    const name = include.argument;
    const known = found.get(name);
    if (known) {
      const wanted = argumentOf(include.children, 'revision-date');
      if (wanted !== undefined && wanted !== module.submodules.find((each) => each.name === name)?.revision)
        fail(include, `another revision of "${name}" is already included`);
      return known;
    }
    const source = this.find(include, 'submodule');
    // Statements lead to their unit, so two revisions of a module cannot share those of one submodule.
    const top = parseSource(this.included.has(source) ? { ...source } : source);
    this.included.add(source);
    const owner = required(top, 'belongs-to').argument;
    if (owner !== module.name) fail(include, `submodule "${name}" belongs to "${owner}"`);
    if (versionOf(top) !== module.yangVersion)
      fail(
        include,
        `a YANG ${module.yangVersion} module cannot include the YANG ${versionOf(top)} submodule "${name}"`,
      );
    const { revision } = readModuleHeader(source);
    found.set(name, top);
    module.submodules.push({ name, revision, source: source.text });
    return top;
  }

  private unitFor(top: Statement, module: OpenModule): Unit {
    const own = required(top.keyword === 'module' ? top : required(top, 'belongs-to'), 'prefix');
    const imports = new Map([[own.argument, module]]);
    const seen = new Map<string, Statement>();
    for (const statement of all(top.children, 'import')) {
      const prefix = required(statement, 'prefix');
      const holder = imports.get(prefix.argument);
      if (holder) fail(prefix, `the prefix "${prefix.argument}" already stands for "${holder.name}"`);
      const imported = this.load(this.find(statement, 'module'), statement);
      if (module.yangVersion === '1') checkYang1Import(statement, imported, seen.get(imported.name));
      seen.set(imported.name, statement);
      imports.set(prefix.argument, imported);
    }
    return { top, module, imports };
  }
}

/** RFC 7950 §1.1 and §12. */
function checkYang1Import(statement: Statement, imported: Module, earlier: Statement | undefined): void {
  const revision = argumentOf(statement.children, 'revision-date');
  if (revision !== undefined && imported.yangVersion === '1.1')
    fail(statement, `a YANG 1 module cannot import the YANG 1.1 module "${imported.name}" by revision`);
  if (earlier && argumentOf(earlier.children, 'revision-date') !== revision)
    fail(statement, `importing another revision than at ${placeOf(earlier)} needs "yang-version 1.1"`);
}

function openModule(source: ModuleSource, top: Statement): OpenModule {
  return {
    name: top.argument,
    ns: required(top, 'namespace').argument,
    prefix: required(top, 'prefix').argument,
    revision: readModuleHeader(source).revision,
    yangVersion: versionOf(top),
    implemented: false,
    source: source.text,
    submodules: [],
    features: new Set(),
    deviatedBy: [],
    identities: new Map(),
    annotations: new Map(),
  };
}
