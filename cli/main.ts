#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError } from '../protocol/text-file.ts';
import { ConnectError } from '../protocol/transport/channel.ts';
import { oneLine } from '../reports/plain-text.ts';
import { buildProgram } from './program.ts';

const COULD_NOT_RUN = 2;

// A reader such as `head` may leave early. The run goes on, so that it cleans up and writes its report.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});
// Node's own exit code for a crash is 1, which would read as a finding.
process.on('uncaughtException', (error) => {
  console.error('ncspec: this is a bug in ncspec:', error);
  process.exit(COULD_NOT_RUN);
});

try {
  await buildProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : COULD_NOT_RUN;
  } else if (error instanceof InputError || error instanceof ConnectError) {
    console.error(`ncspec: ${oneLine(error.message)}`);
    process.exitCode = COULD_NOT_RUN;
  } else {
    throw error;
  }
}
