import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageFile } from '../../protocol/package-files.ts';

export const NCSPEC = packageFile('dist', 'cli', 'main.js');

export function scratchFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), 'ncspec-test-'));
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts the built command in `cwd`. `ended` also gives the report that it wrote there, if any. */
export function startNcspec(cwd, args, env = {}) {
  const reportFile = join(cwd, 'ncspec-report', 'report.json');
  rmSync(reportFile, { force: true });
  const child = spawn(process.execPath, [NCSPEC, ...args], {
    cwd,
    env: { ...process.env, HOME: cwd, SSH_AUTH_SOCK: '', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const ended = once(child, 'close').then(([code]) => ({
    code,
    ...output,
    report: existsSync(reportFile) ? JSON.parse(readFileSync(reportFile, 'utf8')) : undefined,
  }));
  return { child, ended };
}

export function ncspec(cwd, args, env = {}) {
  return startNcspec(cwd, args, env).ended;
}

export function idsWith(report, verdict) {
  return report.results.filter((result) => result.verdict === verdict).map(({ id }) => id);
}
