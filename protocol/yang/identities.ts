import { Chain } from './chain.ts';
import type { Features } from './features.ts';
import type { Names } from './names.ts';
import type { Identity } from './schema.ts';
import { all, fail, type Statement, versionOf } from './statement.ts';

/** RFC 7950 §7.18. An identity that a feature switches off is no value, but can still be a base. */
export class Identities {
  private readonly names: Names;
  private readonly identities = new Chain<Statement, Identity>('identities', ({ argument }) => argument);

  constructor(names: Names, features: Features) {
    this.names = names;
    for (const { top, module } of names.units) {
      for (const definition of all(top.children, 'identity')) {
        const identity = this.resolve(definition, definition);
        if (features.allow(definition.children)) module.identities.set(identity.name, identity);
      }
    }
  }

  /** @param owner an `identity` or `type` statement */
  basesOf(owner: Statement): Identity[] {
    const bases = all(owner.children, 'base');
    if (bases[1] && versionOf(owner) === '1') fail(bases[1], 'more than one "base" needs "yang-version 1.1"');
    return bases.map((base) => this.resolve(this.names.find('identity', base.argument, base), base));
  }

  private resolve(definition: Statement, at: Statement): Identity {
    const identity = this.names.unify(definition);
    return this.identities.follow(identity, at, () => ({
      module: this.names.unitOf(identity).module,
      name: identity.argument,
      bases: this.basesOf(identity),
    }));
  }
}
