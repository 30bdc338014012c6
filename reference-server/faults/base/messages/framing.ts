import { BASE_1_0 } from '../../../../protocol/netconf/names.ts';
import { MessageDecoder } from '../../../../protocol/transport/framing.ts';
import { type Override, override } from '../../../core/rulebook.ts';
import { messageRules } from '../../../netconf/message-rules.ts';
import { crash, type Fault, staysDown } from '../../fault.ts';
import { byPattern, decoding, Fatal, Forgetful, LastInFirstOut, StallsAfterHello } from './decoders.ts';

const CHUNK_HEADER = /\n#\d+\n/g;

function beforeEachChunkedMessage(stray: string): Override {
  return override(messageRules, (base) => ({
    frame: (text, framing) =>
      Buffer.concat([Buffer.from(framing === 'chunked' ? stray : ''), base.frame(text, framing)]),
  }));
}

export const framingFaults: readonly Fault[] = [
  {
    id: 'base/stray-line-feed',
    summary: 'A line feed is written before each chunked message.',
    breaks: ['rfc6242/chunks-written'],
    overrides: [beforeEachChunkedMessage('\n')],
  },
  {
    id: 'base/stray-bell',
    summary: 'The bell of a terminal is written before each chunked message.',
    breaks: ['rfc6242/chunks-written'],
    overrides: [beforeEachChunkedMessage('\u0007')],
  },
  {
    id: 'base/chunk-size-counts-characters',
    summary: 'The size of a chunk that is sent counts characters.',
    breaks: ['rfc6242/chunk-size-in-bytes'],
    overrides: [
      override(messageRules, (base) => ({
        frame: (text, framing) =>
          framing === 'chunked' ? Buffer.from(`\n#${text.length}\n${text}\n##\n`) : base.frame(text, framing),
      })),
    ],
  },
  {
    id: 'base/always-chunked',
    summary: 'Chunks are used even with a client that has only base:1.0.',
    breaks: ['rfc6242/framing-by-version'],
    overrides: [override(messageRules, () => ({ framingFor: () => 'chunked' }))],
  },
  {
    id: 'base/first-capability-skipped',
    summary: "The client's first capability is taken to be base:1.0, unread.",
    breaks: ['rfc6242/framing-by-version'],
    overrides: [
      override(messageRules, (base) => ({
        versionFor: (ours, theirs) =>
          base.versionFor(ours, theirs && { ...theirs, capabilities: [BASE_1_0, ...theirs.capabilities.slice(1)] }),
      })),
    ],
  },
  {
    id: 'base/stalls-after-hello',
    summary: 'A request that arrives together with the hello is not read until more bytes come.',
    breaks: ['rfc6242/stream-goes-on'],
    overrides: [decoding(() => new StallsAfterHello())],
  },
  {
    id: 'base/one-chunk-assumed',
    summary: 'All between the first chunk header and the end mark is taken as the message.',
    breaks: ['rfc6242/chunks-read'],
    overrides: [byPattern('chunked', /^\n#\d+\n(.*?)\n##\n/s, ([, body = '']) => body)],
  },
  {
    id: 'base/chunks-decoded-singly',
    summary: 'Each chunk is checked for being UTF-8 by itself.',
    breaks: ['rfc6242/chunks-read'],
    overrides: [
      byPattern('chunked', /^(.*?)\n##\n/s, ([, chunks = '']) =>
        chunks
          .split(CHUNK_HEADER)
          .map((chunk) => Buffer.from(chunk, 'latin1').toString().replaceAll('\ufffd', '\0'))
          .join(''),
      ),
    ],
  },
  {
    id: 'base/delimiter-ends-chunked-message',
    summary: 'The older delimiter ends a message in chunked framing too.',
    breaks: ['rfc6242/chunks-read'],
    overrides: [
      byPattern('chunked', /^(.*?)(?:\]\]>\]\]>|\n##\n)/s, ([, chunks = '']) => chunks.replace(CHUNK_HEADER, '')),
    ],
  },
  {
    id: 'base/small-receive-buffer',
    summary: 'A message above 64 KB ends the session.',
    breaks: ['rfc6242/chunks-read'],
    overrides: [decoding(() => new MessageDecoder(65_536))],
  },
  {
    id: 'base/message-per-packet',
    summary: 'Each packet is expected to begin a message.',
    breaks: ['rfc6242/chunks-read', 'rfc6242/delimiter-read'],
    overrides: [decoding(() => new Forgetful('each-packet'))],
  },
  {
    id: 'base/half-delimiter-ends-message',
    summary: 'In the older framing, the first "]]>" ends a message.',
    breaks: ['rfc6242/delimiter-read'],
    overrides: [byPattern('end-of-message', /^(.*?)\]\]>(?:\]\]>)?/s, ([, body = '']) => body)],
  },
  {
    id: 'base/bad-chunk-skipped',
    summary: 'After a framing error the input is thrown away, and the session goes on.',
    breaks: ['rfc6242/bad-chunk-ends-session'],
    overrides: [decoding(() => new Forgetful('on-error'))],
  },
  {
    id: 'base/dies-without-line-feed',
    summary: 'A chunk header that lacks the line feed after its size kills the server.',
    breaks: ['rfc6242/bad-chunk-ends-session'],
    overrides: [decoding((server) => new Fatal(/after a chunk size/, () => crash(server))), staysDown],
  },
  {
    id: 'base/pipeline-reversed',
    summary: 'Requests that arrive together are carried out last first.',
    breaks: ['rfc6241/pipeline-in-order', 'rfc6241/pipeline-serial'],
    overrides: [decoding(() => new LastInFirstOut())],
  },
];
