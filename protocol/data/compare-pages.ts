import type { Page, Slot } from './pages.ts';

/** A key that only one version has, or whose values are different objects. */
export interface Difference<T> {
  readonly key: string;
  readonly before: T | undefined;
  readonly after: T | undefined;
}

/** Entries that follow each other in both versions: where they start in each, and how many they are. */
export interface Run {
  readonly before: number;
  readonly after: number;
  readonly length: number;
}

export interface Comparison<T> {
  /** The deleted keys in their old order, then the others in their new order. */
  readonly differences: readonly Difference<T>[];
  /** Covers every key that both versions have, in the new order. */
  readonly runs: readonly Run[];
}

interface Placed<Item> {
  readonly item: Item;
  readonly position: number;
}

/** Opens both trees level by level, leaving shared pages closed. */
export function comparePages<T>(before: Page<T>, after: Page<T>): Comparison<T> {
  const runs: Run[] = [];
  let older: Placed<Page<T>>[] = [{ item: before, position: 0 }];
  let newer: Placed<Page<T>>[] = [{ item: after, position: 0 }];
  for (;;) {
    const unshared = new Map(older.map((placed) => [placed.item, placed]));
    newer = newer.filter(({ item, position }) => {
      const shared = unshared.get(item);
      if (shared && item.size > 0) runs.push({ before: shared.position, after: position, length: item.size });
      return !unshared.delete(item);
    });
    older = [...unshared.values()];
    const [oldHeight, newHeight] = [heightOf(older[0]?.item), heightOf(newer[0]?.item)];
    if (oldHeight === 0 && newHeight === 0) break;
    if (oldHeight >= newHeight) older = older.flatMap(pagesIn);
    if (newHeight >= oldHeight) newer = newer.flatMap(pagesIn);
  }
  const differences = compareSlots(older.flatMap(slotsIn), newer.flatMap(slotsIn), runs);
  return { differences, runs: joinRuns(runs) };
}

function heightOf<T>(page: Page<T> | undefined): number {
  return page && 'pages' in page ? 1 + heightOf(page.pages[0]) : 0;
}

function pagesIn<T>({ item, position }: Placed<Page<T>>): Placed<Page<T>>[] {
  let end = position;
  return ('pages' in item ? item.pages : []).map((page) => {
    end += page.size;
    return { item: page, position: end - page.size };
  });
}

function slotsIn<T>({ item, position }: Placed<Page<T>>): Placed<Slot<T>>[] {
  return 'slots' in item ? item.slots.map((slot, offset) => ({ item: slot, position: position + offset })) : [];
}

function compareSlots<T>(older: Placed<Slot<T>>[], newer: Placed<Slot<T>>[], runs: Run[]): Difference<T>[] {
  const unmatched = new Map<string, Placed<Slot<T>>>();
  for (const placed of older) unmatched.set(placed.item.key, placed);
  const written: Difference<T>[] = [];
  for (const { item, position } of newer) {
    const old = unmatched.get(item.key);
    if (old) {
      unmatched.delete(item.key);
      addRun(runs, { before: old.position, after: position, length: 1 });
    }
    if (!old || old.item.value !== item.value) {
      written.push({ key: item.key, before: old?.item.value, after: item.value });
    }
  }
  const deleted = Array.from(
    unmatched.values(),
    ({ item }): Difference<T> => ({ key: item.key, before: item.value, after: undefined }),
  );
  return deleted.concat(written);
}

function addRun(runs: Run[], run: Run): void {
  const last = runs.at(-1);
  if (last && last.before + last.length === run.before && last.after + last.length === run.after) {
    runs[runs.length - 1] = { before: last.before, after: last.after, length: last.length + run.length };
  } else {
    runs.push(run);
  }
}

function joinRuns(runs: Run[]): Run[] {
  const joined: Run[] = [];
  for (const run of runs.sort((a, b) => a.after - b.after)) addRun(joined, run);
  return joined;
}
