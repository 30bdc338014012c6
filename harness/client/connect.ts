import { type Channel, formatAddress } from '../../protocol/transport/channel.ts';
import { connectCommand } from '../../protocol/transport/command.ts';
import { connectSsh, type SshCredentials } from '../../protocol/transport/ssh-client.ts';
import type { ConsoleEndpoint, Target } from '../target/target.ts';

export function describeEndpoint({ ssh }: Target): string {
  return `ssh://${ssh.login.user}@${formatAddress(ssh.host, ssh.port)}`;
}

export function connectNetconf(target: Target, timeoutMs: number, login = target.ssh.login): Promise<Channel> {
  return connectSubsystem(target, 'netconf', login, timeoutMs);
}

export function connectConsole(target: Target, endpoint: ConsoleEndpoint, timeoutMs: number): Promise<Channel> {
  if ('command' in endpoint) return connectCommand(endpoint.command);
  return connectSubsystem(target, endpoint.sshSubsystem, target.ssh.login, timeoutMs);
}

function connectSubsystem(
  { ssh }: Target,
  subsystem: string,
  login: SshCredentials,
  timeoutMs: number,
): Promise<Channel> {
  return connectSsh({ host: ssh.host, port: ssh.port, ...ssh.hostKeyPolicy, ...login, subsystem, timeoutMs });
}
