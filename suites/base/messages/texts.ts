import type { RawSession } from '../../../harness/client/raw-session.ts';
import { describeReply, type Reply } from '../../../harness/client/reply.ts';
import { marker } from '../../../harness/client/requests.ts';
import { rpcElement } from '../../../harness/client/session.ts';
import type { Expect } from '../../../harness/expect.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { helloElement } from '../../../protocol/netconf/hello.ts';
import { NETCONF_NS } from '../../../protocol/netconf/names.ts';
import { attributeValue } from '../../../protocol/xml/element.ts';
import { writeXml } from '../../../protocol/xml/write.ts';

export const OTHER_NS = 'urn:ncspec:other';

/** The operation of a request that changes nothing and returns nothing. */
export const HARMLESS = '<get-config><source><running/></source><filter type="subtree"/></get-config>';

/** `attributes` is written into the start tag as it is. */
export function rpc(operation: string = HARMLESS, attributes = 'message-id="7"'): string {
  return `<rpc ${attributes} xmlns="${NETCONF_NS}">${operation}</rpc>`;
}

export function rpcWithId(messageId: string): string {
  return writeXml(rpcElement(marker().body, messageId));
}

export function hello(capabilities: readonly string[], sessionId?: string): string {
  return writeXml(helloElement({ capabilities, sessionId }));
}

/** A server that sends no message-id at all is blamed for that once, by base/wire/message-id. */
export function messageIdOf({ xml }: Reply): string {
  const messageId = attributeValue(xml, '', 'message-id');
  if (messageId === undefined) throw new Blocked('the reply has no message-id to judge by');
  return messageId;
}

export function expectData(expect: Expect, reply: Reply): void {
  expect.accepted(reply, 'the request to be answered like any other');
  expect.that(reply.data !== undefined, 'a reply with <data>', describeReply(reply), reply);
}

/** The server may say why before it hangs up, but must carry out nothing more. Returns what it said, if anything. */
export async function expectEnd(expect: Expect, client: RawSession): Promise<Reply | undefined> {
  const awaited = 'the end of the session';
  const first = await client.replyOrEnd(awaited);
  const reply = first && !first.accepted ? await client.replyOrEnd(awaited) : first;
  expect.that(reply === undefined, awaited, reply ? describeReply(reply) : '', reply);
  return first;
}
