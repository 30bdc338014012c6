// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a bare clone.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const INSTALLED = 'node_modules/.package-lock.json';
const COMPILER = 'node_modules/typescript/bin/tsc';
const BUILT = 'dist/.built';

function changedAt(path) {
  return existsSync(path) ? statSync(path).mtimeMs : 0;
}

function run(command, args) {
  // Standard output belongs to the command that follows. On Windows npm is a batch file.
  const shell = process.platform === 'win32' && command === 'npm';
  const { status } = spawnSync(command, args, { stdio: ['ignore', 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync(COMPILER) || changedAt(INSTALLED) < changedAt('package-lock.json')) {
  run('npm', ['ci', '--include=dev', '--no-audit', '--no-fund']);
}

const folders = JSON.parse(readFileSync('tsconfig.json', 'utf8')).include.filter(existsSync);
const sources = folders.flatMap((folder) => [
  folder,
  ...readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
]);
const newest = Math.max(...[INSTALLED, 'tsconfig.json', ...sources].map(changedAt));

if (process.argv.includes('--force') || changedAt(BUILT) < newest) {
  rmSync('dist', { recursive: true, force: true });
  run(process.execPath, [COMPILER, '--project', 'tsconfig.build.json']);
  chmodSync('dist/cli/main.js', 0o755);
  writeFileSync(BUILT, '');
}
