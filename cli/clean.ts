import { clean } from '../harness/safety/clean.ts';
import { oneLine } from '../reports/plain-text.ts';
import { suites } from '../suites/index.ts';
import { type ConnectionFlags, reachTarget } from './reach-target.ts';

const INCOMPLETE = 3;

export async function cleanCommand(argument: string, flags: ConnectionFlags): Promise<void> {
  const { done, remaining, troubles } = await clean((await reachTarget(argument, flags)).venue, suites);
  const lines = [...done, ...remaining.map(({ place, datastore }) => `still in ${datastore}: ${place}`), ...troubles];
  console.log(lines.length > 0 ? lines.map((line) => oneLine(line)).join('\n') : 'nothing of ncspec is on the target');
  if (remaining.length + troubles.length > 0) process.exitCode = INCOMPLETE;
}
