import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describeError } from '../../protocol/text-file.ts';
import { ConnectError } from '../../protocol/transport/channel.ts';
import type { Command } from '../../protocol/transport/command.ts';
import type { Connector } from '../client/connector.ts';
import { marker } from '../client/requests.ts';
import { poll } from '../poll.ts';
import { withSession } from './survey.ts';

// A router takes minutes to boot, so a restart gets this many times the timeout of a request.
const RESTART_TIMEOUTS = 10;
// Long enough for a supervisor to start the server again.
const RECONNECT_PATIENCE_MS = 2000;

/** Makes sure that the target answers, restarting it if need be. Returns why it does not, if it does not. */
export async function recover(connector: Connector, interruption?: AbortSignal): Promise<string | undefined> {
  const { target, limits } = connector;
  const waitForAnswer = (patienceMs: number): Promise<string | undefined> =>
    poll(
      () => troubleWith(connector),
      (trouble) => trouble === undefined || interruption?.aborted === true,
      patienceMs,
    );

  const trouble = await waitForAnswer(Math.min(RECONNECT_PATIENCE_MS, limits.timeoutMs));
  if (trouble === undefined) return undefined;
  if (!target.restart) return `${trouble}; give a "restart" command in the target file to go on after a crash`;
  const patienceMs = RESTART_TIMEOUTS * limits.timeoutMs;
  return (await restart(target.restart, patienceMs)) ?? waitForAnswer(patienceMs);
}

async function troubleWith(connector: Connector): Promise<string | undefined> {
  try {
    await withSession(connector, (session) => session.attempt(marker()));
    return undefined;
  } catch (error) {
    if (error instanceof ConnectError) return error.message;
    throw error;
  }
}

async function restart({ argv: [program, ...args], cwd }: Command, timeout: number): Promise<string | undefined> {
  try {
    const child = spawn(program, args, { cwd, stdio: 'ignore', timeout, killSignal: 'SIGKILL' });
    const [code, signal] = await once(child, 'exit');
    return code === 0 ? undefined : `the restart command ended with ${signal ?? `exit code ${code}`}`;
  } catch (error) {
    return `the restart command could not be started: ${describeError(error)}`;
  }
}
