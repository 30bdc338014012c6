import { existsSync } from 'node:fs';
import { Document, isMap, YAMLMap } from 'yaml';
import { z } from 'zod';
import type { BaselineEntry, CaseResult, StaleEntry } from './report.ts';
import { formatNumber, mapping, YamlFile } from './yaml-file.ts';

const BASELINE_FORMAT = 1;
const EXCUSABLE = ['fail', 'warn', 'blocked'] as const;

const entrySchema = mapping({
  verdict: z.enum(EXCUSABLE).default('fail'),
  breaks: z.array(z.string()).optional(),
  reason: z.string().trim().min(1, 'is empty; say why this result is accepted'),
});
const baselineSchema = mapping({
  format: formatNumber(BASELINE_FORMAT).optional(),
  // `cases:` with nothing under it reads as an empty string.
  cases: z.preprocess((cases) => (cases === '' ? {} : cases), z.record(z.string(), entrySchema)),
});

function brokenBy({ findings }: CaseResult): string[] {
  return [...new Set(findings.map(({ requirement, kind }) => requirement ?? kind))];
}

/** An entry excuses the result that it describes, and so hides no new bug behind an old one. */
function excuses({ verdict, breaks }: BaselineEntry, result: CaseResult): boolean {
  return verdict === result.verdict && brokenBy(result).every((broken) => breaks?.includes(broken) ?? true);
}

/** The results that a user has accepted for now, each with a reason. */
export class Baseline {
  private constructor(
    private readonly entries: ReadonlyMap<string, BaselineEntry>,
    private readonly document: Document,
  ) {}

  static read(path: string, { mayBeMissing = false } = {}): Baseline {
    if (mayBeMissing && !existsSync(path)) return new Baseline(new Map(), new Document({ format: BASELINE_FORMAT }));
    const file = new YamlFile(path);
    return new Baseline(new Map(Object.entries(file.read(baselineSchema).cases)), file.document);
  }

  apply(result: CaseResult): CaseResult {
    const entry = this.entries.get(result.id);
    return entry && excuses(entry, result) ? { ...result, baseline: entry } : result;
  }

  /** An entry says nothing while its case is skipped, blocked or not selected. */
  staleEntries(results: readonly CaseResult[], knownIds: readonly string[]): StaleEntry[] {
    return [...this.entries.keys()].flatMap((id): StaleEntry[] => {
      if (!knownIds.includes(id)) return [{ id, cause: 'there is no such case' }];
      const verdict = results.find((result) => result.id === id)?.verdict;
      if (verdict === 'pass') return [{ id, cause: 'it passes now' }];
      return verdict === 'not-applicable' ? [{ id, cause: 'it no longer applies' }] : [];
    });
  }

  /** Keeps the user's comments and reasons. A new entry gets the result's message as its reason. */
  updated(results: readonly CaseResult[], knownIds: readonly string[]): Baseline {
    const document = this.document.clone();
    const entries = new Map(this.entries);
    if (!isMap(document.get('cases', true))) document.set('cases', new YAMLMap());
    const cases = document.get('cases', true);
    if (isMap(cases)) cases.flow = false;
    for (const { id } of this.staleEntries(results, knownIds)) {
      entries.delete(id);
      document.deleteIn(['cases', id]);
    }
    for (const result of results) {
      const verdict = EXCUSABLE.find((each) => each === result.verdict);
      if (!verdict || this.apply(result).baseline) continue;
      const earlier = entries.get(result.id)?.reason;
      const breaks = verdict === 'blocked' ? undefined : brokenBy(result);
      const entry = {
        verdict,
        breaks,
        reason: earlier === undefined ? result.message : `${earlier} (now: ${result.message})`,
      };
      entries.set(result.id, entry);
      document.setIn(['cases', result.id], document.createNode(entry));
    }
    return new Baseline(entries, document);
  }

  toString(): string {
    return this.document.toString({ lineWidth: 120 });
  }
}
