import { compileXPath, type XPath, XPathError } from '../xpath/index.ts';
import type { Features } from './features.ts';
import type { Names } from './names.ts';
import type { ExtensionUse, Module } from './schema.ts';
import { fail, type Statement, splitName } from './statement.ts';
import type { TypeResolver } from './type-resolver.ts';

/** What every stage of the compiler needs to understand a statement. */
export interface Compilation {
  readonly names: Names;
  readonly features: Features;
  readonly types: TypeResolver;
}

/**
 * Compiles the argument of a `when`, `must` or `path`.
 * @param module that of the node, to which names without a prefix belong (RFC 7950 §6.4.1)
 */
export function xpathOf({ names }: Compilation, statement: Statement, module: Module): XPath {
  const prefixes = names.prefixesAt(statement);
  try {
    return compileXPath(statement.argument, { prefixes, defaultNamespace: module.ns });
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    return fail(statement, `${statement.keyword}: ${error.message}`);
  }
}

export function extensionUseOf({ names }: Compilation, statement: Statement): ExtensionUse {
  const { prefix, name } = splitName(statement.keyword);
  const argument = statement.hasArgument ? statement.argument : undefined;
  return { module: names.importedAs(prefix, statement).name, name, argument };
}
