import { type CaseResult, type Conclusion, type Report, VERDICTS, type Verdict } from '../report.ts';

export function summarize(results: readonly Pick<CaseResult, 'verdict'>[]): Record<Verdict, number> {
  const counts = VERDICTS.map((verdict) => [verdict, results.filter((result) => result.verdict === verdict).length]);
  return Object.fromEntries(counts);
}

export type Evidence = Pick<Report, 'results' | 'options' | 'staleBaseline' | 'unclaimed' | 'cutShort' | 'leftovers'>;

export function conclude({ results, options, staleBaseline, unclaimed, cutShort, leftovers }: Evidence): Conclusion {
  const { allow, strict, require: required } = options;
  const count = summarize(results.filter(({ baseline }) => !baseline));
  const excused = results.filter(({ baseline }) => baseline).length;
  const skippedInRequired = results.filter(
    ({ verdict, suite }) => verdict === 'skipped' && required.includes(suite),
  ).length;
  const finding = (reason: string): Conclusion => ({ exitCode: 1, reason });
  const incomplete = (reason: string): Conclusion => ({ exitCode: 3, reason: `incomplete: ${reason}` });

  if (count.fail > 0) return finding(`${cases(count.fail)} failed${excused > 0 ? ' outside the baseline' : ''}`);
  if (strict && count.warn > 0) return finding(`${cases(count.warn)} missed a SHOULD, which --strict does not allow`);
  if (unclaimed.length > 0)
    return finding(`the target does not claim ${unclaimed.join(' or ')}, which --require demands`);
  if (staleBaseline.length > 0) return finding(`the baseline is stale for ${cases(staleBaseline.length)}`);
  if (cutShort !== undefined) return incomplete(cutShort);
  if (leftovers.length > 0) return incomplete('the run could not undo all of its changes');
  if (count.error > 0) return incomplete(`${cases(count.error)} hit a bug in ncspec`);
  if (count.blocked > 0) return incomplete(`${cases(count.blocked)} could not be tested`);
  if (skippedInRequired > 0) return incomplete(`--allow leaves out ${cases(skippedInRequired)} of a required suite`);
  if (count.skipped > 0 && allow === undefined) {
    return incomplete(`${cases(count.skipped)} would change the device; state --allow read, write or disrupt`);
  }
  if (count.pass === 0) return incomplete('no case passed');
  const scope = [excused > 0 && ' outside the baseline', count.skipped > 0 && ` in what --allow ${allow} lets run`];
  return {
    exitCode: 0,
    reason: (count.warn > 0 ? 'no MUST is broken' : 'no finding') + scope.filter(Boolean).join(','),
  };
}

function cases(count: number): string {
  return count === 1 ? '1 case' : `${count} cases`;
}
