import type { DataSchema } from '../yang/schema.ts';
import type { Value } from '../yang/types.ts';
import { KeyedList } from './keyed-list.ts';
import type { Member } from './node.ts';
import { memoize } from './schema-queries.ts';
import type { Entry } from './tree.ts';

export type Tally = (term: string, change: 1 | -1) => void;

/** Counts the terms that an entry gains and loses between two versions. Its identity names the index. */
export type Indexer = (before: Entry | undefined, after: Entry | undefined, tally: Tally) => void;

/** Up to here a scan is cheaper than an index. */
const SCAN_LIMIT = 8;
const NO_ENTRIES = KeyedList.empty<Entry>();

/**
 * From terms to the keys of the entries that have them. One index serves every version of a list:
 * it moves to the version that is asked about, at the cost of their difference.
 */
class EntryIndex {
  private version = NO_ENTRIES;
  /** How often each entry has the term; or, in the usual case and to save memory, the one that has it once. */
  private readonly holders = new Map<string, string | Map<string, number>>();

  constructor(private readonly indexer: Indexer) {}

  lookUp(entries: KeyedList<Entry>, term: string): Iterable<string> {
    if (entries !== this.version) {
      for (const { key, before, after } of this.version.compare(entries).differences) {
        this.indexer(before, after, (each, change) => this.count(each, key, change));
      }
      this.version = entries;
    }
    const holders = this.holders.get(term);
    return typeof holders === 'string' ? [holders] : (holders?.keys() ?? []);
  }

  private count(term: string, key: string, change: 1 | -1): void {
    const holders = this.holders.get(term);
    if (holders === undefined && change === 1) {
      this.holders.set(term, key);
      return;
    }
    const counts = typeof holders === 'string' ? new Map([[holders, 1]]) : (holders ?? new Map<string, number>());
    const count = (counts.get(key) ?? 0) + change;
    if (count === 0) counts.delete(key);
    else counts.set(key, count);
    if (counts.size === 0) this.holders.delete(term);
    else this.holders.set(term, counts);
  }
}

const indexesOf = memoize((_lineage: object) => new Map<Indexer, EntryIndex>());

/**
 * The keys of the entries that may have a term, in any order: the caller checks each, before asking about
 * another version of the list. The first question about a long list builds its index, in linear time.
 */
export function candidateKeys(entries: KeyedList<Entry>, indexer: Indexer, term: string): Iterable<string> {
  if (entries.size <= SCAN_LIMIT) return entries.keys();
  const indexes = indexesOf(entries.lineage);
  const index = indexes.get(indexer) ?? new EntryIndex(indexer);
  indexes.set(indexer, index);
  return index.lookUp(entries, term);
}

/** Visits the values that one version has and the other lacks, at the end of a route down from two members. */
export function visitChangedValues(
  before: Member | undefined,
  after: Member | undefined,
  route: readonly DataSchema[],
  visit: (value: Value, change: 1 | -1) => void,
): void {
  if (before === after) return;
  const [next, ...rest] = route;
  if (before?.kind === 'collection' || after?.kind === 'collection') {
    for (const difference of entriesIn(before).compare(entriesIn(after)).differences) {
      visitChangedValues(difference.before, difference.after, route, visit);
    }
  } else if (next) {
    visitChangedValues(memberIn(before, next), memberIn(after, next), rest, visit);
  } else {
    if (before?.kind === 'leaf') visit(before.value, -1);
    if (after?.kind === 'leaf') visit(after.value, 1);
  }
}

function entriesIn(member: Member | undefined): KeyedList<Entry> {
  return member?.kind === 'collection' ? member.entries : NO_ENTRIES;
}

function memberIn(member: Member | undefined, schema: DataSchema): Member | undefined {
  return member?.kind === 'inner' ? member.members.get(schema) : undefined;
}
