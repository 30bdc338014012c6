import { type Comparison, comparePages } from './compare-pages.ts';
import { findInTrie } from './hash-trie.ts';
import { locate, type Pages, pagesOf, positionOf, type Slot, type Splice, splicePages } from './pages.ts';

/** An immutable sequence whose entries are reached by key and by position, both in logarithmic time. */
export class KeyedList<T> {
  /** The same object for all versions that were edited out of one list. Caches that follow a list hang on it. */
  readonly lineage: object;

  private constructor(
    private readonly pages: Pages<T>,
    lineage: object = {},
  ) {
    this.lineage = lineage;
  }

  static empty<T>(): KeyedList<T> {
    return new KeyedList(pagesOf<T>([]));
  }

  /** Of entries with one key, the first gives the position and the last the value, as with `set`. */
  static from<T>(entries: Iterable<readonly [string, T]>): KeyedList<T> {
    const distinct: ReadonlyMap<string, T> = entries instanceof Map ? entries : new Map(entries);
    return new KeyedList(pagesOf([...distinct]));
  }

  get size(): number {
    return this.pages.top.size;
  }

  has(key: string): boolean {
    return this.slotOf(key) !== undefined;
  }

  get(key: string): T | undefined {
    return this.slotOf(key)?.value;
  }

  /** Positions start at 0. */
  at(position: number): T | undefined {
    return this.slotAt(position)?.value;
  }

  keyAt(position: number): string | undefined {
    return this.slotAt(position)?.key;
  }

  /** -1 if there is no such key. */
  indexOf(key: string): number {
    const slot = this.slotOf(key);
    return slot ? positionOf(this.pages, slot) : -1;
  }

  /** Replaces the key's value in place, or else appends it. */
  set(key: string, value: T): KeyedList<T> {
    const slot = this.slotOf(key);
    if (slot && slot.value === value) return this;
    const position = slot ? positionOf(this.pages, slot) : this.size;
    return this.splice({ position, remove: slot !== undefined, insert: [key, value] });
  }

  /** Puts the entry where `indexOf(key)` will be `position`, or last if that is beyond the end. An existing key moves. */
  insertAt(position: number, key: string, value: T): KeyedList<T> {
    if (this.keyAt(position) === key) return this.set(key, value);
    const others = this.delete(key);
    return others.splice({
      position: Math.max(0, Math.min(position, others.size)),
      remove: false,
      insert: [key, value],
    });
  }

  delete(key: string): KeyedList<T> {
    const position = this.indexOf(key);
    return position < 0 ? this : this.splice({ position, remove: true });
  }

  keys(): IterableIterator<string> {
    return this.walk(0, (slot) => slot.key);
  }

  values(): IterableIterator<T> {
    return this.walk(0, (slot) => slot.value);
  }

  entries(fromPosition = 0): IterableIterator<[string, T]> {
    return this.walk(Math.max(0, fromPosition), (slot) => [slot.key, slot.value]);
  }

  /** What changed on the way to `after`. Whatever the two versions share is skipped unread. */
  compare(after: KeyedList<T>): Comparison<T> {
    return comparePages(this.pages.top, after.pages.top);
  }

  private slotOf(key: string): Slot<T> | undefined {
    return findInTrie(this.pages.slots, key);
  }

  private slotAt(position: number): Slot<T> | undefined {
    const [slots, offset] = locate(this.pages.top, position);
    return slots[offset];
  }

  private splice(splice: Splice<T>): KeyedList<T> {
    return new KeyedList(splicePages(this.pages, splice), this.lineage);
  }

  private *walk<Part>(from: number, partOf: (slot: Slot<T>) => Part): IterableIterator<Part> {
    for (let position = from; position < this.size; ) {
      const [slots, offset] = locate(this.pages.top, position);
      for (const slot of offset === 0 ? slots : slots.slice(offset)) yield partOf(slot);
      position += slots.length - offset;
    }
  }
}
