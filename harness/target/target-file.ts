import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import ssh2 from 'ssh2';
import { InputError, readTextFile } from '../../protocol/text-file.ts';
import type { SshCredentials } from '../../protocol/transport/ssh-client.ts';
import { type KeyPath, YamlFile } from '../yaml-file.ts';
import { type HostKeyPolicy, knownHostsPolicy, pinnedKeyPolicy } from './known-hosts.ts';
import { readPlayground } from './playground-settings.ts';
import type { Target } from './target.ts';
import { type LoginSettings, type TargetSettings, targetSchema } from './target-schema.ts';

const NETCONF_SSH_PORT = 830;

export function loadTargetFile(path: string): Target {
  const file = new YamlFile(path);
  const settings = file.read(targetSchema);
  const { ssh, restricted, restart } = settings;
  const port = ssh.port ?? NETCONF_SSH_PORT;
  return {
    name: settings.name ?? ssh.host,
    ssh: {
      host: ssh.host,
      port,
      login: readLogin(file, 'ssh', ssh),
      hostKeyPolicy: readHostKeyPolicy(file, ssh, port),
    },
    allow: settings.allow,
    playground: settings.playground && readPlayground(file, settings.playground),
    restricted:
      typeof restricted === 'object'
        ? { ...readLogin(file, 'restricted', restricted), mayNotLock: restricted.mayNotLock ?? false }
        : restricted,
    optIn: settings.optIn ?? [],
    console: readConsole(file, settings.console),
    restart: restart && { argv: restart, cwd: folderOf(file) },
  };
}

function folderOf({ file }: YamlFile): string {
  return dirname(resolve(file));
}

function locate(file: YamlFile, path: string): string {
  return path.startsWith('~/') ? join(homedir(), path.slice(2)) : resolve(folderOf(file), path);
}

function readNamedFile(file: YamlFile, key: KeyPath, path: string): string {
  try {
    return readTextFile(locate(file, path));
  } catch (error) {
    throw error instanceof InputError ? file.complain(key, error.message) : error;
  }
}

function readLogin(file: YamlFile, section: string, settings: LoginSettings): SshCredentials {
  const secret = (key: 'password' | 'passphrase'): string | undefined => {
    const name = settings[key]?.env;
    if (name !== undefined && process.env[name] === undefined) {
      throw file.complain([section, key], `the environment variable ${name} is not set`);
    }
    return name && process.env[name];
  };
  const login = { user: settings.user, password: secret('password'), passphrase: secret('passphrase') };
  if (settings.identity === undefined) {
    if (login.password === undefined) throw file.complain([section], 'needs "identity" or "password"');
    return login;
  }
  const privateKey = readNamedFile(file, [section, 'identity'], settings.identity);
  const objection = objectToPrivateKey(privateKey, login.passphrase);
  if (objection) throw file.complain([section, 'identity'], `${settings.identity} ${objection}`);
  return { ...login, privateKey };
}

function objectToPrivateKey(text: string, passphrase: string | undefined): string | undefined {
  if (/BEGIN (ENCRYPTED )?PRIVATE KEY/.test(text)) return 'is a PKCS#8 key; convert it with "ssh-keygen -p -f FILE"';
  const key = ssh2.utils.parseKey(text, passphrase);
  if (key instanceof Error) return `cannot be used as a key: ${key.message}`;
  return key.isPrivateKey() ? undefined : 'is a public key; name the private one';
}

function readHostKeyPolicy(file: YamlFile, ssh: TargetSettings['ssh'], port: number): HostKeyPolicy {
  if (ssh.hostKey !== undefined) return pinnedKeyPolicy(ssh.hostKey);
  const path = locate(file, ssh.knownHosts ?? '~/.ssh/known_hosts');
  const isOptional = ssh.knownHosts === undefined && !existsSync(path);
  return knownHostsPolicy(path, isOptional ? '' : readNamedFile(file, ['ssh', 'knownHosts'], path), ssh.host, port);
}

function readConsole(file: YamlFile, settings: TargetSettings['console']): Target['console'] {
  if (typeof settings !== 'object') return settings;
  const { command, sshSubsystem } = settings;
  if (command && !sshSubsystem) return { command: { argv: command, cwd: folderOf(file) } };
  if (sshSubsystem && !command) return { sshSubsystem };
  throw file.complain(['console'], 'needs either "command" or "sshSubsystem"');
}
