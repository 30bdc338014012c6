import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { readTextFile } from '../../protocol/text-file.ts';
import { scratchFolder } from '../support/command.ts';

const DECLARED = '<?xml version="1.0" encoding="ISO-8859-1"?>\n<a>größe</a>';

for (const encoding of ['latin1', 'utf8']) {
  test(`XML that declares ISO-8859-1 and is saved as ${encoding} reads right`, (t) => {
    const file = join(scratchFolder(t), 'data.xml');
    writeFileSync(file, DECLARED, encoding);
    t.is(readTextFile(file), DECLARED);
  });
}
