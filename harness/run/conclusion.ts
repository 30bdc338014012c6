import { type CaseResult, type Conclusion, type RunOptions, VERDICTS, type Verdict } from '../report.ts';

export function summarize(results: readonly Pick<CaseResult, 'verdict'>[]): Record<Verdict, number> {
  const counts = VERDICTS.map((verdict) => [verdict, results.filter((result) => result.verdict === verdict).length]);
  return Object.fromEntries(counts);
}

export function conclude(results: readonly CaseResult[], { allow, strict }: RunOptions): Conclusion {
  const count = summarize(results);
  const finding = (reason: string): Conclusion => ({ exitCode: 1, reason });
  const incomplete = (reason: string): Conclusion => ({ exitCode: 3, reason: `incomplete: ${reason}` });

  if (count.fail > 0) return finding(`${cases(count.fail)} failed`);
  if (strict && count.warn > 0) return finding(`${cases(count.warn)} missed a SHOULD, which --strict does not allow`);
  if (count.error > 0) return incomplete(`${cases(count.error)} hit a bug in ncspec`);
  if (count.blocked > 0) return incomplete(`${cases(count.blocked)} could not be tested`);
  if (count.skipped > 0 && allow === undefined) {
    return incomplete(`${cases(count.skipped)} would change the device; state --allow read, write or disrupt`);
  }
  if (count.pass === 0) return incomplete('no case passed');
  return { exitCode: 0, reason: count.warn > 0 ? 'no MUST is broken' : 'no finding' };
}

function cases(count: number): string {
  return count === 1 ? '1 case' : `${count} cases`;
}
