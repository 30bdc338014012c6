import type { Command } from '../../protocol/transport/command.ts';
import type { SshCredentials } from '../../protocol/transport/ssh-client.ts';
import type { Binding } from '../playground/binding.ts';
import type { Impact } from '../report.ts';
import type { HostKeyPolicy } from './known-hosts.ts';

export interface SshEndpoint {
  readonly kind: 'ssh';
  readonly host: string;
  readonly port: number;
  readonly login: SshCredentials;
  readonly hostKeyPolicy: HostKeyPolicy;
  readonly legacyAlgorithms: boolean;
}

/** NETCONF on a program's standard streams, one process a session. */
export interface CommandEndpoint extends Command {
  readonly kind: 'command';
}

/** Risks that `--allow disrupt` does not cover, since the harness could not undo the damage. */
export const OPT_INS = ['replace-configuration'] as const;
export type OptIn = (typeof OPT_INS)[number];

/** A user who may read the playground but not change it. */
export interface RestrictedUser extends SshCredentials {
  /** The device is set up to deny this user locks too. RFC 5717 leaves that to the device, so we must be told. */
  readonly mayNotLock: boolean;
}

export type ConsoleEndpoint = { readonly command: Command } | { readonly ssh: SshEndpoint; readonly subsystem: string };

/** A server to test, with its files read and its secrets looked up. */
export interface Target {
  readonly name: string;
  readonly netconf: SshEndpoint | CommandEndpoint;
  readonly allow?: Impact | undefined;
  readonly playground?: Binding | undefined;
  readonly optIn: readonly OptIn[];
  readonly restricted?: RestrictedUser | 'none' | undefined;
  readonly console?: ConsoleEndpoint | 'none' | undefined;
  /** Brings the device back after a crash. */
  readonly restart?: Command | undefined;
}
