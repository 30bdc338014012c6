import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import type { Call, Extension, Operation } from '../core/extension.ts';
import { datastoreIn } from './datastore-parameter.ts';
import { copyConfig, deleteConfig, editConfig, validate } from './editing.ts';
import { get, getConfig } from './retrieval.ts';

/** An operation whose reply is <ok/>. */
function action(act: (call: Call) => void): Operation {
  return (call) => {
    act(call);
    return [];
  };
}

const lock = action(({ server, session, parameters }) =>
  server.locks.lock(session, datastoreIn(server, parameters.container('target'))),
);

const unlock = action(({ server, session, parameters }) =>
  server.locks.unlock(session, datastoreIn(server, parameters.container('target'))),
);

const commit = action(({ server, session, parameters }) =>
  server.confirmedCommit.commit({
    actor: session,
    timeoutSeconds: parameters.has('confirmed') ? Number(parameters.text('confirm-timeout')) : undefined,
    persist: parameters.text('persist'),
    persistId: parameters.text('persist-id'),
  }),
);

const cancelCommit = action(({ server, session, parameters }) =>
  server.confirmedCommit.cancel({ actor: session, persistId: parameters.text('persist-id') }),
);

const discardChanges = action(({ server: { datastores }, session: actor }) => {
  const wanted = datastores.read('running');
  datastores.write({ actor, target: 'candidate', operation: 'discard-changes', wanted, needsNoDataRights: true });
});

const killSession = action(({ server, session, parameters }) => {
  const victim = server.sessions.open.get(Number(parameters.text('session-id')));
  if (victim && victim !== session) return victim.end('killed');
  const message = victim ? 'A session cannot kill itself; use close-session.' : 'There is no such session.';
  throw new RpcError('invalid-value', message, { type: 'protocol' });
});

/** RFC 6241 §7 and §8. */
export const baseOperations: Extension = {
  modules: ['ietf-netconf'],
  install: () => ({
    operations: {
      'ietf-netconf:get': get,
      'ietf-netconf:get-config': getConfig,
      'ietf-netconf:edit-config': editConfig,
      'ietf-netconf:copy-config': copyConfig,
      'ietf-netconf:delete-config': deleteConfig,
      'ietf-netconf:validate': validate,
      'ietf-netconf:lock': lock,
      'ietf-netconf:unlock': unlock,
      'ietf-netconf:commit': commit,
      'ietf-netconf:cancel-commit': cancelCommit,
      'ietf-netconf:discard-changes': discardChanges,
      'ietf-netconf:close-session': action(({ session }) => session.end('closed')),
      'ietf-netconf:kill-session': killSession,
    },
  }),
};
