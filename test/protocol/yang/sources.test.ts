import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import test from 'ava';
import { packageFile } from '../../../protocol/package-files.ts';
import { InputError } from '../../../protocol/text-file.ts';
import { compileSchema, readModuleHeader, readModuleSources } from '../../../protocol/yang/index.ts';
import { parseStatements } from '../../../protocol/yang/parse.ts';
import { compile, module, namesOf, nodeAt, submodule } from './support/modules.ts';

/** The argument starts in column 2. */
const argumentOf = (written: string): string | undefined =>
  parseStatements('m.yang', `module m {\nx ${written};}`).children[0]?.argument;

const STRINGS: readonly (readonly [title: string, written: string, meaning: string])[] = [
  ['an unquoted string keeps its backslash', String.raw`a\n+b`, String.raw`a\n+b`],
  ['an unquoted string ends at a comment', 'a/* b */', 'a'],
  ['single quotes keep everything', "'a\\n \n  b // c'", 'a\\n \n  b // c'],
  ['double quotes have four escapes', String.raw`"\n\t\"\\"`, '\n\t"\\'],
  ['quoted strings are joined', `"a" // b\n + 'c'+"d"`, 'acd'],
  ['indentation goes, up to the opening quote', '"a\n     b\n c"', 'a\n  b\nc'],
  ['a tab counts as eight spaces', '"a\n\tb"', 'a\n     b'],
  ['blanks before a line break go', '"a \t\n   b "', 'a\nb '],
  ['escaped white space is not trimmed', '"a\\t\n\\tb"', 'a\t\n\tb'],
  ['YANG 1 keeps an unknown escape', String.raw`"\d"`, String.raw`\d`],
];

for (const [title, written, meaning] of STRINGS) {
  test(title, (t) => {
    t.is(argumentOf(written), meaning);
  });
}

test('a header is read without the body', (t) => {
  const source = submodule('s', 'm', 'revision 2019-01-01; revision 2021-01-01; container " broken');

  t.deepEqual(readModuleHeader(source), { name: 's', revision: '2021-01-01', isSubmodule: true });
});

test('a folder gives its .yang files, in any encoding', (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'ncspec-'));
  t.teardown(() => rmSync(folder, { recursive: true }));
  t.throws(() => readModuleSources(folder), { instanceOf: InputError, message: /holds no \.yang file/ });
  t.throws(() => readModuleSources(join(folder, 'gone')), { instanceOf: InputError, message: /no such file/ });
  writeFileSync(join(folder, 'b.yang'), `\uFEFF${module('b', '').text.replaceAll('\n', '\r\n')}`, 'utf16le');
  writeFileSync(join(folder, 'a.yang'), module('a', '').text);
  writeFileSync(join(folder, 'notes.txt'), '');

  const sources = readModuleSources(folder);

  t.deepEqual(
    sources.map(({ file }) => basename(file)),
    ['a.yang', 'b.yang'],
  );
  t.deepEqual([...compileSchema({ implement: sources }).modules.keys()], ['a', 'b']);
  t.is(readModuleSources(join(folder, 'a.yang')).length, 1);
});

test('a broken importable source matters only when it is imported', (t) => {
  const broken = { file: 'o@2020-01-01.yang', text: '<html>' };

  t.notThrows(() => compile([module('m', ''), broken]));
  t.throws(() => compile([module('m', 'import o { prefix o; }'), broken]), { message: /^o@2020-01-01.yang:1: / });
});

const OLD = module('o', 'revision 2019-01-01; identity i; typedef t { type int8; }');
const NEW = module('o', 'revision 2021-01-01; identity i; typedef t { type int16; }');

test('an import takes the implemented revision, or else the latest', (t) => {
  const user = module('m', 'import o { prefix o; } leaf a { type o:t; }');

  t.is(nodeAt(compile([user, OLD, NEW]), 'a', 'leaf').type.kind, 'int16');
  t.is(nodeAt(compileSchema({ implement: [user, OLD], importable: [NEW] }), 'a', 'leaf').type.kind, 'int8');
});

test('two imported revisions keep their types and share their identities', (t) => {
  const body = `import o { prefix old; revision-date 2019-01-01; } import o { prefix new; }
    identity j { base old:i; }
    leaf a { type old:t; } leaf b { type new:t; } leaf c { type identityref { base new:i; } default j; }`;

  const schema = compile([module('m', body), OLD, NEW]);

  t.deepEqual([nodeAt(schema, 'a', 'leaf').type.kind, nodeAt(schema, 'b', 'leaf').type.kind], ['int8', 'int16']);
  t.is(schema.modules.get('o')?.revision, '2021-01-01');
  t.deepEqual(
    schema.otherRevisions.map(({ revision }) => revision),
    ['2019-01-01'],
  );
});

test('a submodule stands for its module', (t) => {
  const part = submodule('s', 'm', 'revision 2020-01-01; container c;');

  const schema = compile([part, module('m', 'include s; container d;')]);

  t.deepEqual(namesOf(schema.root.children), ['d', 'c']);
  t.deepEqual(schema.modules.get('m')?.submodules, [{ name: 's', revision: '2020-01-01', source: part.text }]);
});

test('compilations of the same sources do not affect each other', (t) => {
  const sources = [module('m', 'feature f; container c { if-feature f; }')];

  const counts = [true, false, true].map((on) => compile(sources, () => on).root.children.length);

  t.deepEqual(counts, [1, 0, 1]);
});

test('our own modules compile together, with all features and with none', (t) => {
  const implement = readModuleSources(packageFile('vectors', 'yang'));

  t.true(namesOf(compileSchema({ implement }).root.operations).includes('commit'));
  t.false(namesOf(compileSchema({ implement, features: () => false }).root.operations).includes('commit'));
});
