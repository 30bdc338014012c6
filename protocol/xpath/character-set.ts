import { createRequire } from 'node:module';

/** The package's own types cannot be reached through its `exports`. */
interface Xspattern {
  compile(pattern: string): (text: string) => boolean;
}

/** A character class of an XML Schema regular expression. A "body" is what goes between a RegExp's brackets. */
export interface CharacterSet {
  negated: boolean;
  /** The body for the members that RegExp can list. */
  listed: string;
  /** Bodies for sets of which everything outside is a member, as for `\S`. */
  complements: string[];
  /** Escapes such as `\p{IsGreek}`. RegExp does not know Unicode's blocks. */
  blocks: string[];
  subtracted?: CharacterSet;
}

export function characterSet(listed = '', negated = false): CharacterSet {
  return { negated, listed, complements: [], blocks: [] };
}

export function escapeCharacter(character: string): string {
  return /^[0-9A-Za-z]$/.test(character) ? character : `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

/** One RegExp atom for the set, or undefined if it uses a block. */
export function setSource(set: CharacterSet): string | undefined {
  if (set.blocks.length > 0) return undefined;
  // A lookahead never backtracks into its alternatives, which may overlap.
  const members =
    set.complements.length === 0
      ? `[${set.negated ? '^' : ''}${set.listed}]`
      : `(?:(?${set.negated ? '!' : '='}${alternatives(set)})[^])`;
  if (!set.subtracted) return members;
  const subtracted = setSource(set.subtracted);
  return subtracted && `(?:(?!${subtracted})${members})`;
}

/** A test for one character. */
export function setTest(set: CharacterSet): (character: string) => boolean {
  const members = new RegExp(alternatives(set), 'u');
  const blocks = set.blocks.map(blockTest);
  const isSubtracted = set.subtracted && setTest(set.subtracted);
  return (character) =>
    (members.test(character) || blocks.some((inBlock) => inBlock(character))) !== set.negated &&
    !isSubtracted?.(character);
}

function alternatives({ listed, complements }: CharacterSet): string {
  return [`[${listed}]`, ...new Set(complements.map((body) => `[^${body}]`))].join('|');
}

/** Few patterns name a block, so the package that has the table is loaded only for them. */
function blockTest(blockEscape: string): (character: string) => boolean {
  const xspattern: Xspattern = createRequire(import.meta.url)('xspattern');
  return xspattern.compile(blockEscape);
}
