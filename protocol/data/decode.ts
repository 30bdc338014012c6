import { nc } from '../netconf/names.ts';
import { type ErrorTag, RpcError } from '../netconf/rpc-error.ts';
import { childrenNamed, trimXmlSpace, type XmlAttribute, type XmlElement } from '../xml/element.ts';
import type { Annotation, DataSchema, LeafListSchema, LeafSchema, ListSchema, ParentSchema } from '../yang/schema.ts';
import type { Value } from '../yang/types.ts';
import { parseValue, ValueError } from '../yang/values.ts';
import type { Annotations, DataNode, DataPath, InnerNode, Member, PathStep } from './node.ts';
import { formatPath } from './path.ts';
import { isCollectionSchema, rivalsOf, schemaOf } from './schema-queries.ts';
import { collectionOf, type Entry, emptyNode, entryKey, isVoid, leafNode, stepOf } from './tree.ts';

export interface DecodeOptions {
  /** Accepts state nodes. The parameters of operations and notifications do not need it. */
  readonly state?: boolean;
  /** Names the attributes that the caller reads itself. They are neither refused nor kept as annotations. */
  readonly passOver?: (attribute: XmlAttribute) => boolean;
}

/** Decodes the children of `element`, with the checks of RFC 7950 §8.3.1 but `when`. Throws an RpcError. */
export function decodeTree(parentSchema: ParentSchema, element: XmlElement, options: DecodeOptions = {}): InnerNode {
  return decodeMembers(parentSchema, element, [], options);
}

/** The schema node that a child element stands for. */
export function resolveChild(
  parentSchema: ParentSchema,
  element: XmlElement,
  parentPath: DataPath,
  options: DecodeOptions = {},
): DataSchema {
  const { ns, name } = element;
  const schema = parentSchema.child(ns, name);
  if (!schema) {
    const module = schemaOf(parentSchema).moduleByNamespace(ns);
    if (module) throw refusal('unknown-element', `${module.name} has no node ${name} here.`, name, parentPath);
    const message = ns === '' ? `${name} has no namespace.` : `No module has the namespace of ${name}, ${ns}.`;
    throw refusal('unknown-namespace', message, name, parentPath, { after: nc('bad-namespace', ns) });
  }
  const inConfiguration = parentSchema.kind === 'root' || ('config' in parentSchema && parentSchema.config);
  if (inConfiguration && !schema.config && !options.state) {
    throw refusal('unknown-element', `${name} is state data, not configuration.`, name, parentPath);
  }
  return schema;
}

/** @param path of the leaf itself */
export function decodeValue(schema: LeafSchema | LeafListSchema, element: XmlElement, path: DataPath): Value {
  const [child] = element.children;
  if (child) throw refusal('unknown-element', `${schema.name} holds a value, not elements.`, child.name, path);
  try {
    return parseValue(schema.type, element.text, { prefixes: element.prefixes, schema: schemaOf(schema) });
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    throw new RpcError('invalid-value', error.errorMessage ?? `Invalid ${schema.name}: ${error.message}.`, {
      appTag: error.appTag,
      path: formatPath(path),
    });
  }
}

/** The step to the node that `element` stands for. Reads an entry's keys and nothing else. */
export function decodeStep(schema: DataSchema, element: XmlElement, parentPath: DataPath): PathStep {
  if (!isCollectionSchema(schema)) return { schema };
  const path = [...parentPath, { schema }];
  if (schema.kind === 'leaf-list') return stepOf(leafNode(schema, decodeValue(schema, element, path)));
  if (schema.keys.length === 0) return stepOf(emptyNode(schema));
  const keyValues = schema.keys.map((key) => decodeKey(schema, key, element, path));
  return { schema, key: entryKey(keyValues), keyValues };
}

function decodeKey(list: ListSchema, key: LeafSchema, entry: XmlElement, path: DataPath): Value {
  const [element, repeat] = childrenNamed(entry, key.module.ns, key.name);
  if (!element) throw refusal('missing-element', `An entry of ${list.name} lacks its key ${key.name}.`, key.name, path);
  const keyPath = [...path, { schema: key }];
  if (repeat) throw repeated(key, keyPath);
  return decodeValue(key, element, keyPath);
}

/** Decodes one element and all below it. `path` ends in the step that `decodeStep` gave for it. */
export function decodeNode(element: XmlElement, path: DataPath, options: DecodeOptions = {}): DataNode {
  const step = path.at(-1);
  if (!step) throw new Error('The root has no element of its own: use decodeTree.');
  const annotations = decodeAnnotations(step.schema, element, path, options);
  const node = decodeContent(step, element, path, options);
  return annotations ? { ...node, annotations } : node;
}

