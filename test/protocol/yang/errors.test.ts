import test from 'ava';
import { compileSchema, YangError } from '../../../protocol/yang/index.ts';
import { BROKEN_SAMPLES } from './support/broken-modules.ts';
import { compile, module, sourcesOf } from './support/modules.ts';
import { VALID_SAMPLES } from './support/valid-modules.ts';

for (const [title, [reason, sample]] of Object.entries(BROKEN_SAMPLES)) {
  test(`refuses ${title}`, (t) => {
    const marked = sourcesOf(sample).find(({ text }) => text.includes('//!'));
    const line = marked?.text.split('//!')[0]?.split('\n').length;

    const error = t.throws(() => compile(sample), { instanceOf: YangError, message: reason });

    t.deepEqual([error.file, error.line], [marked?.file, line]);
    t.is(error.message, `${marked?.file}:${line}: ${error.reason}`);
  });
}

for (const [title, sample] of Object.entries(VALID_SAMPLES)) {
  test(`accepts ${title}`, (t) => {
    t.notThrows(() => compile(sample));
  });
}

test('names both files when a module is implemented twice', (t) => {
  const implement = [module('m', ''), { ...module('m', ''), file: 'copy.yang' }];

  t.throws(() => compileSchema({ implement }), { message: /^copy.yang:1: module "m" is also in m.yang/ });
});

test('refuses two modules with one namespace', (t) => {
  const twin = { file: 'o.yang', text: 'module o { namespace "urn:m"; prefix o; }' };

  t.throws(() => compileSchema({ implement: [module('m', ''), twin] }), { message: /"m" has this namespace too/ });
});

const chain = (length: number, link: (index: number) => string): string =>
  Array.from({ length }, (_, index) => link(index)).join('\n');

const EXCESSES: Readonly<Record<string, string>> = {
  'nested statements': `${'container c {'.repeat(20_000)}${'}'.repeat(20_000)}`,
  'nested parentheses': `feature f; container c { if-feature "${'('.repeat(20_000)}f"; }`,
  typedefs: `${chain(5000, (n) => `typedef t${n} { type t${n + 1}; }`)} typedef t5000 { type int8; }`,
  groupings: `${chain(5000, (n) => `grouping g${n} { uses g${n + 1}; }`)} grouping g5000;`,
  'groupings in reverse order': `grouping g0; ${chain(5000, (n) => `grouping g${n + 1} { uses g${n}; }`)} uses g5000;`,
  'deep groupings': `${chain(150, (n) => `grouping g${n} { ${'container c {'.repeat(150)} uses g${n + 1}; ${'}'.repeat(150)} }`)} grouping g150;`,
  identities: `${chain(5000, (n) => `identity i${n} { base i${n + 1}; }`)} identity i5000;`,
  features: `${chain(5000, (n) => `feature f${n} { if-feature f${n + 1}; }`)} feature f5000;`,
  leafrefs: `${chain(5000, (n) => `leaf l${n} { type leafref { path "/l${n + 1}"; } }`)} leaf l5000 { type int8; }`,
  'leafrefs in reverse order': `leaf l0 { type int8; } ${chain(5000, (n) => `leaf l${n + 1} { type leafref { path "/l${n}"; } }`)}`,
  'doubling groupings': `${chain(40, (n) => `grouping g${n} { uses g${n + 1}; uses g${n + 1}; }`)} grouping g40; uses g0;`,
};

for (const [title, body] of Object.entries(EXCESSES)) {
  test(`an excess of ${title} is an error, not a crash`, (t) => {
    t.throws(() => compile(body), { instanceOf: YangError, message: /more than|too deeply|beyond/ });
  });
}
