import type { Features } from './features.ts';
import { all, fail, first, type Statement, versionOf } from './statement.ts';

/** An enum or a bit. */
export interface NamedNumber {
  readonly name: string;
  readonly number: number;
  readonly enabled: boolean;
}

const NUMBERING = {
  enum: { keyword: 'value', min: -(2 ** 31), max: 2 ** 31 - 1 },
  bit: { keyword: 'position', min: 0, max: 2 ** 32 - 1 },
} as const;

/**
 * The enums or bits of a `type` statement (RFC 7950 §9.6.4 and §9.7.4).
 * @param inherited those of the typedef that it restricts; undefined for the built-in type
 */
export function readNamedNumbers(
  type: Statement,
  kind: 'enum' | 'bit',
  inherited: readonly NamedNumber[] | undefined,
  features: Features,
): readonly NamedNumber[] {
  const statements = all(type.children, kind);
  if (inherited && !statements[0]) return inherited;
  if (inherited && versionOf(type) === '1') fail(type, `restricting a type by "${kind}" needs "yang-version 1.1"`);
  const { keyword, min, max } = NUMBERING[kind];
  const items = new Map<string, NamedNumber>();
  const owners = new Map<number, string>();
  let highest: number | undefined;
  for (const statement of statements) {
    const name = statement.argument;
    if (items.has(name)) fail(statement, `${kind} "${name}" is defined twice`);
    const base = inherited?.find((item) => item.name === name);
    if (inherited && !base) fail(statement, `type "${type.argument}" has no ${kind} "${name}"`);
    const stated = first(statement.children, keyword);
    const at = stated ?? statement;
    const number = stated ? Number(stated.argument) : (base?.number ?? (highest ?? -1) + 1);
    if (base && number !== base.number) fail(at, `${kind} "${name}" must keep the ${keyword} ${base.number}`);
    if (number < min || number > max) fail(at, `the ${keyword} of ${kind} "${name}" is outside ${min}..${max}`);
    if (owners.has(number)) fail(at, `${kind} "${owners.get(number)}" already has the ${keyword} ${number}`);
    owners.set(number, name);
    highest = Math.max(highest ?? number, number);
    items.set(name, { name, number, enabled: features.allow(statement.children) && (base?.enabled ?? true) });
  }
  return [...items.values()];
}

export function enabledByName(items: readonly NamedNumber[]): Map<string, number> {
  return new Map(items.filter(({ enabled }) => enabled).map(({ name, number }) => [name, number]));
}
