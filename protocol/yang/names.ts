import type { Prefixes } from '../xml/element.ts';
import type { OpenModule, Unit } from './link.ts';
import { fail, placeOf, type Statement, splitName, topOf } from './statement.ts';

export type DefinitionKind = 'typedef' | 'grouping' | 'feature' | 'identity' | 'extension';

const DEFINITION_KINDS: ReadonlySet<string> = new Set(['typedef', 'grouping', 'feature', 'identity', 'extension']);

export function isDefinition(statement: Statement): boolean {
  return DEFINITION_KINDS.has(statement.keyword);
}

/** Says what the prefixes and names in a statement stand for (RFC 7950 §5.4, §5.5 and §6.2.1). */
export class Names {
  readonly units: readonly Unit[];
  /** One revision of each module: the implemented one, or else the latest. */
  readonly modules = new Map<string, OpenModule>();
  private readonly unitsByTop = new Map<Statement, Unit>();
  private readonly definitions = new Map<OpenModule, Map<string, Statement>>();
  private readonly bindings = new Map<Unit, Prefixes>();

  constructor(units: readonly Unit[]) {
    this.units = units;
    for (const unit of units) {
      const { module, top } = unit;
      this.unitsByTop.set(top, unit);
      const rival = this.modules.get(module.name);
      if (!rival || module.implemented || (!rival.implemented && (module.revision ?? '') > (rival.revision ?? '')))
        this.modules.set(module.name, module);
      for (const statement of top.children) if (isDefinition(statement)) this.define(module, statement);
    }
  }

  private define(module: OpenModule, definition: Statement): void {
    const table = this.definitions.get(module) ?? new Map<string, Statement>();
    this.definitions.set(module, table);
    const key = `${definition.keyword} ${definition.argument}`;
    const twin = table.get(key);
    if (twin) failRedefined(definition, twin);
    table.set(key, definition);
  }

  unitOf(statement: Statement): Unit {
    const unit = this.unitsByTop.get(topOf(statement));
    if (!unit) throw new Error(`${placeOf(statement)} is not part of this compilation`);
    return unit;
  }

  /** The revision that the prefix imports. No prefix means the statement's own module. */
  importedAs(prefix: string | undefined, at: Statement): OpenModule {
    const unit = this.unitOf(at);
    if (prefix === undefined) return unit.module;
    return unit.imports.get(prefix) ?? fail(at, `the prefix "${prefix}" is not defined; is an import missing?`);
  }

  /** The revision of the same module that the schema holds. */
  inSchema(module: OpenModule): OpenModule {
    return this.modules.get(module.name) ?? module;
  }

  prefixesAt(statement: Statement): Prefixes {
    const unit = this.unitOf(statement);
    const prefixes =
      this.bindings.get(unit) ?? Object.fromEntries([...unit.imports].map(([prefix, { ns }]) => [prefix, ns]));
    this.bindings.set(unit, prefixes);
    return prefixes;
  }

  /** @param reference a name, with or without a prefix, as it stands in `at` */
  find(kind: DefinitionKind, reference: string, at: Statement): Statement {
    const { prefix, name } = splitName(reference);
    const module = this.importedAs(prefix, at);
    const nested = module === this.unitOf(at).module ? findNested(kind, name, at.parent) : undefined;
    return nested ?? this.topLevel(module, kind, name) ?? fail(at, `module "${module.name}" has no ${kind} "${name}"`);
  }

  /** A feature or identity is one thing in all revisions of its module, so it needs one statement to stand for it. */
  unify(definition: Statement): Statement {
    const module = this.inSchema(this.unitOf(definition).module);
    return this.topLevel(module, definition.keyword, definition.argument) ?? definition;
  }

  /** A nested definition may neither repeat nor hide another. */
  checkUnambiguous(definition: Statement): void {
    const { keyword, argument, parent } = definition;
    const rivals = [
      findNested(keyword, argument, parent),
      findNested(keyword, argument, parent?.parent),
      this.topLevel(this.unitOf(definition).module, keyword, argument),
    ];
    const twin = rivals.find((rival) => rival && rival !== definition);
    if (twin) failRedefined(definition, twin);
  }

  private topLevel(module: OpenModule, kind: string, name: string): Statement | undefined {
    return this.definitions.get(module)?.get(`${kind} ${name}`);
  }
}

function findNested(kind: string, name: string, innermost: Statement | undefined): Statement | undefined {
  for (let scope = innermost; scope?.parent; scope = scope.parent) {
    const found = scope.children.find(({ keyword, argument }) => keyword === kind && argument === name);
    if (found) return found;
  }
  return undefined;
}

function failRedefined(definition: Statement, twin: Statement): never {
  fail(definition, `${definition.keyword} "${definition.argument}" is already defined at ${placeOf(twin)}`);
}
