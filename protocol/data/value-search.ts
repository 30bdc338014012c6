import type { DataSchema } from '../yang/schema.ts';
import type { Value } from '../yang/types.ts';
import type { Cursor } from './cursor.ts';
import { candidateKeys, type Indexer, visitChangedValues } from './entry-index.ts';
import { defaultsOf, memoize, routeBetween, type ValueSchema } from './schema-queries.ts';

/** Names the entries of a collection that are worth a visit; undefined for all of them. */
export type Narrowing = (parent: Cursor, collection: DataSchema) => Iterable<string> | undefined;

/** The instances at the end of a route down from a node. */
export function* instancesAlong(from: Cursor, route: readonly DataSchema[], narrow?: Narrowing): Iterable<Cursor> {
  const [schema, ...rest] = route;
  if (!schema) {
    yield from;
    return;
  }
  const keys = from.storedEntries(schema) && narrow?.(from, schema);
  for (const child of keys ? entriesByKey(from, schema, keys) : from.instancesOf(schema)) {
    yield* instancesAlong(child, rest, narrow);
  }
}

export function* entriesByKey(parent: Cursor, schema: DataSchema, keys: Iterable<string>): Iterable<Cursor> {
  for (const key of keys) {
    const entry = parent.child({ schema, key });
    if (entry) yield entry;
  }
}

/** Finds the instances of one leaf or leaf-list by the terms that their values yield, without scanning lists. */
export class ValueSearch {
  private readonly defaultTerms: ReadonlySet<string>;

  private readonly indexerOf = memoize((collection: DataSchema): Indexer => {
    const route = routeBetween(collection, this.leaf);
    return (before, after, tally) =>
      visitChangedValues(before, after, route, (value, change) => {
        for (const term of this.termsOf(value)) tally(term, change);
      });
  });

  constructor(
    private readonly leaf: ValueSchema,
    private readonly termsOf: (value: Value) => readonly string[],
  ) {
    this.defaultTerms = new Set(defaultsOf(leaf).flatMap(termsOf));
  }

  /** The entries of a collection at or above the leaf that may hold the term. */
  narrowing(term: string): Narrowing {
    return (parent, collection) => {
      // Defaults are not stored, so no index knows of them.
      const entries = this.defaultTerms.has(term) ? undefined : parent.storedEntries(collection);
      return entries && candidateKeys(entries, this.indexerOf(collection), term);
    };
  }

  find(from: Cursor, term: string): Cursor[] {
    return [...instancesAlong(from, routeBetween(from.schema, this.leaf), this.narrowing(term))].filter(
      ({ value }) => value && this.termsOf(value).includes(term),
    );
  }
}

export const searchByText: (leaf: ValueSchema) => ValueSearch = memoize(
  (leaf: ValueSchema) => new ValueSearch(leaf, (value) => [value.text]),
);
