import { XPathError } from './error.ts';

/** A few scans of 100,000 small list entries, which is a second or two of work. */
export const DEFAULT_STEPS = 6_000_000;

const CHARACTERS_PER_STEP = 16;

/**
 * Limits evaluation by work done rather than by time, so that the outcome is the same on every machine.
 * A step is about the cost of visiting one node. Share one budget among all the expressions of a request.
 */
export class Budget {
  readonly limit: number;
  #spent = 0;

  constructor(limit: number = DEFAULT_STEPS) {
    this.limit = limit;
  }

  get spent(): number {
    return this.#spent;
  }

  charge(steps: number): void {
    this.#spent += steps;
    if (this.#spent > this.limit) {
      throw new XPathError('budget', `the expression takes more than ${this.limit} steps to evaluate`);
    }
  }

  /** For copying, searching or comparing a string in bulk. */
  chargeText(text: string): void {
    if (text.length >= CHARACTERS_PER_STEP) this.charge(Math.floor(text.length / CHARACTERS_PER_STEP));
  }
}
