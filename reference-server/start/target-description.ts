import { stringify } from 'yaml';
import { CONSOLE_SUBSYSTEM } from '../console.ts';
import { RESTRICTED_USER, SUPERUSER } from '../core/actor.ts';
import type { ServerDirectory } from './directory.ts';

interface Address {
  readonly host: string;
  readonly port: number;
}

interface Login {
  readonly user: string;
  readonly identity: string;
}

/** The content of a target file for this server. */
export interface TargetDescription {
  readonly format: 1;
  readonly name: string;
  readonly ssh: Address & Login & { readonly knownHosts: string };
  readonly restricted: Login & { readonly mayNotLock: true };
  readonly console: { readonly sshSubsystem: string };
  readonly allow: 'disrupt';
  readonly optIn: readonly string[];
}

export function describeTarget(address: Address, locate: (file: string) => string): TargetDescription {
  const login = (user: string): Login => ({ user, identity: locate(`${user}.key`) });
  return {
    format: 1,
    name: 'reference-server',
    ssh: { ...address, ...login(SUPERUSER), knownHosts: locate('known_hosts') },
    restricted: { ...login(RESTRICTED_USER), mayNotLock: true },
    console: { sshSubsystem: CONSOLE_SUBSYSTEM },
    allow: 'disrupt',
    optIn: ['replace-configuration'],
  };
}

/** Both files name the port, so each start writes them anew. Returns the path of target.yaml. */
export function writeTargetFiles(directory: ServerDirectory, address: Address): string {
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
