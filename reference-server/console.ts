import { createInterface } from 'node:readline';
import { z } from 'zod';
import { NETCONF_NS, nc } from '../protocol/netconf/names.ts';
import { RpcError } from '../protocol/netconf/rpc-error.ts';
import type { AcceptedChannel } from '../protocol/transport/channel.ts';
import { element, type XmlElement } from '../protocol/xml/element.ts';
import { type InstanceStep, parseInstanceIdentifier } from '../protocol/xpath/index.ts';
import type { Actor } from './core/actor.ts';
import type { ConsoleRequest } from './core/extension.ts';
import { errorsOf, refusingBadXPath } from './core/refusals.ts';
import type { Server } from './core/server.ts';
import { applyEdit } from './edit/apply-edit.ts';

export const CONSOLE_SUBSYSTEM = 'ncspec-console';

const MAX_LINE_BYTES = 1024 * 1024;

const commandSchema = z.object({
  do: z.string(),
  path: z.string().default(''),
  namespaces: z.record(z.string(), z.string()).default({}),
  value: z.string().optional(),
});

/** A management interface other than NETCONF, as a CLI would be: one JSON command a line, one answer a line. */
export function serveConsole(server: Server, channel: AcceptedChannel): void {
  const actor: Actor = { sessionId: 0, user: channel.user };
  const { stream } = channel;
  let unfinished = 0;
  stream.on('data', (bytes: Buffer) => {
    unfinished = bytes.includes(0x0a) ? 0 : unfinished + bytes.length;
    if (unfinished > MAX_LINE_BYTES) channel.abort();
  });
  const end = (): void => {
    server.release(actor);
    channel.close();
  };
  void channel.closed.then(end);
  // A client that does not read is not read from.
  stream.on('drain', () => stream.resume());
  createInterface({ input: stream, crlfDelay: Number.POSITIVE_INFINITY })
    .on('line', (line) => {
      if (stream.writable && !stream.write(`${JSON.stringify(answer(server, actor, line))}\n`)) stream.pause();
    })
    .on('error', end)
    .on('close', end);
}

function answer(server: Server, actor: Actor, line: string): { ok: boolean; message?: string } {
  try {
    const { do: name, path, namespaces, value } = parseCommand(line);
    const commands = new Map([
      ['set', (_: Actor, request: ConsoleRequest) => change(server, actor, request, 'merge')],
      ['delete', (_: Actor, request: ConsoleRequest) => change(server, actor, request, 'delete')],
      ...server.plugins.flatMap(({ consoleCommands = {} }) => Object.entries(consoleCommands)),
    ]);
    const command = commands.get(name);
    if (!command) return { ok: false, message: `"do" must be one of ${[...commands.keys()].join(', ')}.` };
    // Every module's name is a prefix for it, so that a person need not type namespaces.
    const modules = Object.fromEntries([...server.schema.modules.values()].map(({ name, ns }) => [name, ns]));
    command(actor, { path: { text: path, prefixes: { ...modules, ...namespaces } }, value });
    return { ok: true };
  } catch (thrown) {
    const errors = errorsOf(thrown);
    if (!errors) server.reportBug(thrown);
    return {
      ok: false,
      message: errors?.map(({ tag, message }) => `${tag}: ${message}`).join(' ') ?? 'A bug in the server.',
    };
  }
}

function parseCommand(line: string): z.infer<typeof commandSchema> {
  try {
    return commandSchema.parse(JSON.parse(line));
  } catch {
    throw new RpcError(
      'malformed-message',
      'A command looks like {"do":"set","path":"/module:a/module:b","value":"1"}.',
    );
  }
}

function change(
  server: Server,
  actor: Actor,
  { path, value = '' }: ConsoleRequest,
  operation: 'merge' | 'delete',
): void {
  const steps = refusingBadXPath(() => parseInstanceIdentifier(path.text, path.prefixes, { allowConcat: true }));
  if (steps.length === 0 || steps.some(({ predicates }) => predicates.some(({ kind }) => kind === 'position'))) {
    throw new RpcError('invalid-value', 'The path must name a node below the root, by keys and not by position.');
  }
  const nest = ([step, ...below]: readonly InstanceStep[]): XmlElement[] => {
    if (!step) return [];
    const keys = step.predicates.flatMap((key) => (key.kind === 'key' ? [element(key.ns, key.name, key.value)] : []));
    const children = [...keys, ...nest(below)];
    const text = step.predicates.find((each) => each.kind === 'value')?.value ?? value;
    const attributes = below.length === 0 ? [{ ns: NETCONF_NS, name: 'operation', value: operation }] : [];
    return [
      element(step.ns, step.name, children.length > 0 ? children : { text, prefixes: path.prefixes }, attributes),
    ];
  };
  const defaultOperation = operation === 'delete' ? 'none' : 'merge';
  const edited = applyEdit(server, server.datastores.read('running'), nc('config', nest(steps)), { defaultOperation });
  server.datastores.write({ actor, target: 'running', operation: 'console', ...edited });
}
