import { basename, join } from 'node:path';
import test from 'ava';
import { compileSchema, readModuleSources } from '../../protocol/yang/index.ts';
import { specsFolder } from './support/specs.ts';
import { outlineOfSchema, outlineOfYanglint, yanglint } from './support/yanglint-schemas.ts';

const published = readModuleSources(join(specsFolder(), 'yang', 'rfc'));

for (const source of published) {
  test(`${basename(source.file)} gives the schema nodes that yanglint finds`, (t) => {
    const { modules } = compileSchema({ implement: [source], importable: published });
    // yanglint has no features in a module that is only imported, so both sides implement all the imports too.
    const implement = [...modules.values()].flatMap((module) => published.filter(({ text }) => text === module.source));

    const theirs = yanglint('--format=info', ...implement.map(({ file }) => file));

    t.true(theirs.accepted, theirs.errors);
    const outline = outlineOfSchema(compileSchema({ implement }));
    t.deepEqual(outline, outlineOfYanglint(theirs.output));
    t.log(`${outline.length} nodes`);
  });
}
