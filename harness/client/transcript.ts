import type { TranscriptEntry } from '../report.ts';

const MAX_ENTRY_LENGTH = 32_768;

/** Everything that the sessions of one case sent and received, in order. */
export class Transcript {
  readonly entries: TranscriptEntry[] = [];
  private readonly startedAt = performance.now();

  /** Returns the entry's index. */
  record(entry: Omit<TranscriptEntry, 'atMs'>): number {
    const excess = entry.text.length - MAX_ENTRY_LENGTH;
    const text = excess > 0 ? `${entry.text.slice(0, MAX_ENTRY_LENGTH)}… (${excess} more characters)` : entry.text;
    return this.entries.push({ ...entry, text, atMs: Math.round(performance.now() - this.startedAt) }) - 1;
  }

  get latest(): number {
    return this.entries.length - 1;
  }
}
