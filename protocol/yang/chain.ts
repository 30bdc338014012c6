import type { SourceLocation } from './schema.ts';
import { fail, MAX_DEPTH } from './statement.ts';

interface Link<Key> {
  readonly key: Key;
  /** Of the longest chain that starts here. */
  length: number;
}

/** Follows references from one definition to the next, works each out once, and refuses circles. */
export class Chain<Key, Result> {
  private readonly finished = new Map<Key, { readonly result: Result; readonly length: number }>();
  private readonly open: Link<Key>[] = [];
  private readonly plural: string;
  private readonly nameOf: (key: Key) => string;

  constructor(plural: string, nameOf: (key: Key) => string) {
    this.plural = plural;
    this.nameOf = nameOf;
  }

  /** @param at the reference that leads to `key` */
  follow(key: Key, at: SourceLocation, work: () => Result): Result {
    const known = this.finished.get(key);
    if (this.open.length + (known?.length ?? 1) > MAX_DEPTH)
      fail(at, `a chain of more than ${MAX_DEPTH} ${this.plural}`);
    const { result, length } = known ?? this.workOut(key, at, work);
    const referrer = this.open.at(-1);
    if (referrer) referrer.length = Math.max(referrer.length, length + 1);
    return result;
  }

  private workOut(key: Key, at: SourceLocation, work: () => Result): { result: Result; length: number } {
    const start = this.open.findIndex((link) => link.key === key);
    if (start >= 0) {
      const circle = [...this.open.slice(start).map((link) => link.key), key];
      fail(at, `circular ${this.plural}: ${circle.map(this.nameOf).join(' -> ')}`);
    }
    const link = { key, length: 1 };
    this.open.push(link);
    const outcome = { result: work(), length: link.length };
    this.open.pop();
    this.finished.set(key, outcome);
    return outcome;
  }
}
