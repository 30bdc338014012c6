import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFileAtomically } from '../protocol/atomic-file.ts';
import { FIXTURE_MODULES } from '../protocol/fixture-modules.ts';
import { packageFile } from '../protocol/package-files.ts';
import { InputError, readTextFile } from '../protocol/text-file.ts';
import { prepareFolder, writingTo } from './report-files.ts';

export function fixturesCommand(folder: string): void {
  const files = FIXTURE_MODULES.map((name) => ({
    file: join(folder, `${name}.yang`),
    content: readFileSync(packageFile('vectors', 'yang', `${name}.yang`), 'utf8'),
  }));
  const changed = files.find(({ file, content }) => existsSync(file) && readTextFile(file) !== content);
  if (changed)
    throw new InputError(`${changed.file} exists and differs from ours; move it away, or name another folder`);
  prepareFolder(folder);
  for (const { file, content } of files) {
    writingTo(folder, () => writeFileAtomically(file, content));
    console.log(file);
  }
}
