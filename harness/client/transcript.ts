import type { TranscriptEntry } from '../report.ts';

const MAX_ENTRY_LENGTH = 32_768;
const MAX_ENTRIES = 2000;

/** Everything that the sessions of one case sent and received, in order. */
export class Transcript {
  readonly entries: TranscriptEntry[] = [];
  private readonly startedAt = performance.now();

  /** `name` is the case's id, or says what else the sessions are for. */
  constructor(readonly name: string) {}

  /** Returns the entry's index. Once the transcript is full, each new entry takes the place of the last. */
  record(entry: Omit<TranscriptEntry, 'atMs'>): number {
    const excess = entry.text.length - MAX_ENTRY_LENGTH;
    // A slice would keep the whole of a huge message alive.
    const text =
      excess > 0 ? `${Buffer.from(entry.text.slice(0, MAX_ENTRY_LENGTH))}… (${excess} more characters)` : entry.text;
    if (this.entries.length === MAX_ENTRIES) this.entries.pop();
    return this.entries.push({ ...entry, text, atMs: Math.round(performance.now() - this.startedAt) }) - 1;
  }

  get latest(): number {
    return this.entries.length - 1;
  }

  /** The entry at `at`, after the last that its session sent before it. */
  exchangeAt(at: number): TranscriptEntry[] {
    const entry = this.entries[at];
    const request = this.entries.findLast(
      ({ session, direction }, index) => index < at && session === entry?.session && direction === 'sent',
    );
    return [request, entry].filter((each) => each !== undefined);
  }
}
