import type { Case } from '../../../harness/case.ts';
import { describeReply, type Reply } from '../../../harness/client/reply.ts';
import { lock, marker, subtreeFilter, unlock } from '../../../harness/client/requests.ts';
import { rpcElement } from '../../../harness/client/session.ts';
import type { Expect } from '../../../harness/expect.ts';
import { Blocked, NotApplicable } from '../../../harness/outcomes.ts';
import { NETCONF_NS, nc } from '../../../protocol/netconf/names.ts';
import { frame } from '../../../protocol/transport/framing.ts';
import { attributeValue, childNamed, element, resolvePrefix } from '../../../protocol/xml/element.ts';
import { writeXml, XML_NAMESPACE } from '../../../protocol/xml/write.ts';
import { rfc6241, rfc6242 } from './requirements.ts';
import { expectEnd, HARMLESS, messageIdOf, rpc, rpcWithId } from './texts.ts';

const OTHER_NS = 'urn:ncspec:other';
const PIPELINED = 20;
const WITHOUT_SOURCE = nc('get-config', [subtreeFilter([])]);

const MESSAGE_IDS = [
  { name: 'uuid', described: 'that is a URN', id: 'urn:uuid:0b1c6f3e-52d4-4c0a-9d37-6e1f5a8c2b90' },
  { name: 'leading-zeros', described: 'that looks like a number with leading zeros', id: '007' },
  { name: 'markup', described: 'with quotes and markup', id: `a"b'c<d>e&f` },
];

const ATTRIBUTES = [
  { name: 'qualified', ns: OTHER_NS, written: `xmlns:o="${OTHER_NS}" o:trace="a &amp; b"` },
  { name: 'unqualified', ns: '', written: 'trace="a &amp; b"' },
];

const FAULTY_REQUESTS = [
  { name: 'unknown-operation', described: 'An operation that does not exist', body: nc('ncspec-no-such-operation') },
  {
    name: 'operation-of-other-namespace',
    described: 'A <get-config> of an unknown namespace',
    body: { ...marker().body, ns: OTHER_NS },
  },
  { name: 'missing-parameter', described: 'A get-config without a source', body: WITHOUT_SOURCE },
  {
    name: 'unknown-parameter',
    described: 'A get-config with a parameter that does not exist',
    body: nc('get-config', [...marker().body.children, element(NETCONF_NS, 'ncspec-no-such-parameter')]),
  },
  {
    name: 'unknown-datastore',
    described: 'A get-config of a datastore that does not exist',
    body: nc('get-config', [nc('source', [nc('ncspec-none')]), subtreeFilter([])]),
  },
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
      async run({ openRaw, expect }) {
        const client = await openRaw();

        for (const operation of [HARMLESS, writeXml(WITHOUT_SOURCE)]) {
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
    id: 'base/rpc/no-message-id',
    title: 'A request without a message-id gets an error',
    checks: [rfc6241.errorWithoutMessageId],
    needs: [],
    impact: 'disrupt',
    hazard: 'crash',
    async run({ openRaw, expect }) {
      const client = await openRaw();

      client.send(rpc(HARMLESS, ''));

      const reply = await client.replyOrEnd('an error');
      expect.that(
        reply?.accepted === false,
        'an error',
        reply ? describeReply(reply) : 'the end of the session',
        reply,
      );
    },
  },

  ...FAULTY_REQUESTS.map(
    ({ name, described, body }): Case => ({
      id: `base/error/${name}`,
      title: `${described} gets an error, and the session goes on`,
      checks: [rfc6241.errorReported],
      needs: [],
      // The client lets no operation that it does not know through under less.
      impact: body.name === 'get-config' && body.ns === NETCONF_NS ? 'read' : 'disrupt',
      hazard: 'crash',
      async run({ open, expect }) {
        const [client] = await open('client');
        await client.perform(marker(), { housekeeping: true });

        expect.refused(await client.attempt({ body }));

        expect.accepted(await client.attempt(marker()));
      },
    }),
  ),

  {
    id: 'base/error/message-language',
    title: 'An error-message says which language it is in',
    checks: [rfc6241.errorMessageLanguage],
    needs: [],
    impact: 'read',
    async run({ open, expect }) {
      const [client] = await open('client');

      const reply = await client.attempt({ body: WITHOUT_SOURCE });

      if (reply.accepted) throw new Blocked('no error could be drawn to judge');
      const messages = reply.errors.flatMap(({ xml }) => childNamed(xml, NETCONF_NS, 'error-message') ?? []);
      if (messages.length === 0) throw new NotApplicable('the target sends no error-message');
      const allTagged = messages.every((message) => attributeValue(message, XML_NAMESPACE, 'lang'));
      expect.that(allTagged, 'xml:lang on the error-message', 'none', reply);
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

  {
    id: 'base/close/ends-the-channel',
    title: 'After close-session the server closes the channel',
    checks: [rfc6242.closeEndsChannel],
    needs: [],
    impact: 'read',
    async run({ openRaw, expect }) {
      const client = await openRaw();

      client.send(rpc('<close-session/>'));

      if ((await client.replyOrEnd())?.accepted === false) throw new Blocked('close-session was refused');
      await expectEnd(expect, client);
    },
  },

  {
    id: 'base/close/later-requests-ignored',
    title: 'A request that follows close-session in the same packet is not carried out',
    checks: [rfc6241.closeIgnoresLater],
    needs: [],
    impact: 'read',
    async run({ openRaw, expect }) {
      const client = await openRaw();

      client.write(
        Buffer.concat([rpc('<close-session/>'), rpcWithId('late')].map((text) => frame(text, client.framing))),
      );

      if ((await client.replyOrEnd())?.accepted === false) throw new Blocked('close-session was refused');
      await expectEnd(expect, client);
    },
  },
];
