import { InputError } from '../../protocol/text-file.ts';
import type { Case, Suite } from '../case.ts';
import { globToRegExp } from '../glob.ts';
import { suggest } from '../near-miss.ts';
import { IMPACTS, type Shard } from '../report.ts';

/** All suites if no name is given. */
export function selectSuites(suites: readonly Suite[], names: readonly string[]): Suite[] {
  const known = suites.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new InputError(
      `there is no suite "${unknown}"${suggest(unknown, known) || `; there are: ${known.join(', ')}`}`,
    );
  }
  return suites.filter(({ name }) => names.length === 0 || names.includes(name));
}

/** Each glob must match something: a typing error must not shrink a gate unnoticed. */
export function selectCases(suites: readonly Suite[], globs: readonly string[]): Case[] {
  const cases = suites.flatMap((suite) => suite.cases);
  const ids = cases.map(({ id }) => id);
  const patterns = globs.map((glob) => {
    const pattern = globToRegExp(glob);
    if (ids.some((id) => pattern.test(id))) return pattern;
    throw new InputError(`no case matches "${glob}"${suggest(glob, ids) || '; "ncspec list cases" shows them'}`);
  });
  return cases.filter(({ id }) => patterns.length === 0 || patterns.some((pattern) => pattern.test(id)));
}

/** From the harmless to those that may take the target down. */
export function inRunningOrder(cases: readonly Case[]): Case[] {
  const rank = ({ hazard, impact }: Case): number => [...IMPACTS, 'stale-locks', 'crash'].indexOf(hazard ?? impact);
  return cases.toSorted((a, b) => rank(a) - rank(b));
}

/** Deals the cases out in turn, so that each shard gets its share of every topic. */
export function selectShard(cases: readonly Case[], { index, count }: Shard): Case[] {
  if (index > cases.length)
    throw new InputError(`shard ${index}/${count} is empty: only ${cases.length} cases are selected`);
  return cases.filter((_, position) => position % count === index - 1);
}
