import type { Command } from '../../protocol/transport/command.ts';
import type { SshCredentials } from '../../protocol/transport/ssh-client.ts';
import type { Binding } from '../playground/binding.ts';
import type { Impact } from '../report.ts';
import type { HostKeyPolicy } from './known-hosts.ts';

export interface SshEndpoint {
  readonly host: string;
  readonly port: number;
  readonly login: SshCredentials;
  readonly hostKeyPolicy: HostKeyPolicy;
}

export type ConsoleEndpoint = { readonly command: Command } | { readonly sshSubsystem: string };

/** A server to test, with its files read and its secrets looked up. */
export interface Target {
  readonly name: string;
  readonly ssh: SshEndpoint;
  readonly allow?: Impact | undefined;
  readonly playground?: Binding | undefined;
  /** A user who may read the playground, but neither change nor lock it. */
  readonly restricted?: SshCredentials | 'none' | undefined;
  readonly console?: ConsoleEndpoint | 'none' | undefined;
  /** Brings the device back after a crash. */
  readonly restart?: Command | undefined;
}
