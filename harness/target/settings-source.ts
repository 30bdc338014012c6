import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../../protocol/text-file.ts';
import { type KeyPath, YamlFile } from '../yaml-file.ts';
import { type TargetSettings, targetSchema } from './target-schema.ts';

/** The settings that can also be given on the command line, where they win over the file's. */
export interface SshFlags {
  readonly identity?: string;
  readonly passwordEnv?: string;
  readonly knownHosts?: string;
  readonly hostKey?: string;
  readonly legacyAlgorithms?: boolean;
}

const FLAG_NAMES: Readonly<Record<string, string>> = {
  identity: '--identity',
  password: '--password-env',
  knownHosts: '--known-hosts',
  hostKey: '--host-key',
};

/** A target as the user wrote it, with the means to point at a mistake. */
export interface SettingsSource {
  readonly settings: TargetSettings;
  /** What relative paths start from. */
  readonly folder: string;
  complain(key: KeyPath, cause: string): InputError;
}

export function locate(folder: string, path: string): string {
  return path.startsWith('~/') ? join(homedir(), path.slice(2)) : resolve(folder, path);
}

/** `argument` is a URL or the path of a target file. */
export function readSettings(argument: string, flags: SshFlags = {}): SettingsSource {
  const source = /^[a-z][a-z\d+.-]*:\/\//i.test(argument) ? fromUrl(argument) : fromFile(argument);
  const overrides = overridesOf(flags);
  if (Object.keys(overrides).length === 0) return source;
  if (!source.settings.ssh) throw new InputError(`${argument} has no "ssh", so options for SSH make no sense`);
  const { hostKey, ...ssh } = source.settings.ssh;
  return {
    ...source,
    settings: { ...source.settings, ssh: { ...ssh, ...(overrides.knownHosts ? {} : { hostKey }), ...overrides } },
    complain: (key, cause) =>
      key[0] === 'ssh' && String(key[1]) in overrides
        ? new InputError(`${FLAG_NAMES[String(key[1])]}: ${cause}`)
        : source.complain(key, cause),
  };
}

function overridesOf({
  identity,
  passwordEnv,
  knownHosts,
  hostKey,
  legacyAlgorithms,
}: SshFlags): Partial<TargetSettings['ssh'] & object> {
  return {
    ...(identity !== undefined && { identity: locate('.', identity) }),
    ...(passwordEnv !== undefined && { password: { env: passwordEnv } }),
    ...(knownHosts !== undefined && { knownHosts: locate('.', knownHosts) }),
    ...(hostKey !== undefined && { hostKey }),
    ...(legacyAlgorithms && { legacyAlgorithms }),
  };
}

function fromFile(path: string): SettingsSource {
  if (/^[^/\\]+@[^/\\]+$/.test(path) && !/\.(ya?ml|json)$/.test(path)) {
    throw new InputError('a target is a file, or a URL such as ssh://user@host:830');
  }
  const file = new YamlFile(path);
  return {
    settings: file.read(targetSchema),
    folder: dirname(resolve(path)),
    complain: (key, cause) => file.complain(key, cause),
  };
}

// No message repeats the URL, since it may hold a password.
function fromUrl(text: string): SettingsSource {
  const complain = (_key: KeyPath, cause: string): InputError => new InputError(`the target URL: ${cause}`);
  if (!URL.canParse(text))
    throw complain([], 'it must look like ssh://user@host:830, with an IPv6 address in [brackets]');
  const { protocol, username, password, hostname, port, pathname, search, hash } = new URL(text);
  if (protocol !== 'ssh:') throw complain([], `${protocol}// is not supported; use ssh://`);
  if (password) throw complain([], 'a password in it would show in the process list; use --password-env NAME');
  if (!username || !hostname) throw complain([], 'it needs a user and a host, as in ssh://user@host:830');
  if (port === '0' || pathname.length > 1 || search || hash)
    throw complain([], 'only a port from 1 to 65535 may follow the host');
  const user = username.replace(/(%[\da-f]{2})+/gi, (escapes) =>
    Buffer.from(escapes.replaceAll('%', ''), 'hex').toString(),
  );
  const ssh = { host: hostname.replace(/^\[|\]$/g, ''), ...(port && { port: Number(port) }), user };
  return { settings: { ssh }, folder: resolve('.'), complain };
}
