import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Duplex } from 'node:stream';
import { describeError } from '../text-file.ts';
import { type Channel, ConnectError } from './channel.ts';

export interface Command {
  /** Run directly, never through a shell. */
  readonly argv: readonly [string, ...string[]];
  readonly cwd: string;
}

const EXIT_GRACE_MS = 2000;

/** A channel on a program's standard streams. */
export async function connectCommand({ argv: [program, ...args], cwd }: Command): Promise<Channel> {
  const child = spawn(program, args, { cwd, stdio: ['pipe', 'pipe', 'ignore'] });
  try {
    await once(child, 'spawn');
  } catch (error) {
    throw new ConnectError('network', `cannot start ${program}: ${describeError(error)}`);
  }
  const abort = (): void => void child.kill('SIGKILL');
  const stream = Duplex.from({ readable: child.stdout, writable: child.stdin }).on('error', abort);
  return {
    stream,
    closed: new Promise((resolve) => stream.once('end', resolve).once('close', resolve)),
    close() {
      stream.end();
      setTimeout(abort, EXIT_GRACE_MS).unref();
    },
    abort,
  };
}
