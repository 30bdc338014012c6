import type { DataPath, InnerNode, PathStep } from '../../protocol/data/node.ts';
import { formatPath } from '../../protocol/data/path.ts';
import { isCollectionSchema, schemaOf } from '../../protocol/data/schema-queries.ts';
import { entriesOf, entryKey, withMember } from '../../protocol/data/tree.ts';
import { nc, YANG_NS } from '../../protocol/netconf/names.ts';
import { type ErrorTag, RpcError } from '../../protocol/netconf/rpc-error.ts';
import { attributeValue, type XmlElement } from '../../protocol/xml/element.ts';
import { parseInstanceIdentifier, XPathError } from '../../protocol/xpath/index.ts';
import type { LeafListSchema, LeafSchema, ListSchema } from '../../protocol/yang/schema.ts';
import { parseValue, ValueError } from '../../protocol/yang/values.ts';

export const INSERT_ATTRIBUTES: readonly string[] = ['insert', 'key', 'value'];

export function attributeError(
  tag: ErrorTag,
  name: string,
  path: DataPath,
  message: string,
  appTag?: string,
): RpcError {
  const info = [nc('bad-attribute', name), nc('bad-element', path.at(-1)?.schema.name ?? '')];
  return new RpcError(tag, message, { appTag, path: formatPath(path), info });
}

/** Moves an entry that `parent` holds to where its `insert` attribute says, if it has one (RFC 7950 §7.7.9, §7.8.6). */
export function positionEntry(parent: InnerNode, step: PathStep, element: XmlElement, path: DataPath): InnerNode {
  const used = element.attributes.find(({ ns }) => ns === YANG_NS);
  if (!used) return parent;
  const { schema, key = '' } = step;
  if (!isCollectionSchema(schema) || !schema.orderedByUser) {
    throw attributeError('unknown-attribute', used.name, path, `${schema.name} is not ordered by the user.`);
  }
  const entries = entriesOf(parent, schema);
  const entry = entries?.get(key);
  if (!entries || !entry) return parent;

  const others = entries.delete(key);
  const insert = attributeValue(element, YANG_NS, 'insert');
  let position = insert === 'first' ? 0 : others.size;
  if (insert === 'before' || insert === 'after') {
    const { attribute, anchor } = anchorOf(schema, element, path);
    if (anchor === key) return parent;
    const found = others.indexOf(anchor);
    if (found < 0) {
      throw attributeError(
        'bad-attribute',
        attribute,
        path,
        `There is no such entry to insert ${insert}.`,
        'missing-instance',
      );
    }
    position = found + (insert === 'after' ? 1 : 0);
  } else if (insert === undefined) {
    throw attributeError('missing-attribute', 'insert', path, `The attribute ${used.name} needs insert.`);
  } else if (insert !== 'first' && insert !== 'last') {
    throw attributeError('bad-attribute', 'insert', path, 'insert must be first, last, before or after.');
  }
  return withMember(parent, schema, { kind: 'collection', schema, entries: others.insertAt(position, key, entry) });
}

function anchorOf(
  schema: ListSchema | LeafListSchema,
  element: XmlElement,
  path: DataPath,
): { attribute: string; anchor: string } {
  const attribute = schema.kind === 'list' ? 'key' : 'value';
  const text = attributeValue(element, YANG_NS, attribute);
  if (text === undefined) throw attributeError('missing-attribute', attribute, path, `insert needs ${attribute} here.`);
  const context = { prefixes: element.prefixes, schema: schemaOf(schema) };
  try {
    if (schema.kind === 'leaf-list') return { attribute, anchor: parseValue(schema.type, text, context).text };
    const keys = keyTexts(schema, text, element).map(([key, value]) => parseValue(key.type, value, context));
    return { attribute, anchor: entryKey(keys) };
  } catch (error) {
    if (!(error instanceof XPathError || error instanceof ValueError)) throw error;
    throw attributeError('bad-attribute', attribute, path, `Invalid ${attribute}: ${error.message}.`);
  }
}

function keyTexts(list: ListSchema, predicates: string, element: XmlElement): [LeafSchema, string][] {
  const prefixes = Object.assign(Object.create(element.prefixes), { 'ncspec.list': list.module.ns });
  const steps = parseInstanceIdentifier(`/ncspec.list:${list.name}${predicates}`, prefixes, { unprefixed: 'inherit' });
  const given = steps.length === 1 ? (steps[0]?.predicates ?? []) : [];
  return list.keys.map((key) => {
    const test = given.find((each) => each.kind === 'key' && each.name === key.name && each.ns === key.module.ns);
    if (test?.kind === 'key' && given.length === list.keys.length) return [key, test.value];
    throw new ValueError(`it must give exactly the keys of ${list.name}`);
  });
}
