import type { Limits } from '../harness/client/wire.ts';
import { survey } from '../harness/run/survey.ts';
import type { Venue } from '../harness/run/venue.ts';
import { MissingSecret, type TypedSecrets } from '../harness/target/login.ts';
import { readSettings, type SettingsSource, type SshFlags } from '../harness/target/settings-source.ts';
import { buildTarget } from '../harness/target/target-file.ts';
import { ConnectError } from '../protocol/transport/channel.ts';
import { askSecret, canPrompt } from './prompt.ts';

export interface ConnectionFlags extends SshFlags {
  readonly timeout: number;
  readonly maxMessage?: number;
}

export interface Reached {
  readonly venue: Venue;
  readonly source: SettingsSource;
  readonly typed: TypedSecrets;
}

export function limitsOf({ timeout, maxMessage }: ConnectionFlags): Limits {
  return { timeoutMs: timeout, maxMessageBytes: maxMessage };
}

/** The words that give the same SSH settings again. None of them is a secret. */
export function sshWords({ identity, passwordEnv, knownHosts, hostKey, legacyAlgorithms }: SshFlags): string[] {
  const valued = {
    '--identity': identity,
    '--password-env': passwordEnv,
    '--known-hosts': knownHosts,
    '--host-key': hostKey,
  };
  return [
    ...Object.entries(valued).flatMap(([flag, value]) => (value === undefined ? [] : [flag, value])),
    ...(legacyAlgorithms ? ['--legacy-algorithms'] : []),
  ];
}

/** Logs in and surveys the target. On a terminal it asks for each secret that is missing, once. */
export async function reachTarget(argument: string, flags: ConnectionFlags): Promise<Reached> {
  const source = readSettings(argument, flags);
  const typed = new Map<string, string>();
  for (;;) {
    try {
      return { venue: await survey(buildTarget(source, typed), limitsOf(flags)), source, typed };
    } catch (thrown) {
      const error = asMissingPassword(thrown, source, typed);
      if (!(error instanceof MissingSecret && canPrompt()) || typed.has(error.key)) throw error;
      typed.set(error.key, await askSecret(error.question));
    }
  }
}

/** That a password is needed shows only once the keys have been refused. */
function asMissingPassword(error: unknown, { settings: { ssh } }: SettingsSource, typed: TypedSecrets): unknown {
  const isRefusal = error instanceof ConnectError && error.stage === 'login';
  if (!isRefusal || !ssh || ssh.password || ssh.identity || typed.has('ssh.password')) return error;
  const message = `${error.message}; give a key with --identity FILE, or a password with --password-env NAME`;
  return new MissingSecret(message, 'ssh.password', `Password of ${ssh.user}`);
}
