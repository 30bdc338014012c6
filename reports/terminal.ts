import type { CaseResult, Report, Verdict } from '../harness/report.ts';
import { describeClause, explain } from './explanation.ts';
import { oneLine, printable } from './plain-text.ts';

export type Style = 'green' | 'red' | 'yellow' | 'magenta' | 'dim' | 'bold';
/** Colours text, or leaves it as it is. */
export type Paint = (style: Style, text: string) => string;

const LABELS: Readonly<Record<Verdict, readonly [Style, string]>> = {
  pass: ['green', 'pass'],
  fail: ['red', 'FAIL'],
  warn: ['yellow', 'WARN'],
  'not-applicable': ['dim', 'n/a'],
  skipped: ['dim', 'skipped'],
  blocked: ['yellow', 'blocked'],
  error: ['magenta', 'ERROR'],
};
const LABEL_WIDTH = 8;
const CASES_NAMED = 3;

function label(verdict: Verdict, paint: Paint): string {
  const [style, text] = LABELS[verdict];
  return paint(style, text.padEnd(LABEL_WIDTH));
}

export function renderResultLine({ verdict, id, notes, baseline }: CaseResult, paint: Paint): string {
  if (baseline) return paint('dim', `${verdict.padEnd(LABEL_WIDTH)}${id} (baseline: ${oneLine(baseline.reason)})`);
  return `${label(verdict, paint)}${id}${notes.map((note) => paint('dim', ` (${oneLine(note)})`)).join('')}`;
}

/** What follows the list of cases: each finding in full, all that was not tested, and the answer. */
export function renderOutcome(whole: Report, paint: Paint): string {
  const report = { ...whole, results: whole.results.filter(({ baseline }) => !baseline) };
  const sections = [
    ...report.results
      .filter(({ findings }) => findings.length > 0)
      .map((result) => renderFinding(result, report, paint)),
    ...(['error', 'blocked', 'skipped', 'not-applicable'] as const).map((verdict) =>
      renderUntested(verdict, report, paint),
    ),
    renderBrokenRules(report, paint),
    renderLeftovers(report, paint),
    renderStale(report, paint),
    renderAnswer(whole, paint),
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `\n${lines.join('\n')}\n`)
    .join('');
}

function renderFinding(result: CaseResult, report: Report, paint: Paint): string[] {
  const lines = [result.title, ...explain(result, report)];
  return [label(result.verdict, paint) + paint('bold', result.id), ...lines.map((line) => line && `  ${line}`)];
}

function renderUntested(verdict: Verdict, { results }: Report, paint: Paint): string[] {
  const untested = results.filter((result) => result.verdict === verdict);
  return [...groupIds(untested.map(({ id, message }) => [message, id]))].flatMap(([message, ids]) => [
    label(verdict, paint) + (verdict === 'error' ? printable(message) : oneLine(message)),
    ' '.repeat(LABEL_WIDTH) + paint('dim', nameCases(ids)),
  ]);
}

/** One bug often fails many cases, so the rules are listed once more, each once. */
function renderBrokenRules(report: Report, paint: Paint): string[] {
  const clauses = report.results.flatMap(({ id, findings }) =>
    findings.map((finding): [string, string] => [describeClause(finding, report), id]),
  );
  if (clauses.length < 2) return [];
  const lines = [...groupIds(clauses)].flatMap(([clause, ids]) => [
    `  ${clause}`,
    `    ${paint('dim', nameCases(ids))}`,
  ]);
  return [paint('bold', 'Rules broken'), ...lines];
}

function renderLeftovers({ leftovers }: Report, paint: Paint): string[] {
  if (leftovers.length === 0) return [];
  return [
    paint('yellow', 'These could not be removed from the target; try "ncspec clean" once it is back:'),
    ...leftovers.map((path) => `  ${oneLine(path)}`),
  ];
}

function renderStale({ staleBaseline }: Report, paint: Paint): string[] {
  if (staleBaseline.length === 0) return [];
  const lines = staleBaseline.map(({ id, cause }) => `  ${oneLine(id)}: ${cause}`);
  return [paint('red', 'Stale in the baseline; take these out, or run with --update-baseline:'), ...lines];
}

function renderAnswer({ results, summary, conclusion, durationMs, target }: Report, paint: Paint): string[] {
  const counts = Object.entries(summary).flatMap(([verdict, count]) => (count > 0 ? [`${count} ${verdict}`] : []));
  const excused = results.filter(({ baseline }) => baseline).length;
  const style = ({ 0: 'green', 1: 'red', 3: 'yellow' } as const)[conclusion.exitCode];
  return [
    `${counts.join(', ')}${excused > 0 ? ` (${excused} in the baseline)` : ''} in ${(durationMs / 1000).toFixed(1)} s`,
    paint(style, `${oneLine(target.name)}: ${conclusion.reason}`),
  ];
}

export function groupIds(pairs: readonly (readonly [string, string])[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const [key, id] of pairs) groups.set(key, [...(groups.get(key) ?? []), id]);
  return groups;
}

function nameCases(ids: readonly string[]): string {
  const more = ids.length - CASES_NAMED;
  return ids.slice(0, CASES_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
