import { type KeyEquality, resolveIdentity, type XPathScope } from '../xpath/index.ts';
import type { DataSchema, LeafSchema, ListSchema } from '../yang/schema.ts';
import { derivesFromTypedef, type Type } from '../yang/types.ts';
import { memoize, schemaOf, type ValueSchema } from './schema-queries.ts';
import { entryKeyOfTexts } from './tree.ts';

/** Every entry key that the texts allowed for each key leaf combine to; undefined if one of them may be anything. */
export function entryKeysFor(
  list: ListSchema,
  textsOf: (key: LeafSchema) => Iterable<string> | undefined,
): string[] | undefined {
  if (list.keys.length === 0) return undefined;
  let combinations: string[][] = [[]];
  for (const key of list.keys) {
    const texts = textsOf(key);
    if (!texts) return undefined;
    combinations = [...texts].flatMap((text) => combinations.map((earlier) => [...earlier, text]));
  }
  return combinations.map(entryKeyOfTexts);
}

/** The entry keys that an expression's equalities allow; undefined if only a scan can tell. */
export function entryKeysMatching(
  collection: DataSchema,
  equalities: readonly KeyEquality[],
  scope: XPathScope,
): string[] | undefined {
  if (collection.kind === 'list') {
    return entryKeysFor(collection, (leaf) => {
      const equality = equalities.find(
        ({ key }) => key !== 'self' && key.name === leaf.name && key.ns === leaf.module.ns,
      );
      return equality && canonicalTexts(leaf, equality.value, scope);
    });
  }
  // State may repeat a value, and then its key is not the value.
  if (collection.kind !== 'leaf-list' || !collection.config) return undefined;
  const equality = equalities.find(({ key }) => key === 'self');
  return equality && canonicalTexts(collection, equality.value, scope);
}

function canonicalTexts(leaf: ValueSchema, text: string, scope: XPathScope): string[] | undefined {
  const uses = prefixUses(leaf.type);
  if (uses.has('path')) return undefined;
  const identity = uses.has('identity') ? resolveIdentity(text, scope) : undefined;
  const module = identity && schemaOf(leaf).moduleByNamespace(identity.ns);
  return module ? [...new Set([text, `${module.name}:${identity.name}`])] : [text];
}

type PrefixUse = 'identity' | 'path';

/** The kinds of value of a type whose string-value depends on the expression that reads them. */
export const prefixUses: (type: Type) => ReadonlySet<PrefixUse> = memoize((type: Type): ReadonlySet<PrefixUse> => {
  if (type.kind === 'leafref') return prefixUses(type.target.type);
  if (type.kind === 'union') return new Set(type.members.flatMap((member) => [...prefixUses(member)]));
  if (type.kind === 'identityref') return new Set(['identity']);
  const isPath = type.kind === 'instance-identifier' || derivesFromTypedef(type, 'ietf-yang-types:xpath1.0');
  return new Set(isPath ? ['path'] : []);
});
