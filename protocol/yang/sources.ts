import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describeError, InputError, readTextFile } from '../text-file.ts';
import { checkGrammar, isBodyKeyword } from './grammar.ts';
import { parseStatements } from './parse.ts';
import { all, type Statement, YangError } from './statement.ts';

/** What is read from a source is remembered with the object: pass the same one again to save the work. */
export interface ModuleSource {
  /** Only for messages. */
  readonly file: string;
  readonly text: string;
}

export interface ModuleHeader {
  readonly name: string;
  /** The latest one. */
  readonly revision: string | undefined;
  readonly isSubmodule: boolean;
}

/** Reads a file, or the `.yang` files directly inside a folder in the order of their names. */
export function readModuleSources(path: string): ModuleSource[] {
  return listFiles(path).map((file) => ({ file, text: readTextFile(file) }));
}

function listFiles(path: string): string[] {
  let names: string[];
  try {
    if (!statSync(path).isDirectory()) return [path];
    names = readdirSync(path).filter((name) => name.endsWith('.yang') && !name.startsWith('.'));
  } catch (error) {
    throw new InputError(`cannot read ${path}: ${describeError(error)}`);
  }
  if (names.length === 0) throw new InputError(`${path} holds no .yang file`);
  return names.sort().map((name) => join(path, name));
}

function oncePerSource<T>(read: (source: ModuleSource) => T): (source: ModuleSource) => T {
  const results = new WeakMap<ModuleSource, T>();
  return (source) => {
    const result = results.get(source) ?? read(source);
    results.set(source, result);
    return result;
  };
}

/** The statements of a source, checked against the grammar. */
export const parseSource: (source: ModuleSource) => Statement = oncePerSource(({ file, text }) => {
  const top = parseStatements(file, text);
  checkGrammar(top);
  return top;
});

/** Reads no further than the revisions. Throws a YangError if even that much is broken. */
export const readModuleHeader: (source: ModuleSource) => ModuleHeader = oncePerSource(({ file, text }) => {
  const top = parseStatements(file, text, isBodyKeyword);
  const revisions = all(top.children, 'revision').map(({ argument }) => argument);
  return { name: top.argument, revision: revisions.sort().at(-1), isSubmodule: top.keyword === 'submodule' };
});

/** Never throws, so that a broken file in a folder only matters once something imports it. */
export const declaredName: (source: ModuleSource) => string = oncePerSource(({ file, text }) => {
  try {
    return parseStatements(file, text, () => true).argument;
  } catch (error) {
    if (!(error instanceof YangError)) throw error;
    // RFC 7950 §5.2
    return basename(file).replace(/(@.*)?\.yang$/, '');
  }
});
