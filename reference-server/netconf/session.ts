import { once } from 'node:events';
import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { readHello } from '../../protocol/netconf/hello.ts';
import type { AcceptedChannel } from '../../protocol/transport/channel.ts';
import { FramingError, type MessageDecoder } from '../../protocol/transport/framing.ts';
import type { XmlElement } from '../../protocol/xml/element.ts';
import { XmlError } from '../../protocol/xml/parse.ts';
import type { Actor } from '../core/actor.ts';
import { defineRules } from '../core/rulebook.ts';
import type { Server } from '../core/server.ts';
import { answer } from './answer.ts';
import { messageRules, type Version } from './message-rules.ts';
import { Counters } from './sessions.ts';

export type Ending = 'closed' | 'killed' | 'dropped' | 'bad-hello';

export const sessionRules = defineRules({
  /** Whether a new channel gets a session at all. */
  admits: (_server: Server, _channel: AcceptedChannel): boolean => true,

  /** However a session ends, all that it holds is given up (RFC 6241 §7.5). */
  release: (session: Session, _ending: Ending, server: Server): void => server.release(session),
});

const HELLO_TIME_MS = 60_000;

/** The server's end of a NETCONF session. */
export class Session implements Actor {
  readonly sessionId: number;
  readonly user: string;
  readonly loginTime: Date = new Date();
  readonly counters: Counters = new Counters();
  /** Undefined until the client's hello has come. */
  version: Version | undefined;
  ending: Ending | undefined;
  private isAnswering = false;
  private readonly rules: typeof messageRules.standard;
  private readonly decoder: MessageDecoder;

  constructor(
    private readonly server: Server,
    readonly channel: AcceptedChannel,
    /** The name of its identity in ietf-netconf-monitoring. */
    readonly transport: string,
  ) {
    this.sessionId = server.sessions.nextId();
    this.user = channel.user;
    this.rules = server.rules.get(messageRules);
    this.decoder = this.rules.newDecoder(server);
  }

  /** Settles when the session is over. Never rejects. */
  async serve(): Promise<void> {
    const { server, channel } = this;
    if (!server.rules.get(sessionRules).admits(server, channel)) return channel.abort();
    server.sessions.open.set(this.sessionId, this);
    server.sessions.started++;
    const helloTimer = setTimeout(() => this.version ?? this.end('dropped'), HELLO_TIME_MS).unref();
    void channel.closed.then(() => this.end('dropped'));
    try {
      this.send(this.rules.hello({ capabilities: server.capabilities, sessionId: String(this.sessionId) }));
      for await (const bytes of channel.stream.iterator({ destroyOnReturn: false })) {
        await this.receive(bytes);
        if (this.ending) break;
      }
    } catch (error) {
      // RFC 6242 §4.2: after a framing error nothing more can be understood, so the session just ends.
      if (!(error instanceof FramingError) && !channel.stream.destroyed) server.reportBug(error);
    } finally {
      clearTimeout(helloTimer);
      this.end('dropped');
      channel.stream.resume();
    }
  }

  end(ending: Ending): void {
    if (this.ending) return;
    this.ending = ending;
    const { sessions, rules } = this.server;
    sessions.open.delete(this.sessionId);
    if (ending === 'dropped') sessions.dropped++;
    if (ending === 'bad-hello') sessions.badHellos++;
    rules.get(sessionRules).release(this, ending, this.server);
    if (!this.isAnswering) this.channel.close();
  }

  count(counter: keyof Counters): void {
    this.counters[counter]++;
    this.server.sessions.totals[counter]++;
  }

  private async receive(bytes: Buffer): Promise<void> {
    const { stream, closed } = this.channel;
    this.decoder.push(bytes);
    for (let handled = 0; !this.ending; handled++) {
      const message = this.decoder.next();
      if (!message) return;
      // A client that pipelines does not keep the others waiting, and one that does not read is not read from.
      if (handled > 0) await yieldToOthers();
      if (stream.writableNeedDrain) await Promise.race([once(stream, 'drain'), closed]);
      if (this.ending) return;
      if (this.version) this.reply(message);
      else this.greet(message);
    }
  }

  private greet(message: Buffer): void {
    try {
      this.version = this.rules.versionFor(this.server.capabilities, readHello(this.rules.parse(message)));
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
    }
    if (this.version) this.decoder.framing = this.rules.framingFor(this.version);
    else this.end('bad-hello');
  }

  private reply(message: Buffer): void {
    this.isAnswering = true;
    try {
      this.send(answer(this.server, this, message));
    } finally {
      this.isAnswering = false;
      if (this.ending) this.channel.close();
    }
  }

  private send(message: XmlElement): void {
    const { stream } = this.channel;
    if (stream.writable) stream.write(this.rules.frame(this.rules.serialize(message), this.decoder.framing));
  }
}
