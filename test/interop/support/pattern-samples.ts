import fc from 'fast-check';

const SEEDS = [
  ...['', '*', '*a', 'admin', 'x', 'xm', 'xml', 'XmLa', 'xmk', '_a-b.c', '9a', 'a\nb'],
  ...['0.0', '1.39.5', '1.40', '2.999.0', '2.01', `1${'.1'.repeat(127)}`, `1${'.1'.repeat(128)}`],
  ...['2020-01-31', '2020-01-31T23:59:60Z', '2020-01-31T00:00:00.25-08:00', '٢٠٢٠-01-31'],
  ...['0a', '00:1b:2C:3d:4e:5F', '123e4567-e89b-12d3-A456-426614174000'],
  ...['0.9.10.99', '100.199.200.249', '250.255.1.1%eth0', '192.0.2.0/24', '10.0.0.0/32', '1.1.1.1/9'],
  ...['::', '::1', '1::', ':::', '1:2:3:4:5:6:7:8', '1:2:3:4:5:6:7::', '::2:3:4:5:6:7:8', 'fe80::AbCd:1%é1', '::%1'],
  ...['1:2:3:4:5:6:7:8%z', '1:2:3:4:5:6:192.0.2.1', '::ffff:001.099.255.249', '1::5:6:1.2.3.4%0'],
  ...['::/0', '2001:db8::/32', '1:2:3:4:5:6:7:8/128', '1::1/119', '1:2:3:4:5:6:1.2.3.4/09', '::1.2.3.4/100'],
  ...['.', 'example.com.', '_sip._udp.a-b.c', `${'a'.repeat(63)}.b`, `b.${'a'.repeat(64)}`],
];
const CHARACTERS = [...'0123456789abfFgxXmMlLTZ:::...//%-+_* é٣\n'];

const edit = fc.record({
  position: fc.nat(),
  removed: fc.nat(2),
  inserted: fc.string({ unit: fc.constantFrom(...CHARACTERS), maxLength: 2 }),
});

const nearSeed = fc
  .tuple(fc.constantFrom(...SEEDS), fc.array(edit, { minLength: 1, maxLength: 3 }))
  .map(([seed, edits]) =>
    edits.reduce((text, { position, removed, inserted }) => {
      const start = position % (text.length + 1);
      return text.slice(0, start) + inserted + text.slice(start + removed);
    }, seed),
  );

// The IPv6 patterns turn on the number and places of empty groups, which small edits explore badly.
const colonGroups = fc
  .tuple(
    fc.array(fc.constantFrom('', '1', 'aB', '0', 'ffff', '1.2.3.4'), { maxLength: 10, size: 'max' }),
    fc.constantFrom('', '%a', '/64'),
  )
  .map(([groups, suffix]) => groups.join(':') + suffix);

// Patterns spell numeric ranges out digit by digit, so each number is tried in each place, with leading zeros too.
const NUMBER_PLACES = [
  '#.1.1.1',
  '1.1.1.#',
  '#.1.1.1/8',
  '1.1.1.#/8',
  '1.1.1.1/#',
  '::/#',
  '::#.1.1.1',
  '::1.1.1.#',
  '::#.1.1.1/8',
  '::1.1.1.#/8',
  '#.1',
  '1.#',
  '2.#',
  '1.1.#',
];
const numbers = Array.from({ length: 301 }, (_, number) => [`${number}`, `0${number}`, `00${number}`]).flat();

/** Texts on and near the edges of the patterns in our modules. A new pattern needs a seed that it accepts. */
export const PATTERN_SAMPLES: readonly string[] = [
  ...new Set([
    ...SEEDS,
    ...NUMBER_PLACES.flatMap((place) => numbers.map((number) => place.replace('#', number))),
    ...fc.sample(nearSeed, { seed: 6991, numRuns: 40_000 }),
    ...fc.sample(colonGroups, { seed: 6991, numRuns: 10_000 }),
  ]),
];
