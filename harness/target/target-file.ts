import { existsSync } from 'node:fs';
import { type HostKeyPolicy, knownHostsPolicy, pinnedKeyPolicy } from './known-hosts.ts';
import { readLogin, readNamedFile, type TypedSecrets } from './login.ts';
import { readPlayground } from './playground-settings.ts';
import { locate, readSettings, type SettingsSource } from './settings-source.ts';
import type { SshEndpoint, Target } from './target.ts';
import type { TargetSettings } from './target-schema.ts';

type SshSettings = NonNullable<TargetSettings['ssh']>;

const NETCONF_SSH_PORT = 830;

export function loadTargetFile(path: string): Target {
  return buildTarget(readSettings(path), new Map());
}

/** Reads the files that the settings name and looks up the secrets. Throws a MissingSecret for one that could be typed. */
export function buildTarget(source: SettingsSource, typed: TypedSecrets): Target {
  const { settings, folder: cwd } = source;
  const { restricted, restart } = settings;
  const netconf = readEndpoint(source, typed);
  return {
    name: settings.name ?? (netconf.kind === 'ssh' ? netconf.host : netconf.argv[0]),
    netconf,
    allow: settings.allow,
    optIn: settings.optIn ?? [],
    playground: settings.playground && readPlayground(source, settings.playground),
    restricted:
      typeof restricted === 'object'
        ? { ...readLogin(source, 'restricted', restricted, typed), mayNotLock: restricted.mayNotLock ?? false }
        : restricted,
    console: readConsole(source, netconf),
    restart: restart && { argv: restart, cwd },
  };
}

function readEndpoint(source: SettingsSource, typed: TypedSecrets): Target['netconf'] {
  const { ssh, command } = source.settings;
  if (ssh && command) throw source.complain(['command'], 'cannot stand beside "ssh"; keep one of the two');
  if (command) return { kind: 'command', argv: command, cwd: source.folder };
  if (!ssh) throw source.complain([], 'there is no endpoint; give "ssh" or "command"');
  return readSsh(source, ssh, typed);
}

function readSsh(source: SettingsSource, ssh: SshSettings, typed: TypedSecrets): SshEndpoint {
  const host = ssh.host.replace(/^\[(.*)\]$/, '$1');
  const port = ssh.port ?? NETCONF_SSH_PORT;
  return {
    kind: 'ssh',
    host,
    port,
    login: readLogin(source, 'ssh', ssh, typed),
    hostKeyPolicy: readHostKeyPolicy(source, ssh, host, port),
    legacyAlgorithms: ssh.legacyAlgorithms ?? false,
  };
}

function readHostKeyPolicy(source: SettingsSource, ssh: SshSettings, host: string, port: number): HostKeyPolicy {
  if (ssh.hostKey !== undefined) {
    if (/^SHA256:[A-Za-z0-9+/]{43}$/.test(ssh.hostKey)) return pinnedKeyPolicy(ssh.hostKey);
    throw source.complain(['ssh', 'hostKey'], 'must be a fingerprint as "ssh-keygen -l" prints it, SHA256:…');
  }
  const path = locate(source.folder, ssh.knownHosts ?? '~/.ssh/known_hosts');
  const isOptional = ssh.knownHosts === undefined && !existsSync(path);
  return knownHostsPolicy(path, isOptional ? '' : readNamedFile(source, ['ssh', 'knownHosts'], path), host, port);
}

function readConsole(source: SettingsSource, netconf: Target['netconf']): Target['console'] {
  const settings = source.settings.console;
  if (typeof settings !== 'object') return settings;
  const { command, sshSubsystem } = settings;
  if (command && !sshSubsystem) return { command: { argv: command, cwd: source.folder } };
  if (sshSubsystem && !command && netconf.kind === 'ssh') return { ssh: netconf, subsystem: sshSubsystem };
  throw source.complain(['console'], 'needs either "command" or, on an SSH target, "sshSubsystem"');
}
