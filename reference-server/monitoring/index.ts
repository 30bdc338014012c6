import type { InnerNode } from '../../protocol/data/node.ts';
import { mergeTrees } from '../../protocol/data/tree.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import type { QualifiedText, XmlElement } from '../../protocol/xml/element.ts';
import type { Schema } from '../../protocol/yang/schema.ts';
import type { Extension, Operation } from '../core/extension.ts';
import type { Server } from '../core/server.ts';
import type { Session } from '../netconf/session.ts';
import type { Counters } from '../netconf/sessions.ts';
import { datastoreState, lockInfo, MONITORING_NS, ncm } from './lock-state.ts';

const YANG_FORMAT = 'ietf-netconf-monitoring:yang';

interface SchemaText {
  readonly name: string;
  readonly revision: string | undefined;
  readonly ns: string;
  readonly source: string;
}

function schemaTexts({ modules, otherRevisions }: Schema): SchemaText[] {
  const texts = [...modules.values(), ...otherRevisions].flatMap((module) => [
    module,
    ...module.submodules.map((sub) => ({ ...sub, ns: module.ns })),
  ]);
  // Two revisions of a module may include the same submodule.
  return [...new Map(texts.map((text) => [`${text.name}@${text.revision}`, text])).values()];
}

const getSchema: Operation = ({ server, parameters }) => {
  const [identifier, version] = [parameters.text('identifier'), parameters.text('version')];
  const [found, another] = schemaTexts(server.schema).filter(
    ({ name, revision = '' }) => name === identifier && (version === undefined || version === revision),
  );
  if (!found || (parameters.text('format') ?? YANG_FORMAT) !== YANG_FORMAT) {
    throw new RpcError('invalid-value', `There is no schema ${identifier} of that version and format.`);
  }
  if (!another) return [ncm('data', found.source)];
  throw new RpcError('operation-failed', `${identifier} has several versions: name one.`, {
    appTag: 'data-not-unique',
  });
};

function identity(name: string): QualifiedText {
  return { text: `ncm:${name}`, prefixes: { ncm: MONITORING_NS } };
}

function counter(name: string, count: number): XmlElement {
  return ncm(name, String(count % 2 ** 32));
}

function counters({ inRpcs, inBadRpcs, outRpcErrors, outNotifications }: Counters): XmlElement[] {
  return [
    counter('in-rpcs', inRpcs),
    counter('in-bad-rpcs', inBadRpcs),
    counter('out-rpc-errors', outRpcErrors),
    counter('out-notifications', outNotifications),
  ];
}

function sessionState(session: Session): XmlElement {
  return ncm('session', [
    ncm('session-id', String(session.sessionId)),
    ncm('transport', identity(session.transport)),
    ncm('username', session.user),
    session.channel.sourceHost ? ncm('source-host', session.channel.sourceHost) : undefined,
    ncm('login-time', session.loginTime.toISOString()),
    ...counters(session.counters),
  ]);
}

function fixedState(server: Server): InnerNode {
  const capabilities = server.capabilities.map((uri) => ncm('capability', uri));
  const schemas = schemaTexts(server.schema).map(({ name, revision = '', ns }) =>
    ncm('schema', [
      ncm('identifier', name),
      ncm('version', revision),
      ncm('format', identity('yang')),
      ncm('namespace', ns),
      ncm('location', 'NETCONF'),
    ]),
  );
  return server.stateTree(ncm('netconf-state', [ncm('capabilities', capabilities), ncm('schemas', schemas)]));
}

function changingState(server: Server): InnerNode {
  const { sessions, datastores, locks } = server;
  const stores = datastores.names.map((name) => {
    const lock = locks.on(name);
    return datastoreState(name, lock ? [ncm('global-lock', lockInfo(lock))] : []);
  });
  return server.stateTree(
    ncm('netconf-state', [
      ncm('datastores', stores),
      ncm('sessions', [...sessions.open.values()].map(sessionState)),
      ncm('statistics', [
        ncm('netconf-start-time', sessions.startedAt.toISOString()),
        counter('in-bad-hellos', sessions.badHellos),
        counter('in-sessions', sessions.started),
        counter('dropped-sessions', sessions.dropped),
        ...counters(sessions.totals),
      ]),
    ]),
  );
}

/** RFC 6022. */
export const monitoring: Extension = {
  modules: ['ietf-netconf-monitoring'],
  install(server) {
    let fixed: InnerNode | undefined;
    return {
      operations: { 'ietf-netconf-monitoring:get-schema': getSchema },
      state() {
        fixed ??= fixedState(server);
        return mergeTrees(fixed, changingState(server));
      },
    };
  },
};
