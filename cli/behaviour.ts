import { suggest } from '../harness/near-miss.ts';
import { InputError } from '../protocol/text-file.ts';
import type { Override } from '../reference-server/core/rulebook.ts';
import { faults } from '../reference-server/faults/index.ts';
import { variants } from '../reference-server/variants/index.ts';

/** How the reference server is to differ from the standard one, by ids. */
export interface Behaviour {
  readonly faults: readonly string[];
  readonly variants: readonly string[];
}

function lookUp<Item extends { readonly id: string }>(kind: string, items: readonly Item[], id: string): Item {
  const item = items.find((each) => each.id === id);
  if (item) return item;
  const known = items.map((each) => each.id);
  throw new InputError(`there is no ${kind} "${id}"${suggest(id, known) || `; "ncspec list ${kind}s" shows them`}`);
}

/** A fault brings along the variant that it needs, and goes on top of all variants. */
export function overridesFor(behaviour: Behaviour): Override[] {
  const chosen = behaviour.faults.map((id) => lookUp('fault', faults, id));
  const variantIds = new Set([...behaviour.variants, ...chosen.flatMap(({ on }) => on ?? [])]);
  return [...[...variantIds].map((id) => lookUp('variant', variants, id)), ...chosen].flatMap(
    ({ overrides }) => overrides,
  );
}
