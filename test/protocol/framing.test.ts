import test from 'ava';
import fc from 'fast-check';
import { FramingError, frame, MessageDecoder } from '../../protocol/transport/framing.ts';

function decode(framing, pieces, limit = undefined) {
  const decoder = new MessageDecoder(limit);
  decoder.framing = framing;
  const messages = [];
  for (const piece of pieces) {
    decoder.push(Buffer.from(piece));
    for (let message = decoder.next(); message; message = decoder.next()) messages.push(message.toString());
  }
  return messages;
}

test('a chunk size counts bytes', (t) => {
  t.is(frame('<é/>', 'chunked').toString(), '\n#5\n<é/>\n##\n');
});

test('the framing can change while bytes are waiting', (t) => {
  const decoder = new MessageDecoder();
  decoder.push(Buffer.from('<hello/>]]>]]>\n#4\n<a/>\n##\n'));
  t.is(decoder.next().toString(), '<hello/>');
  decoder.framing = 'chunked';
  t.is(decoder.next().toString(), '<a/>');
  t.is(decoder.next(), undefined);
});

test('the largest chunk size of RFC 6242 is legal', (t) => {
  t.deepEqual(decode('chunked', ['\n#4294967295\nabc']), []);
});

const BAD_CHUNKS = {
  'no line feed before the header': '#1\na\n##\n',
  'a size of zero': '\n#0\n\n##\n',
  'a leading zero': '\n#01\na\n##\n',
  'a negative size': '\n#-1\na',
  'a size above the largest': '\n#4294967296\n',
  'no line feed after the size': '\n#1a',
  'no chunk at all': '\n##\n',
  'a chunk longer than its size': '\n#1\nab\n##\n',
  'no line feed at the end': '\n#1\na\n##x',
};

for (const [what, bytes] of Object.entries(BAD_CHUNKS)) {
  test(`refuses ${what}`, (t) => void t.throws(() => decode('chunked', [bytes]), { instanceOf: FramingError }));
}

for (const framing of ['chunked', 'end-of-message']) {
  test(`${framing}: a message over the limit is refused before it ends`, (t) => {
    t.throws(() => decode(framing, ['\n#99\n', 'x'.repeat(60)], 50), { message: /limit of 50 bytes/ });
    t.deepEqual(decode(framing, [frame('x'.repeat(50), framing)], 50), ['x'.repeat(50)]);
  });

  test(`${framing}: messages survive any chunk size and any split of the stream`, (t) => {
    const units = [...'a#\n]é😀', '\n##\n', ...(framing === 'chunked' ? [']]>]]>'] : [])];
    const messages = fc.array(fc.string({ unit: fc.constantFrom(...units), minLength: 1 }), { maxLength: 4 });
    fc.assert(
      fc.property(messages, fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 20 }), (sent, chunk, split) => {
        const stream = Buffer.concat(sent.map((message) => frame(message, framing, chunk)));
        const pieces = Array.from({ length: Math.ceil(stream.length / split) }, (_, index) =>
          stream.subarray(index * split, (index + 1) * split),
        );
        return t.deepEqual(decode(framing, pieces), sent);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
}
