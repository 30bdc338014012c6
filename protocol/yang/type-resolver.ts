import { Chain } from './chain.ts';
import type { Features } from './features.ts';
import type { Identities } from './identities.ts';
import { type LeafrefPath, parseLeafrefPath } from './leafref-path.ts';
import { enabledByName, type NamedNumber, readNamedNumbers } from './named-numbers.ts';
import type { Names } from './names.ts';
import { INTEGER_LIMITS } from './numbers.ts';
import { builtInBounds, narrowBounds, patternOf } from './restrictions.ts';
import { all, fail, first, isExtension, required, type Statement, versionOf } from './statement.ts';
import type { LeafrefType, Type, UnionType, ValueType } from './types.ts';

/** A leafref has no target until a leaf uses it. */
export interface UnboundLeafref extends Omit<LeafrefType, 'path' | 'target'> {
  readonly path: LeafrefPath;
}

export type UnboundMember = ValueType | UnboundLeafref;
export type UnboundType = UnboundMember | (Omit<UnionType, 'members'> & { readonly members: readonly UnboundMember[] });

export interface ResolvedType {
  readonly type: UnboundType;
  /** The `default` statement of the nearest typedef that has one. */
  readonly default?: Statement;
  /** Enums or bits, with those that are switched off, which a derived type may still name. */
  readonly items?: readonly NamedNumber[];
}

interface Substatements {
  /** The built-in type needs this one, and a derived type cannot repeat it unless it is also a restriction. */
  readonly defining?: string;
  readonly restrictions: readonly string[];
}

const INTEGER: Substatements = { restrictions: ['range'] };

/** RFC 7950 §9. */
const BUILT_IN: Readonly<Record<Type['kind'], Substatements>> = {
  binary: { restrictions: ['length'] },
  bits: { defining: 'bit', restrictions: ['bit'] },
  boolean: { restrictions: [] },
  decimal64: { defining: 'fraction-digits', restrictions: ['range'] },
  empty: { restrictions: [] },
  enumeration: { defining: 'enum', restrictions: ['enum'] },
  identityref: { defining: 'base', restrictions: [] },
  'instance-identifier': { restrictions: ['require-instance'] },
  int8: INTEGER,
  int16: INTEGER,
  int32: INTEGER,
  int64: INTEGER,
  leafref: { defining: 'path', restrictions: ['require-instance'] },
  string: { restrictions: ['length', 'pattern'] },
  uint8: INTEGER,
  uint16: INTEGER,
  uint32: INTEGER,
  uint64: INTEGER,
  union: { defining: 'type', restrictions: [] },
};

const ANY_LENGTH = builtInBounds(INTEGER_LIMITS.uint64);

export function isBuiltIn(name: string): name is Type['kind'] {
  return Object.hasOwn(BUILT_IN, name);
}

export function membersOf(type: UnboundType): readonly UnboundMember[] {
  return type.kind === 'union' ? type.members : [type];
}

/** Follows `type` statements through their typedefs, gathering the restrictions on the way. */
export class TypeResolver {
  private readonly names: Names;
  private readonly features: Features;
  private readonly identities: Identities;
  private readonly types = new Chain<Statement, ResolvedType>('types', ({ argument }) => argument);
  private readonly typedefs = new Chain<Statement, ResolvedType>('typedefs', ({ argument }) => argument);

  constructor(names: Names, features: Features, identities: Identities) {
    this.names = names;
    this.features = features;
    this.identities = identities;
  }

  resolve(statement: Statement): ResolvedType {
    return this.types.follow(statement, statement, () => {
      const name = statement.argument;
      if (isBuiltIn(name)) {
        checkSubstatements(statement, name);
        return this.restrict({ type: this.builtIn(name, statement) }, statement);
      }
      const base = this.typedef(this.names.find('typedef', name, statement), statement);
      checkSubstatements(statement, base.type.kind);
      return statement.children.length === 0 ? base : this.restrict(base, statement);
    });
  }

