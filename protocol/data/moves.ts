import type { Run } from './compare-pages.ts';

interface Chain {
  readonly run: Run;
  /** The entries in this run and in all before it. */
  readonly weight: number;
  readonly previous: Chain | undefined;
}

function heavier(a: Chain | undefined, b: Chain | undefined): Chain | undefined {
  return (b?.weight ?? 0) > (a?.weight ?? 0) ? b : a;
}

/**
 * The fewest entries whose moving explains a new order: all but the heaviest chain of runs that kept their order.
 * @param runs in the new order
 */
export function movedRuns(runs: readonly Run[]): Run[] {
  if (runs.length < 2) return [];
  const oldRanks = new Map(runs.toSorted((a, b) => a.before - b.before).map((run, index) => [run, index + 1]));
  // A Fenwick tree over old ranks: finds the heaviest chain that ends before a given rank.
  const chains = new Array<Chain | undefined>(runs.length + 1).fill(undefined);
  let best: Chain | undefined;
  for (const run of runs) {
    const rank = oldRanks.get(run) ?? 1;
    let previous: Chain | undefined;
    for (let at = rank - 1; at > 0; at -= at & -at) previous = heavier(previous, chains[at]);
    const chain = { run, weight: run.length + (previous?.weight ?? 0), previous };
    for (let at = rank; at < chains.length; at += at & -at) chains[at] = heavier(chains[at], chain);
    best = heavier(best, chain);
  }
  const moved = new Set(runs);
  for (let chain = best; chain; chain = chain.previous) moved.delete(chain.run);
  return [...moved];
}
