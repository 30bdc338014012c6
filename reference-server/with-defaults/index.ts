import type { Cursor } from '../../protocol/data/cursor.ts';
import { decodeValue } from '../../protocol/data/decode.ts';
import type { Annotations } from '../../protocol/data/node.ts';
import { formatPath } from '../../protocol/data/path.ts';
import { defaultsOf, isDataSchema } from '../../protocol/data/schema-queries.ts';
import { entriesOf } from '../../protocol/data/tree.ts';
import { capabilityUrn } from '../../protocol/netconf/names.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import type { Schema } from '../../protocol/yang/schema.ts';
import type { Type } from '../../protocol/yang/types.ts';
import type { Extension } from '../core/extension.ts';
import type { EditAttribute } from '../edit/apply-edit.ts';
import { attributeError } from '../edit/insert.ts';
import { annotating, both, type ReadPlan } from '../read/read.ts';

const MODULE = 'ietf-netconf-with-defaults';
const ATTRIBUTE_NS = 'urn:ietf:params:xml:ns:netconf:default:1.0';

/** A leaf-list has its default only if all of its values are the default ones. */
function hasDefaultValue({ schema, value, parent, isImplicit }: Cursor): boolean {
  if (!value) return false;
  const defaults = defaultsOf(schema).map(({ text }) => text);
  if (isImplicit || schema.kind !== 'leaf-list') return defaults.includes(value.text);
  const entries = parent?.node.kind === 'inner' ? entriesOf(parent.node, schema) : undefined;
  return entries?.size === defaults.length && defaults.every((text) => entries.get(text) !== undefined);
}

/** The attribute is older than YANG annotations and has a namespace of its own, but is written like one. */
function defaultTag(schema: Schema): Annotations {
  const module = schema.modules.get(MODULE);
  if (!module) throw new Error(`${MODULE} is not loaded.`);
  const type: Type = { kind: 'boolean', typedefs: [] };
  return new Map([
    [
      { module: { ...module, ns: ATTRIBUTE_NS, prefix: 'wd' }, name: 'default', type },
      { text: 'true', type },
    ],
  ]);
}

function shape(plan: ReadPlan, mode: string | undefined, tag: Annotations): ReadPlan {
  const isOperational = plan.source === 'operational';
  if (mode === 'trim') {
    return { ...plan, view: { ...plan.view, visible: both(plan.view?.visible, (node) => !hasDefaultValue(node)) } };
  }
  if (mode !== 'report-all' && mode !== 'report-all-tagged') return plan;
  const all: ReadPlan = { ...plan, view: { ...plan.view, implicit: 'defaults' } };
  if (mode === 'report-all') return all;
  // Outside operational, a value that a client has set is no default data (RFC 6243 §1.1, §2.3).
  const isSetByClient = ({ schema, isImplicit }: Cursor): boolean =>
    !isImplicit && isDataSchema(schema) && schema.config;
  const isDefaultData = (node: Cursor): boolean => hasDefaultValue(node) && (isOperational || !isSetByClient(node));
  return annotating(all, (node) => (isDefaultData(node) ? tag : undefined));
}

/** RFC 6243 §4.5.2: a node tagged as default is a request to return it to its default. */
const defaultAttribute: EditAttribute = {
  ns: ATTRIBUTE_NS,
  name: 'default',
  apply(value, { element, path, operation }) {
    if (!['true', '1', 'false', '0'].includes(value))
      throw attributeError('bad-attribute', 'default', path, 'default must be a boolean.');
    const refuse = (message: string): RpcError => new RpcError('invalid-value', message, { path: formatPath(path) });
    if (!['create', 'merge', 'replace'].includes(operation)) throw refuse(`default cannot go with ${operation}.`);
    if (value === 'false' || value === '0') return undefined;
    const schema = path.at(-1)?.schema;
    const given =
      schema?.kind === 'leaf' || schema?.kind === 'leaf-list' ? decodeValue(schema, element, path) : undefined;
    if (schema && defaultsOf(schema).some(({ text }) => text === given?.text)) return 'remove';
    throw refuse('A node tagged as default must hold its default value.');
  },
};

/** RFC 6243, in the basic mode `explicit`: the tree stores what clients set, and nothing else. */
export const withDefaults: Extension = {
  modules: [MODULE],
  install({ schema }) {
    const tag = defaultTag(schema);
    return {
      capabilities: [
        capabilityUrn('with-defaults:1.0?basic-mode=explicit&also-supported=report-all,report-all-tagged,trim'),
        capabilityUrn('with-operational-defaults:1.0'),
      ],
      editAttributes: [defaultAttribute],
      shapeRead: (plan, parameters) => shape(plan, parameters.text('with-defaults'), tag),
    };
  },
};
