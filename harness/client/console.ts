import { createInterface } from 'node:readline';
import { z } from 'zod';
import type { Channel } from '../../protocol/transport/channel.ts';
import type { QualifiedText } from '../../protocol/xml/element.ts';
import { Blocked, NotApplicable } from '../outcomes.ts';
import { Inbox } from './inbox.ts';
import type { WireOptions } from './wire.ts';

export type ConsoleCommand =
  | { readonly do: 'set'; readonly path: QualifiedText; readonly value: string }
  | { readonly do: 'delete' | 'lock'; readonly path: QualifiedText }
  | { readonly do: 'unlock' };

const answerSchema = z.object({ ok: z.boolean(), unsupported: z.boolean().optional(), message: z.string().optional() });

export interface ConsoleAnswer extends z.infer<typeof answerSchema> {
  /** Its index in the transcript. */
  readonly at: number;
}

/** Drives a device's other management interface through the line protocol of docs/target-file.md. */
export class ConsoleSession {
  private readonly lines = new Inbox<string>();
  private holdsLock = false;

  constructor(
    private readonly channel: Channel,
    private readonly options: Omit<WireOptions, 'deviations'>,
  ) {
    createInterface({ input: channel.stream, crlfDelay: Number.POSITIVE_INFINITY })
      .on('line', (line) => this.lines.deliver(line))
      .on('error', () => this.lines.end());
    void channel.closed.then(() => this.lines.end());
  }

  async attempt(command: ConsoleCommand): Promise<ConsoleAnswer> {
    const line = JSON.stringify(
      'path' in command ? { ...command, path: command.path.text, namespaces: command.path.prefixes } : command,
    );
    this.record('sent', line);
    this.channel.stream.write(`${line}\n`);
    const arrival = await this.lines.next(this.options.timeoutMs);
    // The adapter is the user's program, so its failure says nothing about the device.
    if (arrival.kind !== 'message') {
      throw new Blocked(`the console ${arrival.kind === 'ended' ? 'ended' : 'timed out'} without answering ${line}`);
    }
    const at = this.record('received', arrival.message);
    const answer = parseAnswer(arrival.message);
    if (answer.ok && (command.do === 'lock' || command.do === 'unlock')) this.holdsLock = command.do === 'lock';
    return { ...answer, at };
  }

  /** Sends a set-up step: a refusal blocks the case. */
  async perform(command: ConsoleCommand): Promise<void> {
    const { ok, unsupported, message } = await this.attempt(command);
    if (unsupported) throw new NotApplicable(`the console cannot ${command.do}`);
    if (!ok) throw new Blocked(`the console refused the set-up step "${command.do}": ${message ?? 'no reason given'}`);
  }

  async close(): Promise<void> {
    try {
      if (this.holdsLock) await this.attempt({ do: 'unlock' });
    } finally {
      this.channel.close();
    }
  }

  private record(direction: 'sent' | 'received', text: string): number {
    return this.options.transcript.record({ session: this.options.role, direction, text, housekeeping: false });
  }
}

function parseAnswer(line: string): z.infer<typeof answerSchema> {
  try {
    return answerSchema.parse(JSON.parse(line));
  } catch {
    throw new Blocked(`the console must answer with a line such as {"ok":true}, but wrote: ${line.slice(0, 200)}`);
  }
}
