import { Budget } from './budget.ts';
import { setSource } from './character-set.ts';
import { excerpt } from './error.ts';
import { Automaton, expandedSize } from './pattern-automaton.ts';
import { PatternError, parsePattern, type Term } from './pattern-syntax.ts';

export { PatternError };

/** An XML Schema regular expression: it matches the whole text or not at all. */
export interface Pattern {
  test(text: string): boolean;
}

const MAX_EXPANDED_SIZE = 1_000_000;

/** On longer texts backtracking can overflow RegExp's stack, or be slow even for a sensible pattern. */
const MAX_BACKTRACKING_TEXT = 1024;
const STEPS_PER_PARSED_CHARACTER = 4;

/** For a pattern from a module. It runs as a RegExp where it can. Throws PatternError. */
export function compilePattern(source: string): Pattern {
  const term = parseBounded(source);
  const translated = regExpSource(term);
  const regExp = translated === undefined ? undefined : new RegExp(`^${translated}$`, 'u');
  let automaton: Automaton | undefined;
  return {
    test(text) {
      if (regExp && text.length <= MAX_BACKTRACKING_TEXT) return regExp.test(text);
      automaton ??= new Automaton(term, new Budget(Infinity));
      return automaton.test(text);
    },
  };
}

/** For a pattern from a client. It never backtracks, and compiling and every test are charged to the budget. */
export function compileUntrustedPattern(source: string, budget: Budget): Pattern {
  const term = parseBounded(source);
  budget.charge(source.length * STEPS_PER_PARSED_CHARACTER);
  return new Automaton(term, budget);
}

function parseBounded(source: string): Term {
  const term = parsePattern(source);
  if (expandedSize(term) > MAX_EXPANDED_SIZE) throw new PatternError(`the counts in ${excerpt(source)} are too large`);
  return term;
}

function regExpSource(term: Term): string | undefined {
  if (term.kind === 'set') return setSource(term.set);
  if (term.kind === 'repeat') {
    const atom = regExpSource(term.term);
    return atom && `${atom}{${term.min},${term.max === Infinity ? '' : term.max}}`;
  }
  const parts = term.terms.map(regExpSource);
  if (parts.includes(undefined)) return undefined;
  return term.kind === 'sequence' ? parts.join('') : `(?:${parts.join('|')})`;
}
