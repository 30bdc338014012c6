import { Scanner } from './scanner.ts';
import { fail, MAX_DEPTH, PREFIXED_IDENTIFIER, type Statement, versionOf } from './statement.ts';
import { quote } from './value-error.ts';

const KEYWORD = new RegExp(`^${PREFIXED_IDENTIFIER}$`);

interface OpenStatement extends Statement {
  readonly children: Statement[];
}

/**
 * Reads a module or submodule as a tree of statements, whatever their keywords.
 * @param stopsAt ends the reading before the first top-level statement whose keyword it accepts
 */
export function parseStatements(file: string, text: string, stopsAt?: (keyword: string) => boolean): Statement {
  const scanner = new Scanner(file, text);
  const top = readTop(scanner);
  const open = [top];
  for (let parent = open.at(-1); parent; parent = open.at(-1)) {
    if (scanner.accept('}')) {
      open.pop();
      continue;
    }
    if (scanner.peek() === '') fail(parent, `${parent.keyword} ${quote(parent.argument)} lacks its closing "}"`);
    const keyword = readKeyword(scanner);
    if (parent === top && stopsAt?.(keyword)) return top;
    const statement = readArgument(scanner, keyword, parent);
    parent.children.push(statement);
    if (scanner.accept('{')) open.push(statement);
    else if (!scanner.accept(';')) failUnended(scanner, statement);
    if (open.length > MAX_DEPTH) fail(statement, `statements are nested more than ${MAX_DEPTH} deep`);
  }
  if (scanner.peek() !== '')
    fail(scanner.location, `text follows the end of the ${top.keyword}; is there a "}" too many?`);
  scanner.checkCharacters();
  if (scanner.legacySyntax && versionOf(top) === '1.1') throw scanner.legacySyntax;
  return top;
}

function readTop(scanner: Scanner): OpenStatement {
  const keyword = scanner.word();
  if (keyword !== 'module' && keyword !== 'submodule')
    fail(scanner.location, `expected "module" or "submodule", found ${describeNext(scanner, keyword)}`);
  const top = readArgument(scanner, keyword, undefined);
  if (!scanner.accept('{')) fail(scanner.location, `expected "{", found ${describeNext(scanner, scanner.word())}`);
  return top;
}

function readKeyword(scanner: Scanner): string {
  const word = scanner.word();
  return KEYWORD.test(word) ? word : fail(scanner.location, `expected a keyword, found ${describeNext(scanner, word)}`);
}

function readArgument(scanner: Scanner, keyword: string, parent: Statement | undefined): OpenStatement {
  const { file, line } = scanner.location;
  const argument = scanner.argument();
  return { keyword, argument: argument ?? '', hasArgument: argument !== undefined, file, line, parent, children: [] };
}

function failUnended(scanner: Scanner, statement: Statement): never {
  const found = describeNext(scanner, scanner.word());
  const { line } = scanner.location;
  const where = line === statement.line ? '' : ` on line ${line}`;
  fail(statement, `expected ";" or "{" to end this "${statement.keyword}", found ${found}${where}`);
}

function describeNext(scanner: Scanner, word: string): string {
  const next = word || scanner.peek();
  return next === '' ? 'the end of the file' : quote(next);
}
