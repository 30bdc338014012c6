import { formatPath } from '../../protocol/data/path.ts';
import { capabilityUrn } from '../../protocol/netconf/names.ts';
import {
  childrenNamed,
  type ElementBuilder,
  elementsIn,
  type QualifiedText,
  type XmlElement,
} from '../../protocol/xml/element.ts';
import type { Extension } from '../core/extension.ts';
import { defineRules } from '../core/rulebook.ts';
import { datastoreState, lockInfo, ncm } from '../monitoring/lock-state.ts';
import { concealLockedNodes } from './conceal.ts';
import type { PartialLock } from './lock-table.ts';
import { PartialLocks } from './partial-locks.ts';
import { protectionRules, releaseRules } from './rules.ts';

const MODULE = 'ietf-netconf-partial-lock';
const NS = 'urn:ietf:params:xml:ns:netconf:partial-lock:1.0';
export const pl: ElementBuilder = elementsIn(NS);

function lockedNodes({ scope }: PartialLock): QualifiedText[] {
  return [...scope].map(({ path }) => formatPath(path));
}

/** The operations on the wire (RFC 5717 §2.3, §2.4.1.1). */
export const partialLockMessageRules = defineRules({
  capabilities: [capabilityUrn('partial-lock:1.0')],

  /** The module types a select as a string, so its prefixes have to come from its element. */
  selectsOf: (request: XmlElement): QualifiedText[] => childrenNamed(request, NS, 'select'),

  lockedNodes,

  reply: (id: number, nodes: readonly QualifiedText[]): XmlElement[] => [
    pl('lock-id', String(id)),
    ...nodes.map((node) => pl('locked-node', node)),
  ],
});

/** As RFC 6022 §2.1.2 shows it. */
function lockState(lock: PartialLock): XmlElement {
  return ncm('partial-lock', [
    ncm('lock-id', String(lock.id)),
    ...lockInfo(lock),
    ...lock.selects.map(({ text, prefixes }) => ncm('select', { text: text.trim(), prefixes })),
    ...lockedNodes(lock).map((node) => ncm('locked-node', node)),
  ]);
}

/** RFC 5717. */
export const partialLock: Extension = {
  modules: [MODULE],
  install(server) {
    const locks = new PartialLocks(server);
    const { table } = locks;
    const messages = server.rules.get(partialLockMessageRules);
    const protection = server.rules.get(protectionRules);
    const { unlock, releaseAll } = server.rules.get(releaseRules);
    return {
      capabilities: messages.capabilities,
      operations: {
        [`${MODULE}:partial-lock`]({ session, request }) {
          const lock = locks.acquire(session, messages.selectsOf(request));
          return messages.reply(lock.id, messages.lockedNodes(lock));
        },
        [`${MODULE}:partial-unlock`]({ session, parameters }) {
          unlock(parameters.has('lock-id') ? Number(parameters.text('lock-id')) : undefined, session, table);
          return [];
        },
      },
      consoleCommands: {
        lock: (actor, { path }) => void locks.acquire(actor, [path]),
        unlock: (actor) => releaseAll(actor, table),
      },
      guardWrite: (write) => locks.guard(write),
      afterWrite: (write) => protection.afterWrite(write, table, server),
      guardGlobalLock(actor, datastore) {
        const refusal = protection.refuseGlobalLock(datastore, [...table.locks], actor);
        if (refusal) throw refusal;
      },
      shapeRead: (plan) => concealLockedNodes(plan, server, table),
      release: (actor) => releaseAll(actor, table),
      state() {
        const running = datastoreState('running', [...table.locks].map(lockState));
        return server.stateTree(ncm('netconf-state', [ncm('datastores', [running])]));
      },
    };
  },
};
