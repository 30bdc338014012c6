import { existsSync } from 'node:fs';
import ssh2 from 'ssh2';
import { InputError, readTextFile } from '../../protocol/text-file.ts';
import type { SshCredentials } from '../../protocol/transport/ssh-client.ts';
import type { KeyPath } from '../yaml-file.ts';
import { locate, type SettingsSource } from './settings-source.ts';
import type { LoginSettings } from './target-schema.ts';

/** What the user has typed, by key, such as `ssh.password`. */
export type TypedSecrets = ReadonlyMap<string, string>;

/** On a terminal it can be asked for. */
export class MissingSecret extends InputError {
  override readonly name = 'MissingSecret';

  constructor(
    message: string,
    readonly key: string,
    readonly question: string,
  ) {
    super(message);
  }
}

const DEFAULT_KEYS = ['~/.ssh/id_ed25519', '~/.ssh/id_ecdsa', '~/.ssh/id_rsa'];

export function readNamedFile(source: SettingsSource, key: KeyPath, path: string): string {
  try {
    return readTextFile(locate(source.folder, path));
  } catch (error) {
    throw error instanceof InputError ? source.complain(key, error.message) : error;
  }
}

/** With neither a key nor a password named, it does as OpenSSH would: the default keys, then the agent. */
export function readLogin(
  source: SettingsSource,
  section: string,
  settings: LoginSettings,
  typed: TypedSecrets,
): SshCredentials {
  const { user, identity } = settings;
  const secret = (name: 'password' | 'passphrase', question: string): string | undefined => {
    const { env, file } = settings[name] ?? {};
    if (file !== undefined) return readNamedFile(source, [section, name], file).replace(/\n$/, '');
    const value = (env === undefined ? undefined : process.env[env]) ?? typed.get(`${section}.${name}`);
    if (value !== undefined || env === undefined) return value;
    const { message } = source.complain([section, name], `the environment variable ${env} is not set`);
    throw new MissingSecret(message, `${section}.${name}`, question);
  };
  const password = secret('password', `Password of ${user}`);
  if (identity !== undefined) {
    return {
      user,
      password,
      keys: [readKey(source, section, identity, secret('passphrase', `Passphrase of ${identity}`))],
    };
  }
  if (password !== undefined) return { user, password };
  return { user, keys: defaultKeys(), agent: process.env.SSH_AUTH_SOCK || undefined };
}

function readKey(
  source: SettingsSource,
  section: string,
  identity: string,
  passphrase: string | undefined,
): ssh2.ParsedKey {
  const text = readNamedFile(source, [section, 'identity'], identity);
  const complaint = (cause: string): InputError => source.complain([section, 'identity'], `${identity} ${cause}`);
  if (/BEGIN (ENCRYPTED )?PRIVATE KEY/.test(text))
    throw complaint('is a PKCS#8 key; convert it with "ssh-keygen -p -f FILE"');
  const key = ssh2.utils.parseKey(text, passphrase);
  if (key instanceof Error && /no passphrase/i.test(key.message)) {
    const { message } = complaint('is encrypted; give "passphrase", or leave the key out and load it into an agent');
    throw new MissingSecret(message, `${section}.passphrase`, `Passphrase of ${identity}`);
  }
  if (key instanceof Error) throw complaint(`cannot be used as a key: ${key.message}`);
  if (!key.isPrivateKey()) throw complaint('is a public key; name the private one');
  return key;
}

/** One that is encrypted or unreadable is left to the agent. */
function defaultKeys(): ssh2.ParsedKey[] {
  return DEFAULT_KEYS.map((path) => locate('.', path))
    .filter((file) => existsSync(file))
    .flatMap((file) => {
      try {
        const key = ssh2.utils.parseKey(readTextFile(file));
        return key instanceof Error ? [] : [key];
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    });
}
