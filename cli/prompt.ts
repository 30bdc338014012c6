import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { InputError } from '../protocol/text-file.ts';
import { oneLine } from '../reports/plain-text.ts';

export function canPrompt(): boolean {
  return process.stdin.isTTY === true && process.stderr.isTTY === true;
}

/** Reads a line without showing it. */
export function askSecret(question: string): Promise<string> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output: nowhere, terminal: true, historySize: 0 });
  process.stderr.write(`${oneLine(question)}: `);
  return new Promise<string>((resolve, reject) => {
    lines.once('line', resolve).once('SIGINT', () => lines.close());
    lines.once('close', () => reject(new InputError('no secret was typed')));
  }).finally(() => {
    lines.close();
    process.stderr.write('\n');
  });
}
