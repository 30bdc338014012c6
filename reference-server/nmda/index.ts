import type { Cursor } from '../../protocol/data/cursor.ts';
import { encodeChildren } from '../../protocol/data/encode.ts';
import { isDataSchema } from '../../protocol/data/schema-queries.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import { childNamed, element, NO_PREFIXES } from '../../protocol/xml/element.ts';
import type { Call, Extension, Operation } from '../core/extension.ts';
import { datastoreIn, unfitDatastore } from '../operations/datastore-parameter.ts';
import { edit } from '../operations/editing.ts';
import type { Filter } from '../read/filter.ts';
import { read, type Source } from '../read/read.ts';
import { Origins } from './origin.ts';

/** Nothing here transforms running, so intended is the same. */
function sourceOf({ server, parameters }: Call): Source {
  const identity = parameters.text('datastore');
  if (identity === 'ietf-datastores:operational') return 'operational';
  return identity === 'ietf-datastores:intended' ? 'running' : datastoreIn(server, parameters);
}

function filterOf({ parameters }: Call): Filter {
  const subtree = parameters.xml('subtree-filter');
  if (subtree) return { kind: 'subtree', element: subtree };
  const xpath = parameters.value('xpath-filter');
  return xpath
    ? { kind: 'xpath', select: { text: xpath.text, prefixes: xpath.prefixes ?? NO_PREFIXES } }
    : { kind: 'none' };
}

const getData: Operation = (call) => {
  const { server, session, parameters, operation } = call;
  const source = sourceOf(call);
  const config = parameters.text('config-filter');
  const depth = parameters.text('max-depth');
  const hasWantedKind = ({ schema }: Cursor): boolean => isDataSchema(schema) && String(schema.config) === config;
  const plan = {
    actor: session,
    source,
    filter: filterOf(call),
    view: source === 'operational' ? { implicit: 'defaults' as const } : undefined,
    depth: depth === 'unbounded' ? undefined : Number(depth),
    keeps: config === undefined ? undefined : hasWantedKind,
  };
  return [element(operation.module.ns, 'data', encodeChildren(read(server, plan, parameters)))];
};

const editData: Operation = (call) => {
  const target = datastoreIn(call.server, call.parameters);
  const isWritable = target === 'candidate' || (target === 'running' && call.server.offers('writable-running'));
  if (!isWritable) throw unfitDatastore(call.parameters.text('datastore'));
  return edit(call, target);
};

/** RFC 8526. */
export const nmda: Extension = {
  modules: ['ietf-netconf-nmda', 'ietf-datastores', 'ietf-origin'],
  install({ schema }) {
    const origins = new Origins(schema);
    return {
      operations: { 'ietf-netconf-nmda:get-data': getData, 'ietf-netconf-nmda:edit-data': editData },
      shapeRead: (plan, parameters) => origins.shape(plan, parameters),
      // The schema's `when` would make this unknown-element, but the operation's own text asks for invalid-value.
      guardOperation(_actor, { name, module }, request) {
        const isOperational = childNamed(request, module.ns, 'datastore')?.text.trim().endsWith('operational');
        if (name === 'get-data' && childNamed(request, module.ns, 'with-origin') && !isOperational) {
          throw new RpcError('invalid-value', 'with-origin is only for the operational datastore.', {
            type: 'protocol',
          });
        }
      },
    };
  },
};
