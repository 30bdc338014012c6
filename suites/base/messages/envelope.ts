import type { Case } from '../../../harness/case.ts';
import type { Reply } from '../../../harness/client/reply.ts';
import { lock, unlock } from '../../../harness/client/requests.ts';
import { rpcElement } from '../../../harness/client/session.ts';
import type { Expect } from '../../../harness/expect.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { frame } from '../../../protocol/transport/framing.ts';
import { attributeValue, resolvePrefix } from '../../../protocol/xml/element.ts';
import { writeXml } from '../../../protocol/xml/write.ts';
import { failingRead } from './draw-error.ts';
import { rfc6241 } from './requirements.ts';
import { HARMLESS, messageIdOf, OTHER_NS, rpc, rpcWithId } from './texts.ts';

const PIPELINED = 20;

const MESSAGE_IDS = [
  { name: 'uuid', described: 'that is a URN', id: 'urn:uuid:0b1c6f3e-52d4-4c0a-9d37-6e1f5a8c2b90' },
  { name: 'leading-zeros', described: 'that looks like a number with leading zeros', id: '007' },
  { name: 'markup', described: 'with quotes and markup', id: `a"b'c<d>e&f` },
];

const ATTRIBUTES = [
  { name: 'qualified', ns: OTHER_NS, written: `xmlns:o="${OTHER_NS}" o:trace="a &amp; b"` },
  { name: 'unqualified', ns: '', written: 'trace="a &amp; b"' },
];

/** Copying attributes is where servers write one twice, and what such a start tag means is anyone's guess. */
function expectReturned(
  expect: Expect,
  reply: Reply,
  what: string,
  actual: string | undefined,
  expected: string,
): void {
  if (reply.isSalvaged && actual !== expected)
    throw new Blocked('the reply is not well-formed, so its attributes cannot be judged');
  expect.equal(what, actual, expected, reply);
}

export const envelopeCases: readonly Case[] = [
  ...MESSAGE_IDS.map(
    ({ name, described, id }): Case => ({
      id: `base/rpc/message-id-${name}`,
      title: `A message-id ${described} comes back unchanged`,
      checks: [rfc6241.rpcMessageIdOpaque],
      needs: [],
      impact: 'read',
      async run({ openRaw, expect }) {
        const client = await openRaw();

        client.send(rpcWithId(id));

        const reply = await client.reply();
        expect.accepted(reply);
        expect.equal('the message-id', messageIdOf(reply), id, reply);
      },
    }),
  ),

  ...ATTRIBUTES.map(
    ({ name, ns, written }): Case => ({
      id: `base/rpc/${name}-attribute`,
      title: `A further attribute, ${name}, comes back on a reply and on an error`,
      checks: [rfc6241.rpcAttributesReturned],
      needs: [],
      impact: 'read',
      async run({ openRaw, device, expect }) {
        const client = await openRaw();

        for (const operation of [HARMLESS, writeXml(failingRead(device).body)]) {
          client.send(rpc(operation, `message-id="7" ${written}`));

          const reply = await client.reply();
          expectReturned(expect, reply, 'the attribute trace', attributeValue(reply.xml, ns, 'trace'), 'a & b');
        }
      },
    }),
  ),

  {
    id: 'base/rpc/namespace-declaration',
    title: 'A namespace declaration that nothing uses comes back',
    checks: [rfc6241.rpcDeclarationsReturned],
    needs: [],
    impact: 'read',
    async run({ openRaw, expect }) {
      const client = await openRaw();

      client.send(rpc(HARMLESS, `message-id="7" xmlns:spare="${OTHER_NS}"`));

      const reply = await client.reply();
      expectReturned(expect, reply, 'xmlns:spare', resolvePrefix(reply.xml.prefixes, 'spare'), OTHER_NS);
    },
  },

  {
    id: 'base/pipeline/replies-in-order',
    title: `${PIPELINED} requests in one packet are all answered, in order`,
    checks: [rfc6241.pipelineInOrder],
    needs: [],
    impact: 'read',
    async run({ openRaw, expect }) {
      const client = await openRaw();
      const ids = Array.from({ length: PIPELINED }, (_, index) => String(index + 101));

      client.write(Buffer.concat(ids.map((id) => frame(rpcWithId(id), client.framing))));

      for (const id of ids) {
        const reply = await client.reply(`the reply to request ${id}`);
        expect.equal('the next message-id', messageIdOf(reply), id, reply);
      }
    },
  },

  {
    id: 'base/pipeline/one-after-another',
    title: 'An unlock that is sent without waiting for the reply to its lock finds the lock held',
    checks: [rfc6241.pipelineSerial],
    needs: [],
    impact: 'write',
    async run({ open, openRaw, expect }) {
      const [patient] = await open('patient');
      const requests = [lock('running'), unlock('running')];
      for (const request of requests) await patient.perform(request, { housekeeping: true });
      const client = await openRaw();

      client.write(
        Buffer.concat(requests.map(({ body }) => frame(writeXml(rpcElement(body, body.name)), client.framing))),
      );

      for (const { body } of requests) expect.accepted(await client.reply(), `<${body.name}> to be accepted`);
    },
  },
];
