import { type Prefixes, resolvePrefix } from '../xml/element.ts';
import { XML_NAMESPACE } from '../xml/write.ts';
import type { XPathScope } from './ast.ts';
import type { ExpandedName } from './node.ts';

/** XML 1.0 §2.3, less the colon, as bodies for a RegExp's character class. */
export const NAME_START_CHARACTERS =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
export const NAME_CHARACTERS = `${NAME_START_CHARACTERS}\\-.0-9\\xB7\\u0300-\\u036F\\u203F\\u2040`;

/** An XML name without a colon, as source for a RegExp with the `u` flag. */
export const NCNAME = `[${NAME_START_CHARACTERS}][${NAME_CHARACTERS}]*`;

/** The prefix is '' if there is none. */
export function splitName(qualifiedName: string): { prefix: string; name: string } {
  const colon = qualifiedName.indexOf(':');
  if (colon < 1) return { prefix: '', name: qualifiedName };
  return { prefix: qualifiedName.slice(0, colon), name: qualifiedName.slice(colon + 1) };
}

/** `xml` needs no declaration. */
export function namespaceOf(prefixes: Prefixes, prefix: string): string | undefined {
  return resolvePrefix(prefixes, prefix) ?? (prefix === 'xml' ? XML_NAMESPACE : undefined);
}

/** The identity that a string in an expression names; undefined if the scope gives it no namespace. */
export function resolveIdentity(text: string, scope: XPathScope): ExpandedName | undefined {
  const { prefix, name } = splitName(text);
  const ns = prefix === '' ? (scope.identityNamespace ?? scope.defaultNamespace) : namespaceOf(scope.prefixes, prefix);
  return ns === undefined ? undefined : { ns, name };
}

export function isSameName(left: ExpandedName, right: ExpandedName | undefined): boolean {
  return left.name === right?.name && left.ns === right.ns;
}
