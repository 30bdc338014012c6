import { createHash, createHmac } from 'node:crypto';
import type { SshClientOptions } from '../../protocol/transport/ssh-client.ts';
import { globToRegExp } from '../glob.ts';

export type HostKeyPolicy = Pick<SshClientOptions, 'objectToHostKey' | 'preferredHostKeys'>;
type Algorithm = NonNullable<SshClientOptions['preferredHostKeys']>[number];

const ALGORITHMS_BY_KEY_TYPE = new Map<string, readonly Algorithm[]>([
  ['ssh-ed25519', ['ssh-ed25519']],
  ['ecdsa-sha2-nistp256', ['ecdsa-sha2-nistp256']],
  ['ecdsa-sha2-nistp384', ['ecdsa-sha2-nistp384']],
  ['ecdsa-sha2-nistp521', ['ecdsa-sha2-nistp521']],
  ['ssh-rsa', ['rsa-sha2-512', 'rsa-sha2-256', 'ssh-rsa']],
]);

interface KnownKey {
  readonly line: number;
  readonly type: string;
  readonly key: Buffer;
  readonly revoked: boolean;
}

export function fingerprint(key: Buffer): string {
  return `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`;
}

export function pinnedKeyPolicy(expected: string): HostKeyPolicy {
  return {
    objectToHostKey: (key) =>
      fingerprint(key) === expected
        ? undefined
        : `the host key has changed: it is ${fingerprint(key)}, not ${expected}`,
  };
}

/** Trusts the keys that an OpenSSH known_hosts file lists for the host. */
export function knownHostsPolicy(file: string, text: string, host: string, port: number): HostKeyPolicy {
  const known = keysFor(text, (port === 22 ? host : `[${host}]:${port}`).toLowerCase());
  const trusted = known.filter(({ revoked }) => !revoked);
  return {
    preferredHostKeys: [...new Set(trusted.flatMap(({ type }) => ALGORITHMS_BY_KEY_TYPE.get(type) ?? []))],
    objectToHostKey(key) {
      const shown = fingerprint(key);
      const revocation = known.find((entry) => entry.revoked && entry.key.equals(key));
      if (revocation) return `the host key ${shown} is revoked at ${file}:${revocation.line}`;
      if (trusted.some((entry) => entry.key.equals(key))) return undefined;
      if (trusted[0]) return `the host key has changed: it is ${shown}, not the one at ${file}:${trusted[0].line}`;
      return `the host key ${shown} is not in ${file}; if it is the device's, accept it with --host-key ${shown}, or as ssh.hostKey in the target file`;
    },
  };
}

function keysFor(text: string, name: string): KnownKey[] {
  return text.split('\n').flatMap((content, index) => {
    const fields = content.trim().split(/\s+/);
    const marker = fields[0]?.startsWith('@') ? fields.shift() : undefined;
    const [hosts, type, key] = fields;
    if (!hosts || !type || !key || hosts.startsWith('#') || marker === '@cert-authority') return [];
    if (!matchesHosts(hosts, name)) return [];
    return [{ line: index + 1, type, key: Buffer.from(key, 'base64'), revoked: marker === '@revoked' }];
  });
}

function matchesHosts(hosts: string, name: string): boolean {
  if (hosts.startsWith('|1|')) {
    const [, , salt = '', hash] = hosts.split('|');
    return createHmac('sha1', Buffer.from(salt, 'base64')).update(name).digest('base64') === hash;
  }
  const matching = hosts
    .toLowerCase()
    .split(',')
    .filter((pattern) => globToRegExp(pattern.replace(/^!/, '')).test(name));
  return matching.length > 0 && !matching.some((pattern) => pattern.startsWith('!'));
}
