import { describeForbiddenCharacter, FORBIDDEN_CHARACTER } from './characters.ts';
import type { SourceLocation } from './schema.ts';
import { fail, YangError } from './statement.ts';

const SPACE_OR_COMMENT = /[ \t\n]+|\r\n|\/\/[^\n]*|\/\*[\s\S]*?\*\//y;
const END_OF_WORD = /[ \t\r\n;{}]|\/\/|\/\*|\*\/|$/g;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', '"': '"', '\\': '\\' };
const TAB = ' '.repeat(8);

/** Reads the tokens of RFC 7950 §6.1. */
export class Scanner {
  /** The first thing that YANG 1 allows and 1.1 does not. The version is only known later. */
  legacySyntax: YangError | undefined;
  private readonly file: string;
  private readonly text: string;
  private position = 0;
  private line = 1;
  private lineStart = 0;

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text.replace(/^\uFEFF/, '');
  }

  get location(): SourceLocation {
    return { file: this.file, line: this.line };
  }

  /** The next character after white space and comments; '' at the end. */
  peek(): string {
    SPACE_OR_COMMENT.lastIndex = this.position;
    while (SPACE_OR_COMMENT.test(this.text)) this.advanceTo(SPACE_OR_COMMENT.lastIndex);
    if (this.text.startsWith('/*', this.position)) fail(this.location, 'this comment is never closed');
    return this.text.charAt(this.position);
  }

  accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  /** An unquoted string; '' if none starts here. */
  word(): string {
    this.peek();
    END_OF_WORD.lastIndex = this.position;
    const end = END_OF_WORD.exec(this.text)?.index ?? this.text.length;
    const word = this.text.slice(this.position, end);
    this.position = end;
    return word;
  }

  argument(): string | undefined {
    if (!this.atQuote()) {
      const word = this.word();
      if (/["']/.test(word)) this.noteLegacySyntax(this.line, `the unquoted string ${word} holds a quote`);
      return word || undefined;
    }
    let value = this.quoted();
    while (this.accept('+')) {
      if (!this.atQuote()) fail(this.location, 'expected a quoted string after "+"');
      value += this.quoted();
    }
    return value;
  }

  checkCharacters(): void {
    const found = FORBIDDEN_CHARACTER.exec(this.text);
    if (!found) return;
    const line = this.text.slice(0, found.index).split('\n').length;
    this.noteLegacySyntax(line, `the character ${describeForbiddenCharacter(found[0])} is not allowed`);
  }

  private atQuote(): boolean {
    const next = this.peek();
    return next === '"' || next === "'";
  }

  private quoted(): string {
    const { text, position, line, lineStart } = this;
    const quote = text[position];
    let end = position + 1;
    while (end < text.length && text[end] !== quote) end += quote === '"' && text[end] === '\\' ? 2 : 1;
    if (end >= text.length) fail(this.location, 'this string is never closed');
    const raw = text.slice(position + 1, end);
    this.advanceTo(end + 1);
    if (quote === "'") return raw;
    if (!raw.includes('\n')) return this.unescape(raw, line);
    const indent = text.slice(lineStart, position + 1).replaceAll('\t', TAB).length;
    return this.unescape(stripLayout(raw, indent), line);
  }

  private unescape(raw: string, firstLine: number): string {
    return raw.replace(/\\([\s\S])/g, (sequence: string, character: string, offset: number) => {
      const meaning = ESCAPES[character];
      if (meaning === undefined && !this.legacySyntax) {
        const line = firstLine + raw.slice(0, offset).split('\n').length - 1;
        this.noteLegacySyntax(line, `${sequence.trim()} is no escape; use single quotes or double the backslash`);
      }
      return meaning ?? sequence;
    });
  }

  private noteLegacySyntax(line: number, reason: string): void {
    this.legacySyntax ??= new YangError({ file: this.file, line }, reason);
  }

  private advanceTo(end: number): void {
    for (; this.position < end; this.position++) {
      if (this.text.charCodeAt(this.position) !== 0x0a) continue;
      this.line++;
      this.lineStart = this.position + 1;
    }
  }
}

/** RFC 7950 §6.1.3: drops blanks before a line break, and after it up to the column of the opening quote. */
function stripLayout(raw: string, indent: number): string {
  const lines = raw.split('\n');
  return lines
    .map((line, index) => {
      const unindented = index === 0 ? line : unindent(line, indent);
      return index === lines.length - 1 ? unindented : unindented.replace(/(?<![ \t])[ \t]+(?=\r?$)/, '');
    })
    .join('\n');
}

function unindent(line: string, indent: number): string {
  let width = 0;
  let index = 0;
  for (; width < indent && (line[index] === ' ' || line[index] === '\t'); index++)
    width += line[index] === '\t' ? TAB.length : 1;
  return ' '.repeat(Math.max(0, width - indent)) + line.slice(index);
}
