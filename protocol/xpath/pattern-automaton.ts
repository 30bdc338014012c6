import type { Budget } from './budget.ts';
import { type CharacterSet, setTest } from './character-set.ts';
import type { Term } from './pattern-syntax.ts';

interface CharacterTest {
  readonly accepts: (character: string) => boolean;
  readonly cost: number;
}

/** With a test it reads one character; without, it leads on to all its successors at once. */
interface State {
  readonly test: CharacterTest | undefined;
  readonly successors: State[];
  /** The last round that reached it. */
  round: number;
}

const STEPS_PER_STATE = 4;
// RegExp expands a Unicode category into hundreds of ranges when it compiles one.
const STEPS_PER_CATEGORY = 4000;
const STEPS_PER_SET = 100;
const STEPS_PER_BLOCK_TEST = 16;

/** An upper bound on the work of building the automaton, in which a counted repeat is written out. */
export function expandedSize(term: Term): number {
  if (term.kind === 'set') return 1;
  if (term.kind !== 'repeat') return term.terms.reduce((size, part) => size + expandedSize(part), 1);
  const copies = term.max === Infinity ? term.min + 1 : Math.max(term.max, 1);
  return (expandedSize(term.term) + 1) * copies;
}

/**
 * Follows all the ways to match side by side, so that a character costs at most one visit to each state.
 * xspattern does not backtrack either, but its cost per character is quadratic in the pattern and cannot be metered.
 */
export class Automaton {
  readonly #budget: Budget;
  readonly #tests = new Map<string, CharacterTest>();
  readonly #final = state([]);
  readonly #start: State;
  #round = 0;

  constructor(term: Term, budget: Budget) {
    budget.charge(expandedSize(term) * STEPS_PER_STATE);
    this.#budget = budget;
    this.#start = this.#build(term, this.#final);
  }

  test(text: string): boolean {
    let readers = this.#spread([this.#start]);
    for (const character of text) {
      const reached: State[] = [];
      for (const { test, successors } of readers) {
        if (test?.accepts(character)) reached.push(...successors);
      }
      if (reached.length === 0) return false;
      readers = this.#spread(reached);
    }
    return this.#final.round === this.#round;
  }

  /** The states that read a character, among those that `pending` leads to without reading one. */
  #spread(pending: State[]): State[] {
    const round = ++this.#round;
    const readers: State[] = [];
    let visits = 0;
    let testCosts = 0;
    for (let current = pending.pop(); current; current = pending.pop()) {
      visits++;
      if (current.round === round) continue;
      current.round = round;
      if (current.test) {
        readers.push(current);
        testCosts += current.test.cost;
      } else for (const successor of current.successors) pending.push(successor);
    }
    this.#budget.charge(testCosts + (visits >> 2));
    return readers;
  }

  /** The state from which `term` is matched and then `next`. */
  #build(term: Term, next: State): State {
    switch (term.kind) {
      case 'set':
        return state([next], this.#testFor(term.text, term.set));
      case 'sequence':
        return term.terms.reduceRight((rest, part) => this.#build(part, rest), next);
      case 'choice':
        return state(term.terms.map((branch) => this.#build(branch, next)));
      case 'repeat': {
        let start = next;
        if (term.max === Infinity) {
          start = state([next]);
          start.successors.push(this.#build(term.term, start));
        } else {
          for (let count = term.min; count < term.max; count++) start = state([next, this.#build(term.term, start)]);
        }
        for (let count = 0; count < term.min; count++) start = this.#build(term.term, start);
        return start;
      }
    }
  }

  #testFor(text: string, set: CharacterSet): CharacterTest {
    let test = this.#tests.get(text);
    if (!test) {
      let cost = 0;
      for (let part: CharacterSet | undefined = set; part; part = part.subtracted) {
        const source = part.listed + part.complements.join('');
        const categories = source.split(/\\p/i).length - 1 + part.blocks.length;
        this.#budget.charge(STEPS_PER_SET + source.length + categories * STEPS_PER_CATEGORY);
        cost += 1 + part.blocks.length * STEPS_PER_BLOCK_TEST;
      }
      test = { accepts: setTest(set), cost };
      this.#tests.set(text, test);
    }
    return test;
  }
}

function state(successors: State[], test?: CharacterTest): State {
  return { test, successors, round: 0 };
}
