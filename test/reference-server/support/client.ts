import { readFileSync } from 'node:fs';
import ssh2 from 'ssh2';
import { BASE_1_0, BASE_1_1, NETCONF_NS } from '../../../protocol/netconf/names.ts';
import { frame, MessageDecoder } from '../../../protocol/transport/framing.ts';
import { connectSsh } from '../../../protocol/transport/ssh-client.ts';
import { parseXml } from '../../../protocol/xml/parse.ts';
import { find, hello, outline, rpc, textOf } from './messages.ts';

export function connect({ ssh, restricted }, { user = 'admin', subsystem = 'netconf', ...credentials } = {}) {
  const ownKey = readFileSync(user === restricted.user ? restricted.identity : ssh.identity, 'utf8');
  const { privateKey = ownKey, password } = credentials;
  return connectSsh({
    host: ssh.host,
    port: ssh.port,
    user,
    subsystem,
    timeoutMs: 60_000,
    objectToHostKey: () => undefined,
    ...(password === undefined ? { keys: [ssh2.utils.parseKey(privateKey)] } : { password }),
  });
}

/** A client that sends whatever text it is given, and reads only when asked to. */
export class Client {
  decoder = new MessageDecoder();

  constructor(channel) {
    this.channel = channel;
    this.input = channel.stream[Symbol.asyncIterator]();
  }

  static async open(target, { greeting = hello([BASE_1_0, BASE_1_1]), ...login } = {}) {
    const client = new Client(await connect(target, login));
    const theirs = await client.receive();
    client.id = textOf(theirs, 'session-id');
    client.capabilities = find(theirs, 'capability').map(({ text }) => text);
    client.send(greeting);
    if (greeting.includes(BASE_1_1)) client.decoder.framing = 'chunked';
    return client;
  }

  write(bytes) {
    this.channel.stream.write(bytes);
  }

  send(message) {
    this.write(frame(message, this.decoder.framing));
  }

  /** Undefined once the server has ended the session. */
  async receive() {
    for (;;) {
      const message = this.decoder.next();
      if (message) return parseXml(message);
      const { done, value } = await this.input.next();
      if (done) return undefined;
      this.decoder.push(value);
    }
  }

  call(operation) {
    this.send(rpc(operation));
    return this.receive();
  }

  /** `ok`, the error tags, or an outline of the data. */
  async ask(operation) {
    return outline(await this.call(operation));
  }

  /** For the steps that only set the scene. */
  async must(...operations) {
    for (const operation of operations) {
      const reply = await this.call(operation);
      if (reply.children[0].ns === NETCONF_NS && reply.children[0].name === 'rpc-error') {
        throw new Error(`${operation} was refused: ${textOf(reply, 'error-message')}`);
      }
    }
  }
}
