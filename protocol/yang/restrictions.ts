import { compilePattern, PatternError } from '../xpath/pattern.ts';
import { readDecimal, writeDecimal } from './numbers.ts';
import { argumentOf, fail, first, type Statement } from './statement.ts';
import type { Bounds, Interval, PatternRestriction, Restriction } from './types.ts';
import { quote } from './value-error.ts';

export function errorInfoOf({ children }: Statement): Restriction {
  return { errorMessage: argumentOf(children, 'error-message'), errorAppTag: argumentOf(children, 'error-app-tag') };
}

/** @param fractionDigits 0 for integers and lengths */
export function builtInBounds(limits: Interval, fractionDigits = 0): Bounds {
  const intervals = [limits];
  return { intervals, text: describe(intervals, fractionDigits), errorMessage: undefined, errorAppTag: undefined };
}

function describe(intervals: readonly Interval[], fractionDigits: number): string {
  const write = (number: bigint): string => (fractionDigits ? writeDecimal(number, fractionDigits) : String(number));
  return intervals.map(({ min, max }) => (min === max ? write(min) : `${write(min)}..${write(max)}`)).join(' | ');
}

/** Applies a `range` or `length` statement (RFC 7950 §9.2.4 and §9.4.4). */
export function narrowBounds(base: Bounds, statement: Statement | undefined, fractionDigits = 0): Bounds {
  if (!statement) return base;
  const refuse = (reason: string): never =>
    fail(statement, `${statement.keyword} ${quote(statement.argument)}: ${reason}`);
  const readBoundary = (word: string): bigint => {
    const limit = word === 'min' ? base.intervals[0]?.min : word === 'max' ? base.intervals.at(-1)?.max : undefined;
    const expected = fractionDigits ? `a number with at most ${fractionDigits} fraction digits` : 'an integer';
    return limit ?? readDecimal(word, fractionDigits) ?? refuse(`${quote(word)} is not ${expected}`);
  };
  const intervals: Interval[] = [];
  for (const part of statement.argument.split('|')) {
    const [lower = '', upper = lower, excess] = part.split('..').map((word) => word.trim());
    if (excess !== undefined) refuse('a part has more than two boundaries');
    const interval = { min: readBoundary(lower), max: readBoundary(upper) };
    const previous = intervals.at(-1);
    if (interval.min > interval.max || (previous && interval.min <= previous.max))
      refuse('the parts must be ascending and disjoint');
    if (!covers(base.intervals, interval)) refuse(`it must lie within ${base.text}`);
    intervals.push(interval);
  }
  return { intervals, text: describe(intervals, fractionDigits), ...errorInfoOf(statement) };
}

/** Parts that touch, such as 1..4 and 5..9, cover an interval together. */
function covers(parts: readonly Interval[], { min, max }: Interval): boolean {
  let next = min;
  for (const part of parts) if (part.min <= next && next <= part.max) next = part.max + 1n;
  return next > max;
}

// A pattern means the same in every compilation, and is the costliest thing to compile.
const patterns = new WeakMap<Statement, PatternRestriction>();

export function patternOf(statement: Statement): PatternRestriction {
  const pattern = patterns.get(statement) ?? {
    source: statement.argument,
    inverted: first(statement.children, 'modifier') !== undefined,
    matches: compile(statement),
    ...errorInfoOf(statement),
  };
  patterns.set(statement, pattern);
  return pattern;
}

function compile(statement: Statement): (text: string) => boolean {
  try {
    const pattern = compilePattern(statement.argument);
    return (text) => pattern.test(text);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    return fail(statement, `pattern: ${error.message}`);
  }
}
