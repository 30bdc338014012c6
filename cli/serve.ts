import { once } from 'node:events';
import { formatAddress } from '../protocol/transport/channel.ts';
import { type RunningServer, startServer } from '../reference-server/start/start-server.ts';
import { shellCommand } from '../reports/plain-text.ts';
import { overridesFor } from './behaviour.ts';
import { withTemporaryFolder } from './embedded.ts';

export interface ServeFlags {
  readonly dir?: string;
  readonly host: string;
  readonly port?: number;
  readonly yang?: string[];
  readonly data?: string[];
  readonly fault?: string[];
  readonly variant?: string[];
  readonly json?: boolean;
}

export async function serveCommand(flags: ServeFlags): Promise<void> {
  const overrides = overridesFor({ faults: flags.fault ?? [], variants: flags.variant ?? [] });
  const serve = async (dir: string): Promise<void> => {
    const stopped = Promise.race(['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal)));
    const running = await startServer({ ...flags, dir, overrides });
    console.log(flags.json ? JSON.stringify(running.target) : greeting(running));
    await stopped;
    await running.close();
  };
  await (flags.dir === undefined ? withTemporaryFolder(serve) : serve(flags.dir));
}

function greeting({ target: { ssh }, targetFile }: RunningServer): string {
  const hostsOption = `UserKnownHostsFile=${/\s/.test(ssh.knownHosts) ? `"${ssh.knownHosts}"` : ssh.knownHosts}`;
  const openssh = [
    'ssh',
    ...(ssh.identity ? ['-i', ssh.identity] : []),
    '-o',
    hostsOption,
    '-p',
    String(ssh.port),
    `${ssh.user}@${ssh.host}`,
    '-s',
    'netconf',
  ];
  return [
    `The reference server listens on ${formatAddress(ssh.host, ssh.port)}. Ctrl-C stops it.`,
    '',
    `  ${shellCommand(['ncspec', 'run', targetFile])}`,
    `  ${shellCommand(openssh)}`,
  ].join('\n');
}
