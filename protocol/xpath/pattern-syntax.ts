import { type CharacterSet, characterSet, escapeCharacter } from './character-set.ts';
import { excerpt } from './error.ts';
import { NAME_CHARACTERS, NAME_START_CHARACTERS } from './names.ts';

export class PatternError extends Error {
  override readonly name = 'PatternError';
}

export type Term =
  /** `text` is as written. */
  | { readonly kind: 'set'; readonly set: CharacterSet; readonly text: string }
  | { readonly kind: 'sequence' | 'choice'; readonly terms: readonly Term[] }
  | { readonly kind: 'repeat'; readonly term: Term; readonly min: number; readonly max: number };

const MAX_LENGTH = 20_000;
const MAX_NESTING = 64;

const CONTROL_ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };
const SELF_ESCAPES = new Set('\\|.-^?*+{}()[]');
const NOT_LITERAL = new Set('?*+{}]');
const QUANTIFIERS: Readonly<Record<string, readonly [number, number]>> = {
  '?': [0, 1],
  '*': [0, Infinity],
  '+': [1, Infinity],
};

/** The capital letter means the complement. Unlike RegExp's, `\d` and `\w` cover all of Unicode and `\s` does not. */
const CLASS_ESCAPES: Readonly<Record<string, string>> = {
  s: ' \\t\\n\\r',
  i: `:${NAME_START_CHARACTERS}`,
  c: `:${NAME_CHARACTERS}`,
  d: '\\p{Nd}',
  w: '\\p{L}\\p{M}\\p{N}\\p{S}',
};
const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;
const BLOCK = /^Is[A-Za-z0-9-]{1,64}$/;

/** Parses an XML Schema regular expression, or throws PatternError. */
export function parsePattern(source: string): Term {
  if (source.length > MAX_LENGTH) throw new PatternError(`the pattern is longer than ${MAX_LENGTH} characters`);
  return new PatternParser(source).parse();
}

class PatternParser {
  readonly #characters: readonly string[];
  #next = 0;

  constructor(source: string) {
    this.#characters = Array.from(source);
  }

  parse(): Term {
    const term = this.#choice(0);
    if (this.#peek() !== '') this.#fail('")" closes no group');
    return term;
  }

  #choice(depth: number): Term {
    this.#checkDepth(depth);
    const branches: Term[] = [];
    do {
      const terms: Term[] = [];
      while (!['', '|', ')'].includes(this.#peek())) terms.push(this.#quantified(this.#atom(depth)));
      branches.push({ kind: 'sequence', terms });
    } while (this.#accept('|'));
    return { kind: 'choice', terms: branches };
  }

  #quantified(term: Term): Term {
    const bounds = QUANTIFIERS[this.#peek()];
    if (bounds) {
      this.#next++;
      return { kind: 'repeat', term, min: bounds[0], max: bounds[1] };
    }
    if (!this.#accept('{')) return term;
    const [, least, comma, most] = /^(\d+)(,?)(\d*)$/.exec(this.#untilBrace()) ?? this.#fail('a malformed quantifier');
    const min = Number(least);
    const max = comma ? Number(most || Infinity) : min;
    if (max < min) this.#fail('a quantifier whose bounds are out of order');
    return { kind: 'repeat', term, min, max };
  }

  #atom(depth: number): Term {
    if (this.#accept('(')) {
      const group = this.#choice(depth + 1);
      this.#expect(')');
      return group;
    }
    if (NOT_LITERAL.has(this.#peek())) this.#fail(`unexpected "${this.#peek()}"`);
    const start = this.#next;
    let set = characterSet();
    if (this.#accept('[')) set = this.#bracketed(depth + 1);
    else if (this.#accept('.')) set = characterSet('\\n\\r', true);
    else if (!this.#classEscape(set)) set.listed = escapeCharacter(this.#character());
    return { kind: 'set', set, text: this.#characters.slice(start, this.#next).join('') };
  }

  #bracketed(depth: number): CharacterSet {
    this.#checkDepth(depth);
    const set = characterSet('', this.#accept('^'));
    do {
      if (!this.#classEscape(set)) set.listed += this.#range();
    } while (!this.#endsMembers(0));
    if (this.#accept('-')) {
      this.#expect('[');
      set.subtracted = this.#bracketed(depth + 1);
    }
    this.#expect(']');
    return set;
  }

  #endsMembers(ahead: number): boolean {
    return this.#peek(ahead) === ']' || (this.#peek(ahead) === '-' && this.#peek(ahead + 1) === '[');
  }

  /** A bare hyphen is a member wherever it cannot be read otherwise, as XML Schema 1.1 has it. */
  #range(): string {
    const startsWithHyphen = this.#peek() === '-';
    const low = this.#member();
    if (this.#peek() !== '-' || this.#endsMembers(0) || this.#endsMembers(1)) return escapeCharacter(low);
    this.#next++;
    if (startsWithHyphen || this.#peek() === '-') this.#fail('a hyphen that bounds a range must be escaped');
    const high = this.#member();
    if ((high.codePointAt(0) ?? 0) < (low.codePointAt(0) ?? 0)) this.#fail('a range whose bounds are out of order');
    return `${escapeCharacter(low)}-${escapeCharacter(high)}`;
  }

  #member(): string {
    if (this.#peek() === '[' || this.#peek() === ']') this.#fail(`unexpected "${this.#peek()}"`);
    return this.#character();
  }

  #character(): string {
    const escaped = this.#accept('\\');
    const character = this.#peek();
    if (character === '') this.#fail('the pattern ends too soon');
    const meaning = !escaped || SELF_ESCAPES.has(character) ? character : CONTROL_ESCAPES[character];
    if (meaning === undefined) this.#fail(`"\\${character}" is not allowed`);
    this.#next++;
    return meaning;
  }

  /** If an escape for many characters comes next, adds them to the set. */
  #classEscape(set: CharacterSet): boolean {
    const letter = this.#peek(1);
    if (this.#peek() !== '\\' || !/[sicdwp]/i.test(letter)) return false;
    this.#next += 2;
    const body = CLASS_ESCAPES[letter.toLowerCase()];
    if (body === undefined) this.#property(letter, set);
    else if (letter in CLASS_ESCAPES) set.listed += body;
    else set.complements.push(body);
    return true;
  }

  #property(letter: string, set: CharacterSet): void {
    this.#expect('{');
    const name = this.#untilBrace();
    if (CATEGORY.test(name)) set.listed += `\\${letter}{${name}}`;
    else if (BLOCK.test(name)) set.blocks.push(`\\${letter}{${name}}`);
    else this.#fail(`unknown category ${excerpt(name)}`);
  }

  #untilBrace(): string {
    const start = this.#next;
    while (this.#peek() !== '}' && this.#peek() !== '') this.#next++;
    this.#expect('}');
    return this.#characters.slice(start, this.#next - 1).join('');
  }

  #checkDepth(depth: number): void {
    if (depth > MAX_NESTING) this.#fail(`nested more than ${MAX_NESTING} deep`);
  }

  #peek(ahead = 0): string {
    return this.#characters[this.#next + ahead] ?? '';
  }

  #accept(character: string): boolean {
    if (this.#peek() !== character) return false;
    this.#next++;
    return true;
  }

  #expect(character: string): void {
    if (!this.#accept(character)) this.#fail(`expected "${character}"`);
  }

  #fail(problem: string): never {
    throw new PatternError(`${problem} at character ${this.#next + 1} of ${excerpt(this.#characters.join(''))}`);
  }
}
