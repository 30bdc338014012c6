import { describeError, InputError } from '../../protocol/text-file.ts';
import { formatAddress, type Listener } from '../../protocol/transport/channel.ts';
import { listenSsh } from '../../protocol/transport/ssh-server.ts';
import { CONSOLE_SUBSYSTEM, serveConsole } from '../console.ts';
import { RESTRICTED_USER, SUPERUSER } from '../core/actor.ts';
import { profileRules } from '../core/profile.ts';
import { type Override, Rulebook } from '../core/rulebook.ts';
import { authenticationRules, Server } from '../core/server.ts';
import { extensions } from '../extensions.ts';
import { Session } from '../netconf/session.ts';
import { ServerDirectory } from './directory.ts';
import { loadInitialData } from './initial-data.ts';
import { buildSchema } from './modules.ts';
import { describeTarget, type TargetDescription, writeTargetFiles } from './target-description.ts';

export interface StartOptions {
  readonly dir: string;
  /** Default: loopback. */
  readonly host?: string | undefined;
  /** Default: a free one. */
  readonly port?: number | undefined;
  readonly yang?: readonly string[] | undefined;
  readonly data?: readonly string[] | undefined;
  readonly overrides?: readonly Override[];
  onBug?(error: unknown): void;
}

export interface RunningServer {
  readonly server: Server;
  /** With absolute paths. */
  readonly target: TargetDescription;
  readonly targetFile: string;
  close(): Promise<void>;
}

export async function startServer(options: StartOptions): Promise<RunningServer> {
  const { host = '127.0.0.1', port = 0, yang = [], data = [], overrides, onBug = logBug } = options;
  const rules = new Rulebook(overrides);
  const schema = buildSchema(extensions, rules.get(profileRules).features, yang);
  const directory = new ServerDirectory(options.dir);
  const initial = loadInitialData(schema, directory.file('startup.xml'), data);
  const server = new Server({ schema, rules, extensions, data: initial, onBug });

  const listener = await listen(server, directory, host, port);
  const address = { host: reachableAt(host), port: listener.port, offer: rules.get(authenticationRules).sshOffer };
  try {
    const targetFile = writeTargetFiles(directory, address);
    return {
      server,
      target: describeTarget(address, (name) => directory.file(name)),
      targetFile,
      close: listener.close,
    };
  } catch (error) {
    await listener.close();
    throw error;
  }
}

async function listen(server: Server, directory: ServerDirectory, host: string, port: number): Promise<Listener> {
  const accounts = new Map([SUPERUSER, RESTRICTED_USER].map((user) => [user, directory.account(user)]));
  const hostKey = directory.keyPair('host.key').privateKey;
  const { admits, sshOffer } = server.rules.get(authenticationRules);
  try {
    return await listenSsh({
      host,
      port,
      hostKey,
      ...sshOffer,
      authenticate: (user, proof) => admits(accounts.get(user)?.(proof) ?? false),
      subsystems: new Map([
        ['netconf', (channel) => void new Session(server, channel, 'netconf-ssh').serve()],
        [CONSOLE_SUBSYSTEM, (channel) => serveConsole(server, channel)],
      ]),
    });
  } catch (error) {
    throw new InputError(`cannot listen on ${formatAddress(host, port)}: ${describeError(error)}`);
  }
}

function reachableAt(host: string): string {
  if (host === '0.0.0.0') return '127.0.0.1';
  return host === '::' ? '::1' : host;
}

function logBug(error: unknown): void {
  console.error('ncspec: a bug in the reference server:', error);
}