function decodeContent(step: PathStep, element: XmlElement, path: DataPath, options: DecodeOptions): DataNode {
  const { schema } = step;
  switch (schema.kind) {
    case 'container':
    case 'list':
      return decodeMembers(schema, element, path, options);
    case 'leaf':
    case 'leaf-list':
      return leafNode(schema, step.keyValues?.[0] ?? decodeValue(schema, element, path));
    default:
      if (schema.kind === 'anydata') refuseText(element, path);
      return { kind: 'any', schema, xml: element };
  }
}

/** RFC 7952 §5.1. Any other attribute is refused, except on anyxml, where it is content. */
export function decodeAnnotations(
  owner: DataSchema,
  element: XmlElement,
  path: DataPath,
  options: DecodeOptions = {},
): Annotations | undefined {
  let annotations: Map<Annotation, Value> | undefined;
  for (const attribute of element.attributes) {
    if (options.passOver?.(attribute)) continue;
    const schema = schemaOf(owner);
    const refuse = (tag: ErrorTag, message: string): RpcError =>
      refusal(tag, message, element.name, path, { before: nc('bad-attribute', attribute.name) });
    const annotation = schema.moduleByNamespace(attribute.ns)?.annotations.get(attribute.name);
    if (!annotation && owner.kind === 'anyxml') continue;
    if (!annotation) throw refuse('unknown-attribute', `${element.name} takes no attribute ${attribute.name}.`);
    try {
      annotations ??= new Map();
      annotations.set(annotation, parseValue(annotation.type, attribute.value, { prefixes: element.prefixes, schema }));
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      throw refuse('bad-attribute', `Invalid attribute ${attribute.name}: ${error.message}.`);
    }
  }
  return annotations;
}

/** For an element that may only hold other elements. */
export function refuseText(element: XmlElement, path: DataPath): void {
  if (trimXmlSpace(element.text) === '') return;
  throw refusal('bad-element', `${element.name} holds elements, not text.`, element.name, path);
}

/** @param siblings the nodes that the same element named before `schema` */
export function refuseRivals(schema: DataSchema, siblings: ReadonlySet<DataSchema>, parentPath: DataPath): void {
  const rival = schema.case && rivalsOf(schema).find((each) => siblings.has(each));
  if (!rival) return;
  const message = `${rival.name} and ${schema.name} are in different cases of a choice.`;
  throw refusal('bad-element', message, schema.name, parentPath);
}

function decodeMembers(schema: ParentSchema, element: XmlElement, path: DataPath, options: DecodeOptions): InnerNode {
  refuseText(element, path);
  const members = new Map<DataSchema, Member>();
  const seen = new Set<DataSchema>();
  const collections = new Map<ListSchema | LeafListSchema, { keys: Set<string | undefined>; entries: Entry[] }>();
  for (const childElement of element.children) {
    const child = resolveChild(schema, childElement, path, options);
    const step = decodeStep(child, childElement, path);
    const childPath = [...path, step];
    if (!seen.has(child)) refuseRivals(child, seen, path);
    else if (!isCollectionSchema(child)) throw repeated(child, childPath);
    seen.add(child);

    const node = decodeNode(childElement, childPath, options);
    if (isCollectionSchema(child) && node.kind !== 'any') {
      const collection = collections.get(child) ?? { keys: new Set(), entries: [] };
      collections.set(child, collection);
      // Only in configuration must the values of a leaf-list differ (RFC 7950 §7.7).
      if (collection.keys.has(step.key) && (child.kind === 'list' || child.config)) throw repeated(child, childPath);
      collection.keys.add(step.key);
      collection.entries.push(node);
    } else if (!isVoid(node)) {
      members.set(child, node);
    }
  }
  for (const [child, { entries }] of collections) members.set(child, collectionOf(child, entries));
  return { kind: 'inner', schema, members };
}

export function repeated(schema: DataSchema, path: DataPath): RpcError {
  const what = isCollectionSchema(schema) ? `An entry of ${schema.name}` : schema.name;
  return refusal('bad-element', `${what} is given twice.`, schema.name, path);
}

function refusal(
  tag: ErrorTag,
  message: string,
  badElement: string,
  path: DataPath,
  { before, after }: { before?: XmlElement; after?: XmlElement } = {},
): RpcError {
  return new RpcError(tag, message, {
    path: path.length > 0 ? formatPath(path) : undefined,
    info: [before, nc('bad-element', badElement), after].filter((part) => part !== undefined),
  });
}
