import { resolvePrefix } from '../xml/element.ts';
import type { Identity } from './schema.ts';
import type { IdentityrefType, Value } from './types.ts';
import { quote, ValueError } from './value-error.ts';
import type { ValueContext } from './values.ts';

const ancestorsByIdentity = new WeakMap<Identity, ReadonlySet<Identity>>();

/** Strictly: no identity derives from itself (RFC 7950 §7.18.2). */
export function isDerivedFrom(identity: Identity, base: Identity): boolean {
  let ancestors = ancestorsByIdentity.get(identity);
  if (!ancestors) {
    const found = new Set(identity.bases);
    for (const ancestor of found) for (const next of ancestor.bases) found.add(next);
    ancestors = found;
    ancestorsByIdentity.set(identity, ancestors);
  }
  return ancestors.has(base);
}

// Values of one identity share their `prefixes`. That keeps them small, and leads back to the identity.
const spellings = new WeakMap<Identity, Required<Pick<Value, 'text' | 'prefixes'>>>();
const identitiesByPrefixes = new WeakMap<object, Identity>();

/** The identity that a value names; undefined if it is no identityref. */
export function identityOf(value: Value): Identity | undefined {
  return value.prefixes && identitiesByPrefixes.get(value.prefixes);
}

function identityValue(type: IdentityrefType, identity: Identity): Value {
  let spelling = spellings.get(identity);
  if (!spelling) {
    const { module, name } = identity;
    spelling = { text: `${module.name}:${name}`, prefixes: { [module.name]: module.ns } };
    spellings.set(identity, spelling);
    identitiesByPrefixes.set(spelling.prefixes, identity);
  }
  return { text: spelling.text, type, prefixes: spelling.prefixes };
}

export function parseIdentityref(type: IdentityrefType, token: string, context: ValueContext): Value {
  const refusal = (reason: string): ValueError => new ValueError(`${quote(token)} ${reason}`);
  const [, prefix = '', name] = /^(?:([^:\s]+):)?([^:\s]+)$/.exec(token) ?? [];
  if (name === undefined) throw refusal('is not the name of an identity');
  const ns = resolvePrefix(context.prefixes, prefix);
  if (!ns) throw refusal(prefix ? 'has a prefix that is not declared' : 'needs a prefix');
  const module = context.schema.moduleByNamespace(ns);
  if (!module) throw refusal(`is in the namespace ${quote(ns)}, which no module has`);
  const identity = module.identities.get(name);
  if (!identity) throw refusal(`is not an identity of ${module.name}`);
  // RFC 7950 §9.10.2
  if (!module.implemented && !context.defaultIn) throw refusal(`is from ${module.name}, which is not implemented`);
  const missed = type.bases.find((base) => !isDerivedFrom(identity, base));
  if (missed) throw refusal(`is not derived from the identity ${missed.module.name}:${missed.name}`);
  return identityValue(type, identity);
}
