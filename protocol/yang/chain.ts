import type { SourceLocation } from './schema.ts';
import { fail, MAX_DEPTH } from './statement.ts';

/** Follows references from one definition to the next, works each out once, and refuses circles. */
export class Chain<Key, Result> {
  private readonly results = new Map<Key, Result>();
  private readonly open: Key[] = [];
  private readonly plural: string;
  private readonly nameOf: (key: Key) => string;

  constructor(plural: string, nameOf: (key: Key) => string) {
    this.plural = plural;
    this.nameOf = nameOf;
  }

  /** @param at the reference that leads to `key` */
  follow(key: Key, at: SourceLocation, work: () => Result): Result {
    if (this.results.has(key)) return this.results.get(key) as Result;
    const start = this.open.indexOf(key);
    if (start >= 0)
      fail(at, `circular ${this.plural}: ${[...this.open.slice(start), key].map(this.nameOf).join(' -> ')}`);
    if (this.open.length >= MAX_DEPTH) fail(at, `a chain of more than ${MAX_DEPTH} ${this.plural}`);
    this.open.push(key);
    const result = work();
    this.open.pop();
    this.results.set(key, result);
    return result;
  }
}
