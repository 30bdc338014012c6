import { accessSync, constants, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../harness/report.ts';
import { writeFileAtomically } from '../protocol/atomic-file.ts';
import { describeError, InputError } from '../protocol/text-file.ts';
import { renderJunit } from '../reports/junit.ts';

export function writingTo(folder: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    throw new InputError(`cannot write to ${folder}: ${describeError(error)}`);
  }
}

/** Called before the run, so that no run is wasted on a folder that cannot take its report. */
export function prepareFolder(folder: string): void {
  writingTo(folder, () => {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  });
}

export function writeReportFiles(report: Report, folder: string): string[] {
  const files = { 'report.json': `${JSON.stringify(report, null, 2)}\n`, 'junit.xml': renderJunit(report) };
  return Object.entries(files).map(([name, content]) => {
    const file = join(folder, name);
    writingTo(folder, () => writeFileAtomically(file, content));
    return file;
  });
}
