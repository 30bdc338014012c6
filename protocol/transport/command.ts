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
const COMPLAINT_WAIT_MS = 20;
const MOST_COMPLAINT_LENGTH = 500;

/** A channel on a program's standard streams. */
export async function connectCommand({ argv: [program, ...args], cwd }: Command): Promise<Channel> {
  // Detached, so that Ctrl-C does not end the sessions that we need for cleaning up.
  const child = spawn(program, args, { cwd, detached: process.platform !== 'win32' });
  try {
    await once(child, 'spawn');
  } catch (error) {
    throw new ConnectError('network', `cannot start ${program}: ${describeError(error)}`);
  }
  let complaints = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    complaints = (complaints + text).slice(-MOST_COMPLAINT_LENGTH);
  });
  const abort = (): void => void child.kill('SIGKILL');
  const stream = Duplex.from({ readable: child.stdout, writable: child.stdin }).on('error', abort);
  return {
    stream,
    // A program's last complaint may come just after its output has ended.
    closed: new Promise((resolve) => {
      const soon = (): void => void setTimeout(resolve, COMPLAINT_WAIT_MS);
      stream.once('end', soon).once('close', soon);
    }),
    lastWords: () => (complaints.trim() === '' ? '' : ` (${program} said: ${complaints.trim().split('\n').at(-1)})`),
    close() {
      stream.end();
      setTimeout(abort, EXIT_GRACE_MS).unref();
    },
    abort,
  };
}
