import { ietfModuleNamespace, nc } from '../../protocol/netconf/names.ts';
import { elementsIn, type QualifiedText, type XmlElement } from '../../protocol/xml/element.ts';
import type { Impact } from '../report.ts';
import type { Reply } from './reply.ts';

export type Datastore = 'running' | 'candidate' | 'startup';

export interface Request {
  /** What goes inside <rpc>. */
  readonly body: XmlElement;
  /** Of an extension's operation, which the client cannot judge by itself. Default: `disrupt`. */
  readonly impact?: Impact;
  /** What gives back all that the accepted request took. Sent when the case ends, unless it has sent the last one. */
  undo?(reply: Reply): readonly Request[];
  /** It or its reply holds the device's own configuration, secrets included, and is kept out of the transcript. */
  readonly confidential?: boolean;
}

export interface EditOptions {
  readonly defaultOperation?: 'merge' | 'replace' | 'none';
  readonly testOption?: 'test-then-set' | 'set' | 'test-only';
  readonly errorOption?: 'stop-on-error' | 'continue-on-error' | 'rollback-on-error';
}

const nmda = elementsIn(ietfModuleNamespace('ietf-netconf-nmda'));

function optional(name: string, value: string | undefined): XmlElement | undefined {
  return value === undefined ? undefined : nc(name, value);
}

export function subtreeFilter(content: readonly XmlElement[]): XmlElement {
  return nc('filter', content, [{ ns: '', name: 'type', value: 'subtree' }]);
}

export function xpathFilter({ text, prefixes }: QualifiedText): XmlElement {
  return nc('filter', { text: '', prefixes }, [
    { ns: '', name: 'type', value: 'xpath' },
    { ns: '', name: 'select', value: text },
  ]);
}

export function get(filter: XmlElement): Request {
  return { body: nc('get', [filter]) };
}

export function getConfig(source: Datastore, filter?: XmlElement): Request {
  return { body: nc('get-config', [nc('source', [nc(source)]), filter]), confidential: filter === undefined };
}

/** Changes nothing and returns nothing, on any server (RFC 6241 §6.4.2). */
export function marker(): Request {
  // A faulty one returns everything.
  return { ...getConfig('running', subtreeFilter([])), confidential: true };
}

export function editConfig(target: Datastore, config: readonly XmlElement[], options: EditOptions = {}): Request {
  return {
    body: nc('edit-config', [
      nc('target', [nc(target)]),
      optional('default-operation', options.defaultOperation),
      optional('test-option', options.testOption),
      optional('error-option', options.errorOption),
      nc('config', config),
    ]),
  };
}

function datastoreIdentity(name: string): XmlElement {
  return nmda('datastore', { text: `ds:${name}`, prefixes: { ds: ietfModuleNamespace('ietf-datastores') } });
}

export function getData(source: Datastore | 'operational', subtrees: readonly XmlElement[]): Request {
  return { body: nmda('get-data', [datastoreIdentity(source), nmda('subtree-filter', subtrees)]) };
}

export function editData(target: Datastore, config: readonly XmlElement[]): Request {
  return { body: nmda('edit-data', [datastoreIdentity(target), nmda('config', config)]) };
}

export function copyConfig(source: Datastore | readonly XmlElement[], target: Datastore): Request {
  const from = typeof source === 'string' ? nc(source) : nc('config', source);
  return {
    body: nc('copy-config', [nc('target', [nc(target)]), nc('source', [from])]),
    confidential: typeof source !== 'string',
  };
}

export function lock(target: Datastore): Request {
  // Unlocking the candidate should discard our changes by itself, but servers have been known to keep them.
  const undo = (): Request[] => (target === 'candidate' ? [discardChanges(), unlock(target)] : [unlock(target)]);
  return { body: nc('lock', [nc('target', [nc(target)])]), undo };
}

export function unlock(target: Datastore): Request {
  return { body: nc('unlock', [nc('target', [nc(target)])]) };
}

/** The only token that ncspec uses, so that `ncspec clean` can cancel what a killed run left pending. */
export const PERSIST_TOKEN = 'ncspec-persist';

export function commit(options: { readonly persistId?: string } = {}): Request {
  return { body: nc('commit', [optional('persist-id', options.persistId)]) };
}

// Short enough that a device recovers by itself if the run is killed.
const CONFIRM_TIMEOUT_SECONDS = 120;

export function confirmedCommit({
  persist,
  seconds = CONFIRM_TIMEOUT_SECONDS,
}: {
  readonly persist?: string;
  readonly seconds?: number;
} = {}): Request {
  return {
    body: nc('commit', [nc('confirmed'), nc('confirm-timeout', String(seconds)), optional('persist', persist)]),
    undo: () => [cancelCommit(persist)],
  };
}

export function cancelCommit(persistId?: string): Request {
  return { body: nc('cancel-commit', [optional('persist-id', persistId)]) };
}

export function discardChanges(): Request {
  return { body: nc('discard-changes') };
}

export function killSession(sessionId: string): Request {
  return { body: nc('kill-session', [nc('session-id', sessionId)]) };
}

export function closeSession(): Request {
  return { body: nc('close-session') };
}

/** A configuration in the request must be complete, so it is the device's own, and confidential. */
export function validate(source: Datastore | readonly XmlElement[]): Request {
  const isNamed = typeof source === 'string';
  return {
    body: nc('validate', [nc('source', [isNamed ? nc(source) : nc('config', source)])]),
    confidential: !isNamed,
  };
}
