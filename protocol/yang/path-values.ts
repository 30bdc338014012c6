import { resolvePrefix } from '../xml/element.ts';
import {
  type InstanceStep,
  parseInstanceIdentifier,
  quoteLiteral,
  rewritePrefixes,
  XPathError,
} from '../xpath/index.ts';
import type { DataSchema, ParentSchema } from './schema.ts';
import type { InstanceIdentifierType, StringType, Type, Value } from './types.ts';
import { quote, ValueError } from './value-error.ts';
import type { ValueContext } from './values.ts';

/** How the canonical text of one value is put together. */
interface Spelling {
  qualify(node: DataSchema): string;
  literal(type: Type, text: string): string;
}

/**
 * RFC 7950 §9.13. Two forms beyond its grammar are accepted, because a lock can name such nodes:
 * `/` for the root, and concat() for a key that holds both kinds of quote.
 */
export function parseInstanceIdentifierValue(
  type: InstanceIdentifierType,
  token: string,
  context: ValueContext,
  parseKey: (type: Type, text: string, context: ValueContext) => Value,
): Value {
  const prefixes: Record<string, string> = Object.create(null);
  const spelling: Spelling = {
    qualify({ module, name }) {
      prefixes[module.name] = module.ns;
      return `${module.name}:${name}`;
    },
    literal(keyType, text) {
      const value = parseKey(keyType, text, context);
      Object.assign(prefixes, value.prefixes);
      return quoteLiteral(value.text);
    },
  };
  try {
    let text = '';
    let parent: ParentSchema | DataSchema = context.schema.root;
    for (const step of parseInstanceIdentifier(token, context.prefixes, { allowConcat: true })) {
      parent = childFor(parent, step);
      text += `/${spelling.qualify(parent)}${writePredicates(parent, step, spelling)}`;
    }
    return { text: text || '/', type, prefixes };
  } catch (error) {
    if (!(error instanceof XPathError || error instanceof ValueError)) throw error;
    throw new ValueError(`${quote(token)} does not identify a node: ${error.message}`);
  }
}

function childFor(parent: ParentSchema | DataSchema, { ns, name }: InstanceStep): DataSchema {
  const child = 'child' in parent ? parent.child(ns, name) : undefined;
  if (child) return child;
  const where = 'name' in parent ? parent.name : 'the top level';
  throw new ValueError(`${where} has no ${quote(name)} in the namespace ${quote(ns)}`);
}

function writePredicates(node: DataSchema, { predicates }: InstanceStep, spelling: Spelling): string {
  if (node.kind === 'list' && node.keys.length > 0) {
    const tests = node.keys.map((key) => {
      const test = predicates.find(
        (each) => each.kind === 'key' && each.name === key.name && each.ns === key.module.ns,
      );
      if (test?.kind !== 'key') throw new ValueError(`the key ${key.name} of ${node.name} is missing`);
      return `[${spelling.qualify(key)}=${spelling.literal(key.type, test.value)}]`;
    });
    if (predicates.length > tests.length) throw new ValueError(`a predicate of ${node.name} names no key`);
    return tests.join('');
  }
  const [predicate] = predicates;
  if (node.kind !== 'list' && node.kind !== 'leaf-list') {
    if (predicate) throw new ValueError(`the ${node.kind} ${node.name} takes no predicate`);
    return '';
  }
  // Entries of state can be alike, so that only their position tells them apart.
  if (predicate?.kind === 'position' && !node.config) return `[${predicate.position}]`;
  if (predicate?.kind === 'value' && node.kind === 'leaf-list')
    return `[.=${spelling.literal(node.type, predicate.value)}]`;
  throw new ValueError(`${node.name} needs ${node.kind === 'list' ? 'a position' : "a predicate [.='value']"}`);
}

/**
 * A `yang:xpath1.0` is a string, so any text is a value: whoever evaluates it reports what is wrong with it.
 * Its prefixes become module names, and those that cannot keep their bindings.
 */
export function parseXPathValue(type: StringType, text: string, context: ValueContext): Value {
  const { schema } = context;
  const prefixes: Record<string, string> = Object.create(null);
  const rename = (prefix: string): string | undefined => {
    const ns = resolvePrefix(context.prefixes, prefix);
    if (ns === undefined) return undefined;
    let name = schema.moduleByNamespace(ns)?.name;
    if (name === undefined) {
      name = prefix;
      while (schema.modules.has(name) || (prefixes[name] ?? ns) !== ns) name += '_';
    }
    prefixes[name] = ns;
    return name;
  };
  try {
    const rewritten = rewritePrefixes(text, rename);
    // Any other literal may or may not be an identity, as in type = 'x:foo'. It stays as it is, with its prefix bound.
    const keep = (prefix: string): undefined => {
      const ns = resolvePrefix(context.prefixes, prefix);
      if (ns !== undefined) prefixes[prefix] ??= ns;
    };
    rewritePrefixes(rewritten, keep, { literals: true });
    return { text: rewritten, type, prefixes };
  } catch (error) {
    if (error instanceof XPathError) return { text, type };
    throw error;
  }
}
