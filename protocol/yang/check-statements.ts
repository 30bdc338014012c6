import { Chain } from './chain.ts';
import { type Compilation, extensionUseOf, xpathOf } from './compilation.ts';
import { checkStatement } from './grammar.ts';
import { ANNOTATION_RULE } from './grammar-rules.ts';
import { namesIn, parseLeafrefPath } from './leafref-path.ts';
import type { Unit } from './link.ts';
import type { DefinitionKind } from './names.ts';
import { argumentOf, fail, first, isExtension, type Statement, splitName } from './statement.ts';
import { isBuiltIn } from './type-resolver.ts';

const STATUSES: readonly string[] = ['current', 'deprecated', 'obsolete'];

export function isAnnotation(compilation: Compilation, statement: Statement): boolean {
  if (!isExtension(statement)) return false;
  const { module, name } = extensionUseOf(compilation, statement);
  return module === 'ietf-yang-metadata' && name === 'annotation';
}

/** Checks that every reference leads somewhere, also in what is unused or switched off. */
export class StatementChecker {
  /** The typedefs and groupings met so far. */
  readonly definitions: Statement[] = [];
  private readonly compilation: Compilation;
  private readonly groupings = new Chain<Statement, void>('groupings', ({ argument }) => argument);

  constructor(compilation: Compilation) {
    this.compilation = compilation;
  }

  checkChildren(parent: Statement, unit: Unit): void {
    for (const statement of parent.children) {
      if (isExtension(statement)) this.checkExtension(statement, unit);
      else this.check(statement, unit);
    }
  }

  private check(statement: Statement, unit: Unit): void {
    const { names, types, features } = this.compilation;
    switch (statement.keyword) {
      case 'grouping':
        names.checkUnambiguous(statement);
        this.definitions.push(statement);
        this.checkNotCircular(statement, statement);
        break;
      case 'typedef':
        if (isBuiltIn(statement.argument)) fail(statement, `"${statement.argument}" is the name of a built-in type`);
        names.checkUnambiguous(statement);
        this.definitions.push(statement);
        types.typedef(statement, statement);
        break;
      case 'type':
        types.resolve(statement);
        if (!isBuiltIn(statement.argument)) this.checkStatus('typedef', statement);
        break;
      case 'uses':
        this.checkStatus('grouping', statement);
        break;
      case 'base':
        this.checkStatus('identity', statement);
        break;
      case 'if-feature':
        features.holds(statement);
        break;
      case 'path':
        for (const name of namesIn(parseLeafrefPath(statement))) names.importedAs(splitName(name).prefix, statement);
        break;
      case 'must':
      case 'when':
        xpathOf(this.compilation, statement, unit.module);
        break;
    }
    this.checkChildren(statement, unit);
  }

  private checkExtension(statement: Statement, unit: Unit): void {
    const { keyword, hasArgument } = statement;
    const definition = this.compilation.names.find('extension', keyword, statement);
    if (hasArgument !== (first(definition.children, 'argument') !== undefined))
      fail(statement, `"${keyword}" ${hasArgument ? 'takes no' : 'needs an'} argument`);
    // The inside of any other extension, such as sx:structure or rc:yang-data, is passed over (RFC 7950 §6.3.1).
    if (!isAnnotation(this.compilation, statement)) return;
    if (statement.parent !== unit.top) fail(statement, `"${keyword}" can only stand at the top level of a module`);
    checkStatement(statement, ANNOTATION_RULE, unit.module.yangVersion);
    this.checkChildren(statement, unit);
  }

  private checkNotCircular(grouping: Statement, at: Statement): void {
    this.groupings.follow(grouping, at, () => {
      for (const uses of usesIn(grouping))
        this.checkNotCircular(this.compilation.names.find('grouping', uses.argument, uses), uses);
    });
  }

  /** RFC 7950 §7.21.2. */
  private checkStatus(kind: DefinitionKind, reference: Statement): void {
    const { names } = this.compilation;
    const definition = names.find(kind, reference.argument, reference);
    const [own, theirs] = [statusOf(reference), statusOf(definition)];
    if (theirs > own && names.unitOf(definition).module === names.unitOf(reference).module)
      fail(
        reference,
        `a ${STATUSES[own]} definition cannot use the ${STATUSES[theirs]} ${kind} "${definition.argument}"`,
      );
  }
}

/** Without those of nested groupings, which only count where they are used. */
function usesIn(parent: Statement): Statement[] {
  return parent.children
    .filter((statement) => statement.keyword !== 'grouping' && !isExtension(statement))
    .flatMap((statement) => (statement.keyword === 'uses' ? [statement, ...usesIn(statement)] : usesIn(statement)));
}

/** An index into STATUSES. What stands inside a deprecated definition is deprecated with it. */
function statusOf(statement: Statement): number {
  const own = STATUSES.indexOf(argumentOf(statement.children, 'status') ?? 'current');
  return statement.parent ? Math.max(own, statusOf(statement.parent)) : own;
}
