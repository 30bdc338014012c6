import { stringify } from 'yaml';
import type { SshOffer } from '../../protocol/transport/ssh-server.ts';
import { CONSOLE_SUBSYSTEM } from '../console.ts';
import { RESTRICTED_USER, SUPERUSER } from '../core/actor.ts';
import type { ServerDirectory } from './directory.ts';

interface Address {
  readonly host: string;
  readonly port: number;
}

interface Endpoint extends Address {
  readonly offer: SshOffer;
}

interface Login {
  readonly user: string;
  readonly identity?: string;
  readonly password?: { readonly file: string };
}

/** The content of a target file for this server. */
export interface TargetDescription {
  readonly format: 1;
  readonly name: string;
  readonly ssh: Address & Login & { readonly knownHosts: string; readonly legacyAlgorithms?: true };
  readonly restricted: Login & { readonly mayNotLock: true };
  readonly console: { readonly sshSubsystem: string };
  readonly allow: 'disrupt';
  readonly optIn: readonly string[];
}

export function describeTarget({ offer, ...address }: Endpoint, locate: (file: string) => string): TargetDescription {
  const login = (user: string): Login =>
    offer.methods.includes('publickey')
      ? { user, identity: locate(`${user}.key`) }
      : { user, password: { file: locate(`${user}.password`) } };
  const isLegacy = offer.keyExchanges?.every((name) => name.endsWith('-sha1'));
  return {
    format: 1,
    name: 'reference-server',
    ssh: {
      ...address,
      ...login(SUPERUSER),
      knownHosts: locate('known_hosts'),
      ...(isLegacy && { legacyAlgorithms: true }),
    },
    restricted: { ...login(RESTRICTED_USER), mayNotLock: true },
    console: { sshSubsystem: CONSOLE_SUBSYSTEM },
    allow: 'disrupt',
    optIn: ['replace-configuration'],
  };
}

/** Both files name the port, so each start writes them anew. Returns the path of target.yaml. */
export function writeTargetFiles(directory: ServerDirectory, address: Endpoint): string {
  const { type, publicKey } = directory.keyPair('host.key');
  const name = address.port === 22 ? address.host : `[${address.host}]:${address.port}`;
  directory.write('known_hosts', `${name} ${type} ${publicKey.toString('base64')}\n`);
  const content = stringify(describeTarget(address, (file) => file));
  directory.write(
    'target.yaml',
    `# Written by "ncspec serve" at every start; copy it before you change it.\n${content}`,
  );
  return directory.file('target.yaml');
}
