import type { XPath } from '../../../protocol/xpath/index.ts';
import type { Module, Must, Schema } from '../../../protocol/yang/schema.ts';
import type { Bounds, Type } from '../../../protocol/yang/types.ts';
import { type SchemaNode, walkSchema } from './yanglint-schemas.ts';

const qualified = ({ module, name }: { module: Module; name: string }): string => `${module.name}:${name}`;

/** The meaning of an expression, whatever its quotes, spaces and prefixes. */
const xpathFacts = ({ ast }: XPath): string =>
  JSON.stringify(ast, (key, value) => (key === 'prefix' || key === 'offset' ? undefined : value));

const boundsFacts = ({ intervals, errorAppTag }: Bounds): unknown => ({ intervals, errorAppTag });
const mustFacts = ({ condition, errorAppTag }: Must): unknown => [xpathFacts(condition), errorAppTag];

/** All of a type but its patterns, which can be written in many ways and are compared by what they accept. */
export function typeFacts(type: Type): unknown {
  return {
    kind: type.kind,
    typedefs: type.typedefs,
    range: 'range' in type && boundsFacts(type.range),
    length: 'length' in type && boundsFacts(type.length),
    fractionDigits: 'fractionDigits' in type && type.fractionDigits,
    patterns: 'patterns' in type && type.patterns.length > 0,
    enums: 'enums' in type && type.enums,
    bits: 'bits' in type && type.bits,
    bases: 'bases' in type && type.bases.map(qualified),
    requireInstance: 'requireInstance' in type && type.requireInstance,
    path: 'path' in type && xpathFacts(type.path),
    members: 'members' in type && type.members.map(typeFacts),
  };
}

function nodeFacts(node: SchemaNode): unknown {
  return {
    kind: node.kind,
    module: 'module' in node && node.module.name,
    config: 'config' in node && node.config,
    mandatory: 'mandatory' in node && node.mandatory,
    presence: 'presence' in node && node.presence,
    children: 'children' in node && node.children.map(qualified),
    keys: 'keys' in node && node.keys.map(qualified),
    uniques: 'uniques' in node && node.uniques.map((leaves) => leaves.map(qualified)),
    counts: 'minElements' in node && [node.minElements, node.maxElements, node.orderedByUser],
    type: 'type' in node && typeFacts(node.type),
    default: 'default' in node && node.default?.text,
    defaults: 'defaults' in node && node.defaults.map(({ text }) => text),
    defaultCase: 'defaultCase' in node && node.defaultCase?.name,
    whens: 'whens' in node && node.whens.map(({ condition, context }) => [xpathFacts(condition), context]),
    musts: 'musts' in node && node.musts.map(mustFacts),
    extensions: 'extensions' in node && node.extensions,
  };
}

/** What a client can tell of one module and of the tree, as plain data. */
export function schemaFacts(schema: Schema, name: string): unknown {
  const module = schema.modules.get(name);
  if (!module) throw new Error(`no module ${name}`);
  const { ns, prefix, revision, yangVersion, features, identities, annotations } = module;
  return {
    header: { ns, prefix, revision, yangVersion },
    features: [...features].sort(),
    identities: Object.fromEntries([...identities].map(([key, { bases }]) => [key, bases.map(qualified)])),
    annotations: Object.fromEntries([...annotations].map(([key, { type }]) => [key, typeFacts(type)])),
    nodes: Object.fromEntries([...walkSchema(schema.root)].map(([path, node]) => [path, nodeFacts(node)])),
  };
}
