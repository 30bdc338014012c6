/**
 * The server's decisions are small functions, handed in at construction. Faults and variants replace or wrap
 * some of them, so the conforming code knows nothing of either.
 */
export interface RuleSet<Rules extends object> {
  readonly standard: Rules;
}

export interface Override {
  readonly set: RuleSet<object>;
  apply(base: object): object;
}

export function defineRules<Rules extends object>(standard: Rules): RuleSet<Rules> {
  return { standard };
}

/** `change` runs once for each server, so whatever it closes over is that server's own. */
export function override<Rules extends object>(set: RuleSet<Rules>, change: (base: Rules) => Partial<Rules>): Override {
  return { set, apply: (base) => ({ ...base, ...change(base as Rules) }) };
}

export class Rulebook {
  private readonly changed = new Map<RuleSet<object>, object>();

  constructor(overrides: readonly Override[] = []) {
    for (const { set, apply } of overrides) this.changed.set(set, apply(this.get(set)));
  }

  get<Rules extends object>(set: RuleSet<Rules>): Rules {
    return (this.changed.get(set) as Rules | undefined) ?? set.standard;
  }
}
