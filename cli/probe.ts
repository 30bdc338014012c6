import { existsSync, writeFileSync } from 'node:fs';
import { probe } from '../harness/probe.ts';
import { noticeForeignChanges } from '../harness/run/survey.ts';
import { targetFileText } from '../harness/target/save-target.ts';
import { InputError } from '../protocol/text-file.ts';
import { shellCommand } from '../reports/plain-text.ts';
import { renderProbe } from '../reports/probe.ts';
import { suites } from '../suites/index.ts';
import { type ConnectionFlags, reachTarget } from './reach-target.ts';
import { writingTo } from './report-files.ts';
import { Screen } from './screen.ts';

export interface ProbeFlags extends ConnectionFlags {
  readonly save?: string;
  readonly json?: boolean;
}

export async function probeCommand(argument: string, flags: ProbeFlags): Promise<void> {
  const { save: file } = flags;
  if (file !== undefined && existsSync(file))
    throw new InputError(`${file} exists; move it away, or save under another name`);
  const { venue, source, typed } = await reachTarget(argument, flags);
  await noticeForeignChanges(venue);
  const screen = new Screen();
  const found = probe(venue, suites);
  screen.write(flags.json ? `${JSON.stringify(found, null, 2)}\n` : renderProbe(found, screen.paint));
  if (file === undefined) return;
  writingTo(file, () => writeFileSync(file, targetFileText(source, typed, file), { flag: 'wx' }));
  if (!flags.json) screen.line(`\nSaved. Next: ${shellCommand(['ncspec', 'run', file, '--allow', 'read'])}`);
}
