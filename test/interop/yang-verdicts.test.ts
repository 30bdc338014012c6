import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'ava';
import { YangError } from '../../protocol/yang/index.ts';
import { BROKEN_SAMPLES } from '../protocol/yang/support/broken-modules.ts';
import { compile, type Sample, sourcesOf } from '../protocol/yang/support/modules.ts';
import { VALID_SAMPLES } from '../protocol/yang/support/valid-modules.ts';
import { type Verdict, yanglint } from './support/yanglint-schemas.ts';

/** Samples on which yanglint 2.1 departs from the text, with what decides. */
const DEPARTURES: Readonly<Record<string, string>> = {
  'a comment before a plus': 'RFC 7950 §6.1.3',
  'a quote in an unquoted string of YANG 1': 'RFC 7950 §1.1',
  'a key with a prefix': 'RFC 7950 §14, key-arg',
  'an empty union member in YANG 1': 'RFC 7950 §1.1',
  'a submodule of another version': 'RFC 7950 §12',
  'circular includes in YANG 1': 'YANG 1 forbids them, as it does circular imports',
  'a default for empty': 'RFC 7950 §9.11',
  'a bad default in an unused typedef': 'RFC 7950 §7.3.4',
  'an action at the top level': 'RFC 7950 §7.15',
  'an action in a keyless list': 'RFC 7950 §7.15',
  'not-supported beside another deviate': 'RFC 7950 §14, deviation-stmt',
};

function askYanglint(sample: Sample): Verdict {
  const folder = mkdtempSync(join(tmpdir(), 'ncspec-'));
  try {
    const sources = sourcesOf(sample);
    for (const { file, text } of sources) writeFileSync(join(folder, file), text);
    return yanglint(join(folder, sources[0]?.file ?? ''));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function weAccept(sample: Sample): boolean {
  try {
    compile(sample);
    return true;
  } catch (error) {
    if (error instanceof YangError) return false;
    throw error;
  }
}

const samples = [
  ...Object.entries(VALID_SAMPLES),
  ...Object.entries(BROKEN_SAMPLES).map(([title, [, sample]]): [string, Sample] => [title, sample]),
];

for (const [title, sample] of samples.filter(([title]) => !(title in DEPARTURES))) {
  test(`yanglint agrees about ${title}`, (t) => {
    const { accepted, errors } = askYanglint(sample);

    t.is(weAccept(sample), accepted, errors);
  });
}
