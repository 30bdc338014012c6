import { validateTree } from '../../protocol/data/constraints/validate.ts';
import type { InnerNode } from '../../protocol/data/node.ts';
import { emptyNode } from '../../protocol/data/tree.ts';
import { nc } from '../../protocol/netconf/names.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import type { XmlElement } from '../../protocol/xml/element.ts';
import type { Call, Operation } from '../core/extension.ts';
import { errorsOf, refuseIfAny } from '../core/refusals.ts';
import { defineRules } from '../core/rulebook.ts';
import type { Server } from '../core/server.ts';
import type { DatastoreName, WriteRequest } from '../datastores/write.ts';
import { applyEdit, type Edited, type EditOptions } from '../edit/apply-edit.ts';
import { concealViolations } from '../read/conceal.ts';
import { read } from '../read/read.ts';
import { datastoreIn } from './datastore-parameter.ts';

export const editingRules = defineRules({
  /** Under stop-on-error, as under rollback-on-error, nothing of a failed edit is kept. */
  optionsOf({ parameters }: Call): EditOptions & { readonly testOnly: boolean } {
    const named = parameters.text('default-operation');
    return {
      defaultOperation: named === 'replace' || named === 'none' ? named : 'merge',
      continueOnError: parameters.text('error-option') === 'continue-on-error',
      // test-option set is no licence to leave running invalid (RFC 7950 §8.1).
      testOnly: parameters.text('test-option') === 'test-only',
    };
  },

  /** What the content of an edit makes of its target, before anything is written. */
  outcomeOf: ({ server }: Call, before: InnerNode, config: XmlElement, options: EditOptions): Edited =>
    applyEdit(server, before, config, options),
});

/** Serves edit-config and edit-data. */
export function edit(call: Call, target: DatastoreName): XmlElement[] {
  const { server, session: actor, parameters, operation } = call;
  const { optionsOf, outcomeOf } = server.rules.get(editingRules);
  const options = optionsOf(call);
  const config = parameters.xml('config') ?? nc('config');
  const { errors, ...edited } = outcomeOf(call, server.datastores.read(target), config, options);
  try {
    server.datastores.write({
      actor,
      target,
      operation: operation.name,
      ...edited,
      testOnly: options.testOnly,
    });
  } catch (thrown) {
    const refusals = errorsOf(thrown);
    if (!refusals) throw thrown;
    refuseIfAny([...errors, ...refusals]);
  }
  refuseIfAny(errors);
  return [];
}

export const editConfig: Operation = (call) =>
  edit(call, datastoreIn(call.server, call.parameters.container('target')));

function wholeConfiguration(server: Server, config: XmlElement): Edited {
  return applyEdit(server, emptyNode(server.schema.root), config, { defaultOperation: 'replace', isWhole: true });
}

export const copyConfig: Operation = ({ server, session: actor, parameters }) => {
  const target = datastoreIn(server, parameters.container('target'));
  const write = (content: Pick<WriteRequest, 'wanted' | 'conditional' | 'needsNoDataRights'>): XmlElement[] => {
    server.datastores.write({ actor, target, operation: 'copy-config', ...content });
    return [];
  };
  const inline = parameters.container('source').xml('config');
  if (inline) return write(wholeConfiguration(server, inline));

  const source = datastoreIn(server, parameters.container('source'));
  if (source === target) throw new RpcError('invalid-value', 'Source and target are the same.', { type: 'protocol' });
  // RFC 8341 §3.2.6: saving needs no rights on the data, and any other copy holds only what the user may read.
  if (source === 'running' && target === 'startup')
    return write({ wanted: server.datastores.read(source), needsNoDataRights: true });
  return write({ wanted: read(server, { actor, source, filter: { kind: 'none' } }) });
};

/** The schema admits only startup as the target, which is reset to the factory's (RFC 6241 §8.7.5.1). */
export const deleteConfig: Operation = ({ server: { datastores }, session: actor }) => {
  const wanted = datastores.initial.factory;
  datastores.write({ actor, target: 'startup', operation: 'delete-config', wanted, needsNoDataRights: true });
  return [];
};

export const validate: Operation = ({ server, session, parameters }) => {
  const source = parameters.container('source');
  const inline = source.xml('config');
  const datastore = source.text('datastore') === 'ietf-datastores:intended' ? 'running' : undefined;
  const tree = inline
    ? wholeConfiguration(server, inline).wanted
    : server.datastores.read(datastore ?? datastoreIn(server, source));
  refuseIfAny(concealViolations(server.rightsOf(session), tree, validateTree(tree)));
  return [];
};
