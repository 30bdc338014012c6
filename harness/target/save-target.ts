import { dirname, relative, resolve } from 'node:path';
import { stringify } from 'yaml';
import type { TypedSecrets } from './login.ts';
import { locate, type SettingsSource } from './settings-source.ts';
import { type LoginSettings, TARGET_FORMAT } from './target-schema.ts';

const HINTS = {
  allow: '# allow: write      # read, write or disrupt',
  restricted: '# restricted: none  # or a login, as under ssh, of a user who may read but not write',
  console: '# console: none     # or { command: [...] }, for a management interface other than NETCONF',
  restart: '# restart: [./restart.sh]  # brings the device back after a crash',
};

/** The text of a target file at `file` that means what `source` does. A typed secret becomes a variable's name. */
export function targetFileText({ settings, folder }: SettingsSource, typed: TypedSecrets, file: string): string {
  const moved = (path: string): string => {
    const below = relative(dirname(resolve(file)), locate(folder, path));
    return below.startsWith('..') ? locate(folder, path) : below;
  };
  const movedLogin = <Login extends LoginSettings>(section: string, login: Login): Login => {
    const secret = (name: 'password' | 'passphrase'): LoginSettings['password'] => {
      const given = login[name];
      if (given?.file !== undefined) return { file: moved(given.file) };
      return (
        given ?? (typed.has(`${section}.${name}`) ? { env: `NCSPEC_${section}_${name}`.toUpperCase() } : undefined)
      );
    };
    return {
      ...login,
      identity: login.identity && moved(login.identity),
      password: secret('password'),
      passphrase: secret('passphrase'),
    };
  };
  const { format: _, ssh, restricted, ...rest } = settings;
  const saved = {
    format: TARGET_FORMAT,
    name: settings.name ?? ssh?.host,
    ssh: ssh && { ...movedLogin('ssh', ssh), knownHosts: ssh.knownHosts && moved(ssh.knownHosts) },
    ...rest,
    restricted: typeof restricted === 'object' ? movedLogin('restricted', restricted) : restricted,
  };
  const hints = Object.entries(HINTS).flatMap(([key, hint]) => (key in settings ? [] : [`${hint}\n`]));
  return stringify(saved) + hints.join('');
}
