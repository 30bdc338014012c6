import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const parentFolder = dirname(dirname(fileURLToPath(import.meta.url)));
// Built code sits one level deeper than its source, in dist/.
const packageRoot = existsSync(join(parentFolder, 'package.json')) ? parentFolder : dirname(parentFolder);

export function packageFile(...parts: string[]): string {
  return join(packageRoot, ...parts);
}
