import { commonVersion, type Hello, helloElement } from '../../protocol/netconf/hello.ts';
import { type Framing, frame, MessageDecoder } from '../../protocol/transport/framing.ts';
import type { XmlElement } from '../../protocol/xml/element.ts';
import { parseXml } from '../../protocol/xml/parse.ts';
import { writeXml } from '../../protocol/xml/write.ts';
import { defineRules } from '../core/rulebook.ts';
import type { Server } from '../core/server.ts';

export type Version = '1.0' | '1.1';

/** How messages get on and off the wire (RFC 6241 §3 and §8.1, RFC 6242 §4). */
export const messageRules = defineRules({
  hello: (hello: Hello): XmlElement => helloElement(hello),

  /** Undefined ends the session. */
  versionFor: (ours: readonly string[], theirs: Hello | undefined): Version | undefined =>
    theirs && theirs.sessionId === undefined ? commonVersion(ours, theirs.capabilities) : undefined,

  framingFor: (version: Version): Framing => (version === '1.1' ? 'chunked' : 'end-of-message'),

  newDecoder: (_server: Server): MessageDecoder => new MessageDecoder(),

  /** Clients put line feeds between messages, where an XML declaration would not tolerate them. */
  parse(message: Buffer): XmlElement {
    const start = message.findIndex((byte) => byte !== 0x20 && byte !== 0x0a && byte !== 0x0d && byte !== 0x09);
    return parseXml(message.subarray(Math.max(0, start)));
  },

  serialize: (message: XmlElement): string => writeXml(message),

  frame: (text: string, framing: Framing): Buffer => frame(text, framing),
});
