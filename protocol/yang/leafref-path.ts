import { fail, PREFIXED_IDENTIFIER, type Statement } from './statement.ts';
import { quote } from './value-error.ts';

/** The rule `path-arg` of RFC 7950 §14. Names keep their prefixes. */
export interface LeafrefPath {
  readonly statement: Statement;
  /** How many `..` it starts with; 0 if it is absolute. */
  readonly up: number;
  readonly steps: readonly LeafrefStep[];
}

export interface LeafrefStep {
  readonly name: string;
  /** Each is `[key = current()/path]`. */
  readonly predicates: readonly { readonly key: string; readonly path: LeafrefPath }[];
}

const NAME = new RegExp(`^${PREFIXED_IDENTIFIER}$`);

export function parseLeafrefPath(statement: Statement): LeafrefPath {
  const tokens = statement.argument.match(/\.\.|[A-Za-z_][\w.:-]*|\S/g) ?? [];
  let position = 0;
  const refuse = (expected: string): never => {
    const found = tokens[position] === undefined ? 'the end' : `"${tokens[position]}"`;
    return fail(statement, `path ${quote(statement.argument)}: expected ${expected}, found ${found}`);
  };
  const accept = (token: string): boolean => {
    const found = tokens[position] === token;
    if (found) position++;
    return found;
  };
  const expect = (...expected: string[]): void => {
    for (const token of expected) if (!accept(token)) refuse(`"${token}"`);
  };
  const readName = (): string => {
    const name = tokens[position] ?? '';
    if (!NAME.test(name)) refuse('a node name');
    position++;
    return name;
  };
  const readPath = (inPredicate: boolean): LeafrefPath => {
    let up = 0;
    for (; accept('..'); up++) expect('/');
    if (up === 0 && (inPredicate || !accept('/'))) refuse(inPredicate ? '".."' : '"/" or ".."');
    const steps: LeafrefStep[] = [];
    do {
      const name = readName();
      const predicates = [];
      while (!inPredicate && accept('[')) {
        const key = readName();
        expect('=', 'current', '(', ')', '/');
        predicates.push({ key, path: readPath(true) });
        expect(']');
      }
      steps.push({ name, predicates });
    } while (accept('/'));
    return { statement, up, steps };
  };
  const path = readPath(false);
  return position === tokens.length ? path : refuse('"/" or "["');
}

export function namesIn({ steps }: LeafrefPath): string[] {
  return steps.flatMap(({ name, predicates }) => [
    name,
    ...predicates.flatMap(({ key, path }) => [key, ...namesIn(path)]),
  ]);
}
