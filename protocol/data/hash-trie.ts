export type TrieKey = string | number;

export interface Keyed {
  readonly key: TrieKey;
}

/** A persistent set of items, found by their key: a short bucket, or a fork on some bits of the key's hash. */
export type HashTrie<T extends Keyed> = readonly T[] | Fork<T>;

interface Fork<T extends Keyed> {
  readonly branches: readonly HashTrie<T>[];
}

export const EMPTY_TRIE: readonly never[] = [];

const BITS = 4;
const WIDTH = 1 << BITS;
const HASH_BITS = 32;
const BUCKET_SIZE = 12;
// Clients choose the keys, so they must not be able to predict which ones collide. No order depends on it.
const SEED = (Math.random() * 2 ** HASH_BITS) | 0;

function hashOf(key: TrieKey): number {
  if (typeof key === 'number') return key;
  let hash = SEED;
  for (let index = 0; index < key.length; index++) {
    hash = Math.imul(hash ^ key.charCodeAt(index), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  return hash;
}

function branchNumber(hash: number, shift: number): number {
  return (hash >>> shift) & (WIDTH - 1);
}

/** The items' keys must differ. */
export function trieOf<T extends Keyed>(items: readonly T[], shift = 0): HashTrie<T> {
  if (items.length === 0) return EMPTY_TRIE;
  // A copy has no spare capacity, which an array that grew by push does.
  if (items.length <= BUCKET_SIZE || shift >= HASH_BITS) return items.slice();
  const groups = Array.from({ length: WIDTH }, (): T[] => []);
  for (const item of items) groups[branchNumber(hashOf(item.key), shift)]?.push(item);
  return { branches: groups.map((group) => trieOf(group, shift + BITS)) };
}

export function findInTrie<T extends Keyed>(trie: HashTrie<T>, key: TrieKey): T | undefined {
  const hash = hashOf(key);
  let node = trie;
  for (let shift = 0; 'branches' in node; shift += BITS) node = node.branches[branchNumber(hash, shift)] ?? EMPTY_TRIE;
  return node.find((item) => item.key === key);
}

export function trieWith<T extends Keyed>(trie: HashTrie<T>, item: T): HashTrie<T> {
  return replace(trie, item.key, item, hashOf(item.key), 0);
}

export function trieWithout<T extends Keyed>(trie: HashTrie<T>, key: TrieKey): HashTrie<T> {
  return replace(trie, key, undefined, hashOf(key), 0);
}

function replace<T extends Keyed>(
  trie: HashTrie<T>,
  key: TrieKey,
  item: T | undefined,
  hash: number,
  shift: number,
): HashTrie<T> {
  if ('branches' in trie) {
    const number = branchNumber(hash, shift);
    const branch = replace(trie.branches[number] ?? EMPTY_TRIE, key, item, hash, shift + BITS);
    const branches = trie.branches.with(number, branch);
    return branches.every((each) => each === EMPTY_TRIE) ? EMPTY_TRIE : { branches };
  }
  const bucket = trie.filter((other) => other.key !== key);
  if (item) bucket.push(item);
  return trieOf(bucket, shift);
}
