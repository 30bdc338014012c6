import type { Case } from '../../../harness/case.ts';
import { describeReply } from '../../../harness/client/reply.ts';
import { base10, base11 } from '../../../harness/needs.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { BASE_1_0, BASE_1_1 } from '../../../protocol/netconf/names.ts';
import { frame } from '../../../protocol/transport/framing.ts';
import { rfc6241, rfc6242 } from './requirements.ts';
import { expectData, expectEnd, HARMLESS, hello, messageIdOf, rpc, rpcWithId } from './texts.ts';

const NON_ASCII_ID = 'größe-日本';

function cutAt(bytes: Buffer, ...positions: number[]): Buffer[] {
  return [0, ...positions].map((start, index) => bytes.subarray(start, positions[index]));
}

function chunked(message: string, chunkSize?: number): Buffer {
  return frame(message, 'chunked', chunkSize);
}

const LEGAL_CHUNKS: readonly { name: string; described: string; writes: readonly Buffer[] }[] = [
  { name: 'several-chunks', described: 'in several chunks', writes: [chunked(rpc(), 50)] },
  { name: 'one-byte-chunks', described: 'in chunks of one byte', writes: [chunked(rpc(), 1)] },
  {
    name: 'chunk-ends-inside-character',
    described: 'with a chunk that ends inside a character',
    writes: [chunked(rpc(`<!--${'é'.repeat(60)}-->${HARMLESS}`), 99)],
  },
  {
    name: 'header-in-two-packets',
    described: 'whose chunk header and end mark are each split between packets',
    writes: cutAt(chunked(rpc()), 3, -2),
  },
  {
    name: 'end-mark-in-payload',
    described: 'that holds lines which look like a chunk header and the end mark',
    writes: [chunked(rpc(`<!--\n#4\n\n##\n-->${HARMLESS}`))],
  },
  {
    name: 'old-delimiter-in-payload',
    described: 'that holds the delimiter of the older framing',
    writes: [chunked(rpc(`<!-- ]]>]]> -->${HARMLESS}`))],
  },
  {
    name: 'large-chunk',
    described: 'in one chunk of 70,000 bytes',
    writes: [chunked(rpc(' '.repeat(70_000) + HARMLESS))],
  },
];

const BODY = rpc();

const BAD_CHUNKS: readonly { name: string; described: string; bytes: string }[] = [
  { name: 'leading-zero', described: 'a size with a leading zero', bytes: `\n#0${BODY.length}\n${BODY}\n##\n` },
  { name: 'size-zero', described: 'a size of zero', bytes: `\n#0\n\n#${BODY.length}\n${BODY}\n##\n` },
  { name: 'size-negative', described: 'a negative size', bytes: `\n#-${BODY.length}\n${BODY}\n##\n` },
  { name: 'size-too-large', described: 'a size above 4294967295', bytes: `\n#${2 ** 32 + BODY.length}\n${BODY}\n##\n` },
  { name: 'no-line-feed-before', described: 'no line feed before it', bytes: `#${BODY.length}\n${BODY}\n##\n` },
  { name: 'no-line-feed-after', described: 'no line feed after its size', bytes: `\n#${BODY.length}${BODY}\n##\n` },
  { name: 'size-too-small', described: 'a size below that of its data', bytes: `\n#${BODY.length - 3}\n${BODY}\n##\n` },
];

// A client with both versions needs no case: without chunks there, no session of the run would begin.
const VERSIONS = [
  { name: 'only-1.1', ours: [BASE_1_1], needs: [base11], framing: 'in chunks' },
  { name: 'only-1.0', ours: [BASE_1_0], needs: [base10], framing: 'with the delimiter' },
];

export const framingCases: readonly Case[] = [
  ...VERSIONS.map(
    ({ name, ours, needs, framing }): Case => ({
      id: `base/framing/client-has-${name}`,
      title: `A client that lists ${ours.map((uri) => uri.slice(-8)).join(' and ')} is answered ${framing}`,
      checks: [rfc6242.framingByVersion],
      needs,
      impact: 'read',
      async run({ openUngreeted, expect }) {
        const client = await openUngreeted();
        await client.hello(ours);

        await client.greet(hello(ours), rpc());

        expectData(expect, await client.reply(`a reply ${framing}`));
      },
    }),
  ),

  {
    id: 'base/framing/request-with-hello',
    title: 'A request that arrives in one packet with the hello is answered',
    checks: [rfc6242.streamGoesOn],
    needs: [],
    impact: 'read',
    async run({ openUngreeted, expect }) {
      const client = await openUngreeted();
      await client.hello();

      client.write(Buffer.concat([frame(hello([BASE_1_0, BASE_1_1]), 'end-of-message'), frame(rpc(), client.framing)]));

      expectData(expect, await client.reply('a reply to the request that came with the hello'));
    },
  },

  ...LEGAL_CHUNKS.map(
    ({ name, described, writes }): Case => ({
      id: `base/framing/${name}`,
      title: `A request ${described} is answered`,
      checks: [rfc6242.chunksRead],
      needs: [base11],
      impact: 'read',
      hazard: 'crash',
      async run({ openRaw, expect }) {
        const client = await openRaw();

        await client.writeInPieces(...writes);

        const reply = await client.reply();
        if (reply.errors.some(({ tag }) => tag === 'too-big'))
          throw new Blocked(`the target has a limit: ${describeReply(reply)}`);
        expectData(expect, reply);
      },
    }),
  ),

  {
    id: 'base/framing/size-counts-bytes',
    title: 'A reply that holds non-ASCII text is framed by its length in bytes',
    checks: [rfc6242.chunkSizeInBytes, rfc6241.rpcMessageIdOpaque],
    needs: [base11],
    impact: 'read',
    async run({ openRaw, expect }) {
      const client = await openRaw();

      client.send(rpcWithId(NON_ASCII_ID));

      const reply = await client.reply();
      expectData(expect, reply);
      expect.under(rfc6241.rpcMessageIdOpaque).equal('the message-id', messageIdOf(reply), NON_ASCII_ID, reply);
    },
  },

  ...BAD_CHUNKS.map(
    ({ name, described, bytes }): Case => ({
      id: `base/bad-chunk/${name}`,
      title: `A chunk header with ${described} ends the session, and no other`,
      checks: [rfc6242.badChunkEndsSession],
      needs: [base11],
      impact: 'disrupt',
      hazard: 'crash',
      async run({ openRaw, expect }) {
        const client = await openRaw();

        await client.writeInPieces(Buffer.from(bytes));
        // This draws a reply from a server that carries on.
        client.write(chunked(rpcWithId('after')), { housekeeping: true });

        await expectEnd(expect, client);
      },
    }),
  ),

  {
    id: 'base/framing/delimiter-in-two-packets',
    title: 'In the older framing, a delimiter that is split between packets is found',
    checks: [rfc6242.delimiterRead],
    needs: [base10],
    impact: 'read',
    async run({ openRaw, expect }) {
      const client = await openRaw([BASE_1_0]);

      await client.writeInPieces(...cutAt(frame(rpc(), 'end-of-message'), -4));

      expectData(expect, await client.reply());
    },
  },

  {
    id: 'base/framing/near-delimiter-in-payload',
    title: 'In the older framing, half a delimiter does not end a message',
    checks: [rfc6242.delimiterRead],
    needs: [base10],
    impact: 'read',
    async run({ openRaw, expect }) {
      const client = await openRaw([BASE_1_0]);

      client.send(rpc(`<!-- ]]> ]]>]] -->${HARMLESS}`));

      expectData(expect, await client.reply());
    },
  },
];
