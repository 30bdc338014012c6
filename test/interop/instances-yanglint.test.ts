import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import test from 'ava';
import { decodeTree } from '../../protocol/data/decode.ts';
import { diff } from '../../protocol/data/diff.ts';
import { encodeChildren } from '../../protocol/data/encode.ts';
import type { InnerNode } from '../../protocol/data/node.ts';
import type { XmlElement } from '../../protocol/xml/element.ts';
import { parseXml } from '../../protocol/xml/parse.ts';
import { compileSchema, readModuleSources } from '../../protocol/yang/index.ts';
import { CONSTRAINT_INSTANCES } from '../protocol/data/instances/constraints.ts';
import { type Instance, verdictOf } from '../protocol/data/instances/instance.ts';
import { PUBLISHED_INSTANCES } from '../protocol/data/instances/published.ts';
import { TYPE_INSTANCES } from '../protocol/data/instances/types.ts';
import { MODULES_FOLDER } from '../protocol/data/support.ts';
import { specsFolder } from './support/specs.ts';
import { type Verdict, yanglint } from './support/yanglint-schemas.ts';

const scratch = mkdtempSync(join(tmpdir(), 'ncspec-instances-'));
test.after.always(() => rmSync(scratch, { recursive: true }));

// yanglint 2.1 knows the canonical forms of the common types only in their 2013 revision, so it is shown no later one.
const importable = readModuleSources(join(specsFolder(), 'yang', 'rfc')).filter(
  ({ file }) => !/ietf-(inet|yang)-types@(?!2013)/.test(file),
);
for (const { file, text } of importable) writeFileSync(join(scratch, basename(file)), text);

const PUBLISHED_MODULES = [
  'ietf-interfaces@2018-02-20',
  'iana-if-type@2014-05-08',
  'ietf-ip@2018-02-22',
  'ietf-access-control-list@2019-03-04',
  'ietf-netconf-acm@2018-02-14',
];

const SETS: readonly [title: string, files: string[], instances: readonly Instance[]][] = [
  ['types', [join(MODULES_FOLDER, 'example-types.yang')], TYPE_INSTANCES],
  ['constraints', [join(MODULES_FOLDER, 'example-constraints.yang')], CONSTRAINT_INSTANCES],
  ['published modules', PUBLISHED_MODULES.map((name) => join(scratch, `${name}.yang`)), PUBLISHED_INSTANCES],
];

/** Marks the documents on which yanglint 2.1 departs from RFC 7950. It is not asked about them. */
const DEPARTURES: readonly string[] = [
  // It is content with one of an identityref's bases, where §9.10.2 wants all.
  '<companion>t:wolf',
  // It can miss the defaults of a top-level container that the document leaves out (§6.4.1).
  // With that container written out empty, which means the same, it accepts these three.
  '<gain>1</gain><added>1</added>',
  '<alarm>/x:bounds/x:low',
  "<watched>/x:bounds/x:level[.='2']",
];

function askYanglint(files: readonly string[], xml: string, state: boolean | undefined): Verdict {
  const file = join(scratch, 'instance.xml');
  writeFileSync(file, xml);
  return yanglint('--path', scratch, '--type', state ? 'data' : 'config', '--format', 'xml', ...files, file);
}

/** Every value that holds no prefix, with the names that lead to it. Prefixes are each writer's own choice. */
function valuesIn(elements: readonly XmlElement[], above = ''): string[] {
  return elements
    .flatMap(({ name, children, text, prefixes }) => {
      if (children.length > 0) return valuesIn(children, `${above}/${name}`);
      const hasPrefix = [...text.matchAll(/([\w-]+):/g)].some(([, prefix = '']) => prefix in prefixes);
      return text === '' || hasPrefix ? [] : [`${above}/${name}=${text}`];
    })
    .sort();
}

for (const [title, files, instances] of SETS) {
  test.serial(`${title}: yanglint gives the same verdicts and canonical values`, (t) => {
    const schema = compileSchema({ implement: files.flatMap(readModuleSources), importable });
    const decode = (data: XmlElement): InnerNode => decodeTree(schema.root, data, { state: true });
    let agreements = 0;
    for (const instance of instances) {
      const { xml, expected, state } = instance;
      t.is(verdictOf(schema, instance), expected, xml);
      if (DEPARTURES.some((part) => xml.includes(part))) continue;
      const { accepted, output, errors } = askYanglint(files, xml, state);
      t.is(accepted, expected === 'valid', `${xml}\n${errors}`);
      agreements++;
      if (!accepted) continue;

      const ours = decode(parseXml(`<data>${xml}</data>`));
      const theirs = parseXml(`<data>${output}</data>`);
      t.deepEqual(valuesIn(encodeChildren(ours)), valuesIn(theirs.children), xml);
      t.is(diff(ours, decode(theirs)).length, 0, xml);
    }
    const valid = instances.filter(({ expected }) => expected === 'valid').length;
    t.log(`${instances.length} documents, ${valid} of them valid; yanglint agrees on ${agreements}`);
  });
}
