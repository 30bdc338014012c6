import test from 'ava';
import fc from 'fast-check';
import { YangError } from '../../../protocol/yang/index.ts';
import { BROKEN_SAMPLES } from './support/broken-modules.ts';
import { compile, sourcesOf } from './support/modules.ts';
import { VALID_SAMPLES } from './support/valid-modules.ts';

const SAMPLES = [...Object.values(VALID_SAMPLES), ...Object.values(BROKEN_SAMPLES).map(([, sample]) => sample)].map(
  sourcesOf,
);
const TEXTS = SAMPLES.flat().map(({ text }) => text);

/** Swapping like for like keeps most mutants well-formed, so that they reach the later stages. */
const UNITS = [/[\w.-]+/g, /[\w-]+(?=;| \{)/g, /(?<=[;{}]\s*)[\w:-]+ [^;{}]*(?:;|\{[^{}]*\})/g, /[\s\S]/g];

interface Mutation {
  readonly unit: RegExp;
  readonly position: number;
  readonly replacement: string;
  /** Inserts before the old unit instead of replacing it. */
  readonly keep: boolean;
}

const mutation: fc.Arbitrary<Mutation> = fc.oneof(
  ...UNITS.map((unit) =>
    fc.record({
      unit: fc.constant(unit),
      position: fc.nat(),
      replacement: fc.constantFrom('', ...new Set(TEXTS.flatMap((text) => text.match(unit) ?? []))),
      keep: fc.boolean(),
    }),
  ),
);

function mutate(text: string, { unit, position, replacement, keep }: Mutation): string {
  const bodyStart = text.indexOf('\n');
  const matches = [...text.matchAll(unit)].filter(({ index }) => index > bodyStart);
  const match = matches[position % matches.length];
  if (!match) return text;
  return text.slice(0, match.index) + replacement + text.slice(match.index + (keep ? 0 : match[0].length));
}

test('a mutated module gives a schema or a YangError with a line of its file', (t) => {
  const outcomes = { accepted: 0, refused: 0 };
  const mutations = fc.array(mutation, { minLength: 1, maxLength: 3 });

  fc.assert(
    fc.property(fc.constantFrom(...SAMPLES), mutations, fc.boolean(), (sample, changes, featuresOn) => {
      const sources = sample.map((source, index) =>
        index > 0 ? source : { ...source, text: changes.reduce(mutate, source.text) },
      );
      try {
        compile(sources, () => featuresOn);
        outcomes.accepted++;
        return true;
      } catch (error) {
        if (!(error instanceof YangError)) throw error;
        outcomes.refused++;
        const lines = sources.find(({ file }) => file === error.file)?.text.split('\n').length ?? 0;
        return error.line >= 1 && error.line <= lines;
      }
    }),
    { seed: 7950, numRuns: 4000 },
  );

  t.true(outcomes.accepted > 100 && outcomes.refused > 100, JSON.stringify(outcomes));
});
