import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { packageFile } from '../../protocol/package-files.ts';
import { compileSchema, type ModuleSource, readModuleHeader, readModuleSources } from '../../protocol/yang/index.ts';
import type { Schema } from '../../protocol/yang/schema.ts';
import { parseSource } from '../../protocol/yang/sources.ts';
import { all, argumentOf } from '../../protocol/yang/statement.ts';
import type { StringType, Type } from '../../protocol/yang/types.ts';
import { PATTERN_SAMPLES } from './support/pattern-samples.ts';
import { schemaFacts } from './support/schema-facts.ts';
import { specsFolder } from './support/specs.ts';
import { walkSchema, yanglint } from './support/yanglint-schemas.ts';

const ours = readModuleSources(packageFile('vectors', 'yang'));
const publishedFolder = join(specsFolder(), 'yang');
const published = readdirSync(publishedFolder, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.yang'))
  .sort()
  .flatMap((file) => readModuleSources(join(publishedFolder, file)));

function originalOf(source: ModuleSource): ModuleSource | undefined {
  const { name, revision } = readModuleHeader(source);
  return published.find(({ file }) => file.endsWith(`${name}@${revision}.yang`));
}

/** The published modules in the revisions that we follow. */
const originals = ours.flatMap((source) => originalOf(source) ?? []);

/** A module that puts each top-level typedef and grouping of `source` to use, so that it shows in the tree. */
function userOf(source: ModuleSource, groupings: readonly string[]): ModuleSource {
  const top = parseSource(source);
  const leaves = all(top.children, 'typedef')
    .map(({ argument }) => `leaf ${argument} { type x:${argument}; }`)
    .sort();
  const containers = groupings.map((name) => `container uses-${name} { uses x:${name}; }`);
  const header = `yang-version 1.1; namespace "urn:user"; prefix u; import ${top.argument} { prefix x; }`;
  return {
    file: 'user.yang',
    text: `module user { ${header} container user { config false; ${[...leaves, ...containers].join(' ')} } }`,
  };
}

function topLevel(source: ModuleSource, keyword: string): string[] {
  return all(parseSource(source).children, keyword)
    .map(({ argument, children }) => [argument, argumentOf(children, 'argument')].join(' ').trim())
    .sort();
}

/** Groupings whose leafrefs lead out of them only work in their own place, where the tree covers them. */
function isUsableAlone(source: ModuleSource, grouping: string): boolean {
  try {
    compileSchema({ implement: [source, userOf(source, [grouping])], importable: originals });
    return true;
  } catch {
    return false;
  }
}

function patternedTypes(schema: Schema): Map<string, StringType> {
  const found = new Map<string, StringType>();
  for (const [path, node] of walkSchema(schema.root)) {
    const types: readonly Type[] = 'type' in node ? (node.type.kind === 'union' ? node.type.members : [node.type]) : [];
    for (const [index, type] of types.entries())
      if (type.kind === 'string' && type.patterns.length > 0) found.set(type.typedefs[0] ?? `${path}#${index}`, type);
  }
  return found;
}

const accepts = (type: StringType | undefined, text: string): boolean | undefined =>
  type?.patterns.every(({ matches, inverted }) => matches(text) !== inverted);

for (const source of ours) {
  const { name, revision } = readModuleHeader(source);

  test(`yanglint loads our ${name}`, (t) => {
    const { accepted, errors } = yanglint(source.file);

    t.true(accepted, errors);
  });

  if (!/^(ietf|iana)-/.test(name)) continue;

  test(`our ${name} matches the published module`, (t) => {
    const original = originalOf(source);
    if (!original) return t.fail(`${name}@${revision}.yang is not among the specifications`);
    const groupings = topLevel(original, 'grouping').filter((grouping) => isUsableAlone(original, grouping));
    const user = userOf(original, groupings);
    const compileBoth = (features?: (module: string, feature: string) => boolean): [Schema, Schema] => [
      compileSchema({ implement: [source, user], importable: ours, features }),
      compileSchema({ implement: [original, user], importable: originals, features }),
    ];
    const [mine, theirs] = compileBoth();

    for (const keyword of ['typedef', 'extension']) t.deepEqual(topLevel(source, keyword), topLevel(original, keyword));
    t.deepEqual(schemaFacts(mine, name), schemaFacts(theirs, name));

    for (const module of theirs.modules.values()) {
      for (const feature of module.features) {
        const [without, expected] = compileBoth((owner, each) => owner !== module.name || each !== feature);
        t.deepEqual(schemaFacts(without, name), schemaFacts(expected, name), `without ${module.name}:${feature}`);
      }
    }

    const myTypes = patternedTypes(mine);
    for (const [key, type] of patternedTypes(theirs)) {
      const differing = PATTERN_SAMPLES.filter((text) => accepts(type, text) !== accepts(myTypes.get(key), text));
      t.deepEqual(differing.slice(0, 10), [], `the patterns of ${key}`);
      t.true(
        PATTERN_SAMPLES.some((text) => accepts(type, text)),
        `no sample fits ${key}`,
      );
    }
  });
}
