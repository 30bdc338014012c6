import { type Channel, formatAddress } from '../../protocol/transport/channel.ts';
import { connectCommand } from '../../protocol/transport/command.ts';
import { connectSsh, type SshCredentials } from '../../protocol/transport/ssh-client.ts';
import type { ConsoleEndpoint, SshEndpoint, Target } from '../target/target.ts';

/** A command's arguments may hold a secret, so only its program is named. */
export function describeEndpoint({ netconf }: Target): string {
  if (netconf.kind === 'command') return `command ${netconf.argv[0]}`;
  return `ssh://${netconf.login.user}@${formatAddress(netconf.host, netconf.port)}`;
}

export function connectNetconf({ netconf }: Target, timeoutMs: number, login?: SshCredentials): Promise<Channel> {
  if (netconf.kind === 'ssh') return connectSubsystem(netconf, 'netconf', timeoutMs, login);
  if (login) throw new Error('a command endpoint has no login');
  return connectCommand(netconf);
}

export function connectConsole(endpoint: ConsoleEndpoint, timeoutMs: number): Promise<Channel> {
  return 'command' in endpoint
    ? connectCommand(endpoint.command)
    : connectSubsystem(endpoint.ssh, endpoint.subsystem, timeoutMs);
}

function connectSubsystem(ssh: SshEndpoint, subsystem: string, timeoutMs: number, login = ssh.login): Promise<Channel> {
  const { host, port, legacyAlgorithms, hostKeyPolicy } = ssh;
  return connectSsh({ host, port, legacyAlgorithms, ...hostKeyPolicy, ...login, subsystem, timeoutMs });
}
