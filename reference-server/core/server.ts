import { decodeTree } from '../../protocol/data/decode.ts';
import type { InnerNode } from '../../protocol/data/node.ts';
import { mergeTrees } from '../../protocol/data/tree.ts';
import { nc } from '../../protocol/netconf/names.ts';
import type { SshOffer } from '../../protocol/transport/ssh-server.ts';
import type { XmlElement } from '../../protocol/xml/element.ts';
import type { Schema } from '../../protocol/yang/schema.ts';
import { ConfirmedCommit } from '../datastores/confirmed-commit.ts';
import { Datastores, type InitialData } from '../datastores/datastores.ts';
import { GlobalLocks } from '../datastores/global-locks.ts';
import { Sessions } from '../netconf/sessions.ts';
import type { Actor } from './actor.ts';
import type { Extension, Operation, Plugin, Rights } from './extension.ts';
import { baseCapabilities, type NetconfFeature, profileRules } from './profile.ts';
import { defineRules, type Rulebook } from './rulebook.ts';

export interface ServerOptions {
  readonly schema: Schema;
  readonly rules: Rulebook;
  readonly extensions: readonly Extension[];
  readonly data: InitialData;
  /** Told of an exception that is no refusal. The request that caused it gets operation-failed. */
  onBug(error: unknown): void;
}

export const authenticationRules = defineRules({
  admits: (isGenuine: boolean): boolean => isGenuine,
  sshOffer: { methods: ['publickey', 'password'] } as SshOffer,
});

/** The state of one device, apart from any transport. Requests run one at a time, to the end, so each is atomic. */
export class Server {
  readonly schema: Schema;
  readonly rules: Rulebook;
  readonly datastores: Datastores;
  readonly locks: GlobalLocks;
  readonly confirmedCommit: ConfirmedCommit;
  readonly sessions: Sessions = new Sessions();
  readonly plugins: readonly Plugin[];
  readonly capabilities: readonly string[];
  readonly operations: ReadonlyMap<string, Operation>;

  constructor(private readonly options: ServerOptions) {
    this.schema = options.schema;
    this.rules = options.rules;
    this.datastores = new Datastores(this, options.data);
    this.locks = new GlobalLocks(this);
    this.confirmedCommit = new ConfirmedCommit(this);
    this.plugins = options.extensions.map((extension) => extension.install(this));
    this.capabilities = [
      ...baseCapabilities(this.rules.get(profileRules)),
      ...this.plugins.flatMap(({ capabilities = [] }) => capabilities),
    ];
    this.operations = new Map(this.plugins.flatMap(({ operations = {} }) => Object.entries(operations)));
  }

  offers(feature: NetconfFeature): boolean {
    return this.rules.get(profileRules).features.includes(feature);
  }

  /** Undefined if the actor may do anything. */
  rightsOf(actor: Actor): Rights | undefined {
    return this.plugins.map((plugin) => plugin.rightsOf?.(actor)).find((rights) => rights !== undefined);
  }

  state(): InnerNode {
    return this.plugins.flatMap((plugin) => plugin.state?.() ?? []).reduce(mergeTrees, this.options.data.state);
  }

  runningWithState(): InnerNode {
    return mergeTrees(this.datastores.read('running'), this.state());
  }

  /** Makes a plugin's state data from its top-level elements. */
  stateTree(...elements: XmlElement[]): InnerNode {
    return decodeTree(this.schema.root, nc('data', elements), { state: true });
  }

  /** Gives up all that an actor holds, once it is gone. */
  release(actor: Actor): void {
    this.confirmedCommit.release(actor);
    this.locks.release(actor);
    for (const plugin of this.plugins) plugin.release?.(actor);
  }

  reportBug(error: unknown): void {
    this.options.onBug(error);
  }
}