  typedef(definition: Statement, at: Statement): ResolvedType {
    return this.typedefs.follow(definition, at, () => {
      const base = this.resolve(required(definition, 'type'));
      const name = `${this.names.unitOf(definition).module.name}:${definition.argument}`;
      return {
        type: { ...base.type, typedefs: [name, ...base.type.typedefs] },
        default: first(definition.children, 'default') ?? base.default,
        items: base.items,
      };
    });
  }

  private builtIn(kind: Type['kind'], statement: Statement): UnboundType {
    const typedefs: string[] = [];
    switch (kind) {
      case 'binary':
        return { kind, typedefs, length: ANY_LENGTH };
      case 'bits':
        return { kind, typedefs, bits: new Map() };
      case 'boolean':
      case 'empty':
        return { kind, typedefs };
      case 'decimal64': {
        const fractionDigits = Number(required(statement, 'fraction-digits').argument);
        return { kind, typedefs, fractionDigits, range: builtInBounds(INTEGER_LIMITS.int64, fractionDigits) };
      }
      case 'enumeration':
        return { kind, typedefs, enums: new Map() };
      case 'identityref':
        return { kind, typedefs, bases: this.identities.basesOf(statement) };
      case 'instance-identifier':
        return { kind, typedefs, requireInstance: true };
      case 'leafref':
        return { kind, typedefs, requireInstance: true, path: parseLeafrefPath(required(statement, 'path')) };
      case 'string':
        return { kind, typedefs, length: ANY_LENGTH, patterns: [] };
      case 'union':
        return { kind, typedefs, members: this.unionMembers(statement) };
      default:
        return { kind, typedefs, range: builtInBounds(INTEGER_LIMITS[kind]) };
    }
  }

  private unionMembers(union: Statement): UnboundMember[] {
    const members = all(union.children, 'type').flatMap((member) => {
      const { type } = this.resolve(member);
      if ((type.kind === 'empty' || type.kind === 'leafref') && versionOf(union) === '1')
        fail(member, `a union member of type ${type.kind} needs "yang-version 1.1"`);
      return membersOf(type);
    });
    return [...new Set(members)];
  }

  private restrict(base: ResolvedType, statement: Statement): ResolvedType {
    const { type } = base;
    if (type.kind === 'enumeration') {
      const items = readNamedNumbers(statement, 'enum', base.items, this.features);
      return { ...base, items, type: { ...type, enums: enabledByName(items) } };
    }
    if (type.kind === 'bits') {
      const items = readNamedNumbers(statement, 'bit', base.items, this.features);
      return { ...base, items, type: { ...type, bits: enabledByName(items.toSorted((a, b) => a.number - b.number)) } };
    }
    return { ...base, type: narrow(type, statement.children) };
  }
}

function narrow(type: UnboundType, restrictions: readonly Statement[]): UnboundType {
  if ('range' in type) {
    const fractionDigits = type.kind === 'decimal64' ? type.fractionDigits : 0;
    return { ...type, range: narrowBounds(type.range, first(restrictions, 'range'), fractionDigits) };
  }
  if ('length' in type) {
    const length = narrowBounds(type.length, first(restrictions, 'length'));
    if (type.kind === 'binary') return { ...type, length };
    return { ...type, length, patterns: [...type.patterns, ...all(restrictions, 'pattern').map(patternOf)] };
  }
  const requireInstance = first(restrictions, 'require-instance');
  if (!requireInstance || !('requireInstance' in type)) return type;
  if (type.kind === 'leafref' && versionOf(requireInstance) === '1')
    fail(requireInstance, '"require-instance" in a leafref needs "yang-version 1.1"');
  return { ...type, requireInstance: requireInstance.argument === 'true' };
}

function checkSubstatements(statement: Statement, kind: Type['kind']): void {
  const { defining, restrictions } = BUILT_IN[kind];
  const derived = statement.argument !== kind;
  if (defining && !derived) required(statement, defining);
  for (const child of statement.children) {
    if (isExtension(child) || restrictions.includes(child.keyword)) continue;
    if (child.keyword !== defining) fail(child, `"${child.keyword}" does not apply to the type ${kind}`);
    if (derived) fail(child, `"${child.keyword}" cannot be changed in a type derived from ${kind}`);
  }
}
