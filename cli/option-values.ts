import { InvalidArgumentError } from 'commander';
import type { Shard } from '../harness/report.ts';

export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

const UNIT_MS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000 };
const LONGEST_DURATION_MS = 3_600_000;

/** In milliseconds. A bare number is seconds. */
export function duration(text: string): number {
  const [, amount, unit = 's'] = /^(\d+(?:\.\d+)?)(ms|s|m)?$/.exec(text) ?? [];
  const ms = Math.round(Number(amount) * (UNIT_MS[unit] ?? 0));
  if (ms >= 1 && ms <= LONGEST_DURATION_MS) return ms;
  throw new InvalidArgumentError('Give a time up to an hour, such as 30s, 500ms or 2m.');
}

export function port(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('Give a port from 1 to 65535, or 0 for a free one.');
}

const UNIT_BYTES: Readonly<Record<string, number>> = { kb: 2 ** 10, mb: 2 ** 20 };
// A longer text would not fit into one string.
const LARGEST_SIZE = 500 * 2 ** 20;

export function size(text: string): number {
  const [, amount, unit = ''] = /^(\d+)(kb|mb)$/.exec(text.toLowerCase()) ?? [];
  const bytes = Number(amount) * (UNIT_BYTES[unit] ?? 0);
  if (bytes >= 1 && bytes <= LARGEST_SIZE) return bytes;
  throw new InvalidArgumentError('Give a size up to 500MB, such as 256MB or 64KB.');
}

export function shard(text: string): Shard {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Give I/N with I from 1 to N, such as 2/4.');
}
