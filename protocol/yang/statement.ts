import { InputError } from '../text-file.ts';
import type { SourceLocation } from './schema.ts';

/** One statement of a source text. It knows nothing of other modules, so compilations share it. */
export interface Statement extends SourceLocation {
  /** With its prefix, for an extension. */
  readonly keyword: string;
  /** '' if there is none. */
  readonly argument: string;
  readonly hasArgument: boolean;
  readonly parent: Statement | undefined;
  readonly children: readonly Statement[];
}

export type YangVersion = '1' | '1.1';

export class YangError extends InputError {
  override readonly name: string = 'YangError';
  readonly file: string;
  readonly line: number;
  /** The message without the place. */
  readonly reason: string;

  constructor({ file, line }: SourceLocation, reason: string) {
    super(`${file}:${line}: ${reason}`);
    this.file = file;
    this.line = line;
    this.reason = reason;
  }
}

export function fail(at: SourceLocation, reason: string): never {
  throw new YangError(at, reason);
}

export function placeOf({ file, line }: SourceLocation): string {
  return `${file}:${line}`;
}

export function first(statements: readonly Statement[], keyword: string): Statement | undefined {
  return statements.find((statement) => statement.keyword === keyword);
}

export function all(statements: readonly Statement[], keyword: string): Statement[] {
  return statements.filter((statement) => statement.keyword === keyword);
}

export function argumentOf(statements: readonly Statement[], keyword: string): string | undefined {
  return first(statements, keyword)?.argument;
}

export function required(parent: Statement, keyword: string): Statement {
  return (
    first(parent.children, keyword) ??
    fail(parent, `${parent.keyword} "${parent.argument}" needs a "${keyword}" statement`)
  );
}

export function isExtension(statement: Statement): boolean {
  return statement.keyword.includes(':');
}

/** The `module` or `submodule` statement that holds it. */
export function topOf(statement: Statement): Statement {
  let top = statement;
  while (top.parent) top = top.parent;
  return top;
}

export function versionOf(statement: Statement): YangVersion {
  return argumentOf(topOf(statement).children, 'yang-version') === '1.1' ? '1.1' : '1';
}

export function splitName(reference: string): { readonly prefix: string | undefined; readonly name: string } {
  const colon = reference.indexOf(':');
  return { prefix: colon < 0 ? undefined : reference.slice(0, colon), name: reference.slice(colon + 1) };
}

/** Regular expression sources for the rules of RFC 7950 §14. */
export const IDENTIFIER = '[A-Za-z_][\\w.-]*';
export const PREFIXED_IDENTIFIER = `(?:${IDENTIFIER}:)?${IDENTIFIER}`;

/** No real module comes near this, and it keeps every recursion far from the end of the stack. */
export const MAX_DEPTH = 200;
