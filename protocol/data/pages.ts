import { findInTrie, type HashTrie, trieOf, trieWith, trieWithout } from './hash-trie.ts';

/**
 * The storage of a KeyedList: a persistent B-tree in list order, whose pages count the entries below them.
 * A shared page cannot point at its parent, which differs between versions. So pages have ids that survive
 * copying, and each version maps a key to its page's id and that to its parent's: the way up from a key.
 */
export interface Pages<T> {
  readonly top: Page<T>;
  readonly slots: HashTrie<Slot<T>>;
  readonly links: HashTrie<Link>;
}

export type Page<T> = BottomPage<T> | UpperPage<T>;

export interface Slot<T> {
  readonly key: string;
  readonly value: T;
  readonly parent: number;
}

interface Link {
  readonly key: number;
  readonly parent: number;
}

interface BottomPage<T> {
  readonly id: number;
  readonly size: number;
  readonly slots: readonly Slot<T>[];
}

interface UpperPage<T> {
  readonly id: number;
  readonly size: number;
  readonly pages: readonly Page<T>[];
}

export const PAGE_SIZE = 32;
const HALF_PAGE = PAGE_SIZE / 2;

let nextPageId = 0;

function bottomPage<T>(id: number, slots: readonly Slot<T>[]): BottomPage<T> {
  return { id, size: slots.length, slots };
}

function upperPage<T>(id: number, pages: readonly Page<T>[]): UpperPage<T> {
  return { id, size: pages.reduce((sum, page) => sum + page.size, 0), pages };
}

function inGroups<T>(items: readonly T[]): T[][] {
  const groups: T[][] = [];
  for (let start = 0; start < items.length; start += PAGE_SIZE) groups.push(items.slice(start, start + PAGE_SIZE));
  return groups;
}

/** The keys must differ. */
export function pagesOf<T>(entries: readonly (readonly [string, T])[]): Pages<T> {
  const slots: Slot<T>[] = [];
  const links: Link[] = [];
  let level = inGroups(entries).map((group): Page<T> => {
    const parent = nextPageId++;
    const own = group.map(([key, value]) => ({ key, value, parent }));
    slots.push(...own);
    return bottomPage(parent, own);
  });
  while (level.length > 1) {
    level = inGroups(level).map((group) => {
      const parent = nextPageId++;
      for (const page of group) links.push({ key: page.id, parent });
      return upperPage(parent, group);
    });
  }
  return { top: level[0] ?? bottomPage(nextPageId++, []), slots: trieOf(slots), links: trieOf(links) };
}

export function positionOf<T>({ top, links }: Pages<T>, slot: Slot<T>): number {
  const route: number[] = [];
  for (let id = slot.parent; id !== top.id; id = findInTrie(links, id)?.parent ?? top.id) route.push(id);
  let position = 0;
  let page = top;
  while ('pages' in page) {
    const id = route.pop();
    for (page of page.pages) {
      if (page.id === id) break;
      position += page.size;
    }
  }
  return position + page.slots.indexOf(slot);
}

/** The bottom page that holds a position, and the offset in it. The position after the end is in the last page. */
export function locate<T>(top: Page<T>, position: number): [slots: readonly Slot<T>[], offset: number] {
  let page = top;
  let offset = position;
  while ('pages' in page) [page, offset] = descend(page, offset);
  return [page.slots, offset];
}

function descend<T>(parent: UpperPage<T>, position: number): [page: Page<T>, offset: number] {
  let offset = position;
  const last = parent.pages.at(-1);
  for (const page of parent.pages) {
    if (offset < page.size || page === last) return [page, offset];
    offset -= page.size;
  }
  throw new Error('An upper page is never empty.');
}

export interface Splice<T> {
  readonly position: number;
  /** Whether the entry now at the position goes. */
  readonly remove: boolean;
  readonly insert?: readonly [key: string, value: T];
}

/** Full pages split and empty ones go. Sparse ones stay, since the height is bounded by the splits alone. */
export function splicePages<T>(pages: Pages<T>, { position, remove, insert }: Splice<T>): Pages<T> {
  let { slots, links } = pages;

  function newSlot(key: string, value: T, parent: number): Slot<T> {
    const slot = { key, value, parent };
    slots = trieWith(slots, slot);
    return slot;
  }

  function adopt(children: readonly Page<T>[], parent: number): void {
    for (const child of children) links = trieWith(links, { key: child.id, parent });
  }

  function spliceBottom(page: BottomPage<T>, offset: number): Page<T>[] {
    const removed = remove ? page.slots[offset] : undefined;
    if (removed && removed.key !== insert?.[0]) slots = trieWithout(slots, removed.key);
    const own = page.slots.toSpliced(offset, removed ? 1 : 0, ...(insert ? [newSlot(...insert, page.id)] : []));
    if (own.length <= PAGE_SIZE) return own.length === 0 ? [] : [bottomPage(page.id, own)];
    const id = nextPageId++;
    const moved = own.slice(HALF_PAGE).map(({ key, value }) => newSlot(key, value, id));
    return [bottomPage(page.id, own.slice(0, HALF_PAGE)), bottomPage(id, moved)];
  }

  function splice(page: Page<T>, offset: number): Page<T>[] {
    if ('slots' in page) return spliceBottom(page, offset);
    const [child, childOffset] = descend(page, offset);
    const replacements = splice(child, childOffset);
    if (replacements.length === 0) links = trieWithout(links, child.id);
    adopt(replacements.slice(1), page.id);
    const own = page.pages.toSpliced(page.pages.indexOf(child), 1, ...replacements);
    if (own.length <= PAGE_SIZE) return own.length === 0 ? [] : [upperPage(page.id, own)];
    const sibling = upperPage(nextPageId++, own.slice(HALF_PAGE));
    adopt(sibling.pages, sibling.id);
    return [upperPage(page.id, own.slice(0, HALF_PAGE)), sibling];
  }

  const tops = splice(pages.top, position);
  let top = tops[0] ?? bottomPage<T>(nextPageId++, []);
  if (tops.length > 1) {
    top = upperPage(nextPageId++, tops);
    adopt(tops, top.id);
  }
  while ('pages' in top && top.pages.length === 1 && top.pages[0]) {
    top = top.pages[0];
    links = trieWithout(links, top.id);
  }
  return { top, slots, links };
}
