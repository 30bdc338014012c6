import { Chain } from './chain.ts';
import type { Names } from './names.ts';
import { all, fail, MAX_DEPTH, PREFIXED_IDENTIFIER, type Statement, versionOf } from './statement.ts';
import { quote } from './value-error.ts';

export type FeatureChoice = (module: string, feature: string) => boolean;

/** Decides which features are on, and what `if-feature` statements make of that (RFC 7950 §7.20). */
export class Features {
  private readonly names: Names;
  private readonly isChosen: FeatureChoice;
  private readonly features = new Chain<Statement, boolean>('features', ({ argument }) => argument);

  constructor(names: Names, isChosen: FeatureChoice) {
    this.names = names;
    this.isChosen = isChosen;
    for (const { top, module } of names.units)
      for (const feature of all(top.children, 'feature'))
        if (this.isOn(feature, feature)) module.features.add(feature.argument);
  }

  /** Whether all the `if-feature` statements among these hold. */
  allow(statements: readonly Statement[]): boolean {
    return all(statements, 'if-feature')
      .map((condition) => this.holds(condition))
      .every(Boolean);
  }

  holds(condition: Statement): boolean {
    return evaluate(condition, (name) => this.isOn(this.names.find('feature', name, condition), condition));
  }

  /** A chosen feature is still off if one that it depends on is. */
  private isOn(definition: Statement, at: Statement): boolean {
    const feature = this.names.unify(definition);
    return this.features.follow(
      feature,
      at,
      () => this.allow(feature.children) && this.isChosen(this.names.unitOf(feature).module.name, feature.argument),
    );
  }
}

const FEATURE_NAME = new RegExp(`^${PREFIXED_IDENTIFIER}$`);

/** Never short-circuits, so that a wrong name is found whichever features are on. */
function evaluate(condition: Statement, isOn: (name: string) => boolean): boolean {
  const tokens = condition.argument.match(/[()]|[^\s()]+/g) ?? [];
  let position = 0;
  const refuse = (reason: string): never => fail(condition, `if-feature ${quote(condition.argument)}: ${reason}`);
  const accept = (token: string): boolean => {
    const found = tokens.length > 1 && tokens[position] === token;
    if (found) position++;
    return found;
  };
  const factor = (depth: number): boolean => {
    if (depth > MAX_DEPTH) refuse('nested too deeply');
    if (accept('not')) return !factor(depth + 1);
    if (accept('(')) {
      const value = expression(depth + 1);
      return accept(')') ? value : refuse('expected ")"');
    }
    const name = tokens[position++] ?? '';
    return FEATURE_NAME.test(name) ? isOn(name) : refuse('expected the name of a feature');
  };
  const term = (depth: number): boolean => {
    let value = factor(depth);
    while (accept('and')) value = factor(depth) && value;
    return value;
  };
  const expression = (depth: number): boolean => {
    let value = term(depth);
    while (accept('or')) value = term(depth) || value;
    return value;
  };
  if (tokens.length > 1 && versionOf(condition) === '1') refuse('an expression needs "yang-version 1.1"');
  const value = expression(0);
  return position === tokens.length ? value : refuse(`expected "and" or "or" before "${tokens[position]}"`);
}
