import type { Case } from '../../../harness/case.ts';
import { describeReply } from '../../../harness/client/reply.ts';
import { base10, base11 } from '../../../harness/needs.ts';
import { BASE_1_0, NETCONF_NS } from '../../../protocol/netconf/names.ts';
import { rfc6241 } from './requirements.ts';
import { expectData, HARMLESS, rpc } from './texts.ts';

const SPELLINGS = [
  { name: 'declaration', described: 'an XML declaration', text: `<?xml version="1.0" encoding="UTF-8"?>\n${rpc()}` },
  {
    name: 'comments',
    described: 'comments around and inside it',
    text: `<!-- before -->${rpc(`<!-- inside -->${HARMLESS}`)}<!-- after -->`,
  },
  {
    name: 'prefixes',
    described: 'a prefix on every element',
    text: rpc()
      .replace(/<(\/?)/g, '<$1any:')
      .replace('xmlns=', 'xmlns:any='),
  },
  {
    name: 'white-space',
    described: 'apostrophes, tabs and CRLF line ends',
    text: rpc().replaceAll('"', "'").replaceAll('><', '>\r\n\t<').replace(' xmlns', '\r\n\txmlns'),
  },
];

const UNCLOSED = rpc(HARMLESS.replace('</source>', ''));

const MALFORMED = [
  { name: 'unclosed-element', described: 'an element that is not closed', message: UNCLOSED },
  {
    name: 'repeated-attribute',
    described: 'an attribute given twice',
    message: rpc(HARMLESS, 'message-id="7" message-id="8"'),
  },
  {
    name: 'not-utf-8',
    described: 'a byte that is not UTF-8',
    message: Buffer.from(rpc(`<!-- \xe9 -->${HARMLESS}`), 'latin1'),
  },
  { name: 'plain-text', described: 'no XML at all', message: 'show version' },
];

export const xmlCases: readonly Case[] = [
  ...SPELLINGS.map(
    ({ name, described, text }): Case => ({
      id: `base/xml/${name}`,
      title: `A request with ${described} is answered like any other`,
      checks: [rfc6241.xmlAnySpelling],
      needs: [],
      impact: 'read',
      async run({ openRaw, expect }) {
        const client = await openRaw();

        client.send(text);

        expectData(expect, await client.reply());
      },
    }),
  ),

  ...MALFORMED.map(
    ({ name, described, message }): Case => ({
      id: `base/malformed/${name}`,
      title: `A request with ${described} gets an error or ends the session`,
      checks: [rfc6241.xmlBadInputRefused],
      needs: [],
      impact: 'disrupt',
      hazard: 'crash',
      async run({ openRaw, expect, note }) {
        const client = await openRaw();

        client.send(message);

        const reply = await client.replyOrEnd('an error or the end of the session');
        expect.that(!reply?.accepted, 'an error or the end of the session', reply ? describeReply(reply) : '', reply);
        if (!reply) note('the session was ended');
      },
    }),
  ),

  {
    id: 'base/malformed/error-tag',
    title: 'A request that is not well-formed gets malformed-message',
    checks: [rfc6241.xmlMalformedMessageError],
    needs: [base11],
    impact: 'disrupt',
    hazard: 'crash',
    async run({ openRaw, expect }) {
      const client = await openRaw();

      client.send(UNCLOSED);

      const reply = await client.replyOrEnd();
      expect.that(reply !== undefined, 'error-tag malformed-message', 'the end of the session');
      if (reply) expect.error(reply, { tag: 'malformed-message' });
    },
  },

  {
    id: 'base/malformed/old-client',
    title: 'In a base:1.0 session, a request that is not well-formed does not get malformed-message',
    checks: [rfc6241.errorNewTagForNewClients],
    needs: [base10],
    impact: 'disrupt',
    hazard: 'crash',
    async run({ openRaw, expect }) {
      const client = await openRaw([BASE_1_0]);

      client.send(UNCLOSED);

      const reply = await client.replyOrEnd();
      const hasNewTag = reply?.errors.some(({ tag }) => tag === 'malformed-message') ?? false;
      expect.that(!hasNewTag, 'any other error, or the end of the session', 'error-tag malformed-message', reply);
    },
  },

  {
    id: 'base/xml/foreign-envelope',
    title: 'An <rpc> of another namespace is not carried out',
    checks: [rfc6241.xmlProtocolNamespace],
    needs: [],
    impact: 'disrupt',
    hazard: 'crash',
    async run({ openRaw, expect }) {
      const client = await openRaw();

      client.send(
        `<other:rpc message-id="7" xmlns:other="urn:ncspec:other" xmlns="${NETCONF_NS}">${HARMLESS}</other:rpc>`,
      );

      const reply = await client.replyOrEnd('an error or the end of the session');
      expect.that(!reply?.accepted, 'an error or the end of the session', reply ? describeReply(reply) : '', reply);
    },
  },
];
