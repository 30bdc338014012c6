import { errorAt, excerpt, XPathError } from './error.ts';
import { NCNAME } from './names.ts';

export const MAX_LENGTH = 250_000;

export interface Token {
  /** A `name` is a QName, `prefix:*` or `*`; what follows it tells whether it is an axis, a function or a test. */
  readonly kind: 'name' | 'operator' | 'punctuation' | 'literal' | 'number' | 'variable' | 'end';
  /** As written, so a literal has its quotes. */
  readonly text: string;
  readonly offset: number;
}

const SPACE = /[ \t\r\n]*/y;
const SHAPES: readonly (readonly [Token['kind'], RegExp])[] = [
  ['name', new RegExp(`\\*|${NCNAME}(?::(?:\\*|${NCNAME}))?`, 'uy')],
  ['operator', /\/\/|!=|<=|>=|[/|+\-=<>]/y],
  ['number', /\d+(?:\.\d*)?|\.\d+/y],
  ['punctuation', /\.\.|::|[()[\].@,]/y],
  ['literal', /"[^"]*"|'[^']*'/y],
  ['variable', new RegExp(`\\$${NCNAME}(?::${NCNAME})?`, 'uy')],
];
const OPERATOR_NAMES = new Set(['*', 'and', 'or', 'div', 'mod']);
const BEFORE_OPERAND = new Set(['@', '::', '(', '[', ',']);

/** Splits an expression as XPath 1.0 §3.7 does. */
export function tokenize(text: string): Token[] {
  if (text.length > MAX_LENGTH) {
    throw new XPathError('budget', `the expression is longer than ${MAX_LENGTH} characters`);
  }
  const tokens: Token[] = [];
  for (let offset = skipSpace(text, 0); offset < text.length; ) {
    const token = readToken(text, offset);
    const isOperator = OPERATOR_NAMES.has(token.text) && endsOperand(tokens.at(-1));
    tokens.push(isOperator ? { ...token, kind: 'operator' } : token);
    offset = skipSpace(text, offset + token.text.length);
  }
  return tokens;
}

function skipSpace(text: string, offset: number): number {
  SPACE.lastIndex = offset;
  SPACE.test(text);
  return SPACE.lastIndex;
}

function readToken(text: string, offset: number): Token {
  for (const [kind, shape] of SHAPES) {
    shape.lastIndex = offset;
    if (shape.test(text)) return { kind, text: text.slice(offset, shape.lastIndex), offset };
  }
  const [character = ''] = text.slice(offset, offset + 2);
  const problem = `"'`.includes(character) ? 'a literal is never closed' : `unexpected ${excerpt(character)}`;
  throw errorAt('syntax', problem, text, offset);
}

function endsOperand(token: Token | undefined): boolean {
  return token !== undefined && token.kind !== 'operator' && !BEFORE_OPERAND.has(token.text);
}
