import { InvalidArgumentError } from 'commander';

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
