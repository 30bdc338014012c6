import type { CaseResult, Finding, Report, TranscriptEntry } from '../harness/report.ts';
import { oneLine, printable, shellCommand } from './plain-text.ts';

const MESSAGES_SHOWN = 12;
const MESSAGE_LENGTH = 300;
const OFFENDING_MESSAGE_LENGTH = 900;

const UNCONDITIONAL_RULES: Readonly<Record<string, string>> = {
  crash: 'A server answers every request; it does not crash or end the session instead.',
  hang: 'A server answers every request; it does not stall.',
  malformed: 'Every message is well framed, well-formed and answers its request (RFC 6241 §3 and §4.2, RFC 6242 §4).',
};

export function documentTitle(document: string): string {
  return document.replace(/^rfc(\d+)$/, 'RFC $1');
}

export function describeClause({ kind, requirement: id }: Finding, { requirements }: Report): string {
  const requirement = requirements.find((candidate) => candidate.id === id);
  if (!requirement) return UNCONDITIONAL_RULES[kind] ?? id ?? '';
  const { document, section, level, summary } = requirement;
  return `${documentTitle(document)} ${/^\d/.test(section) ? '§' : 'Appendix '}${section} (${level}): ${summary}`;
}

/** A failure as lines of text: the clause, expected and actual, the messages that matter, and how to see it again. */
export function explain(result: CaseResult, report: Report): string[] {
  const firstSeen = result.findings.flatMap(({ seenIn }) => report.results.find(({ id }) => id === seenIn)?.id ?? []);
  const selection = [...new Set([result.id, ...firstSeen])].flatMap((id) => ['--case', id]);
  return [
    ...result.findings.flatMap((finding) => [
      describeClause(finding, report),
      ...(finding.requirement
        ? []
        : [`checking  ${describeClause({ ...finding, requirement: result.requirements[0] }, report)}`]),
      `expected  ${oneLine(finding.expected)}`,
      `got       ${oneLine(finding.actual, OFFENDING_MESSAGE_LENGTH)}`,
      ...(finding.seenIn === undefined ? [] : [`first in  ${finding.seenIn}`]),
      ...result.transcript
        .filter((_, index) => index === finding.culprit)
        .map(
          ({ session, text }) => `after     ${session} -> ${oneLine(condense(text) || text, OFFENDING_MESSAGE_LENGTH)}`,
        ),
    ]),
    '',
    ...conversation(result),
    '',
    `again: ${printable(shellCommand([...report.command, ...selection]))}`,
  ];
}

/** The case's own messages up to the last finding; of the housekeeping, only an exchange that is itself to blame. */
function conversation({ transcript, findings }: CaseResult): string[] {
  const offending = new Set(findings.map(({ at }) => at));
  const provoking = new Set([...offending].map((at) => requestBefore(transcript, at)));
  for (const { culprit } of findings) if (culprit !== undefined) provoking.add(culprit);
  const relevant = [...transcript.slice(0, Math.max(...offending) + 1).entries()].filter(
    ([index, { housekeeping }]) => !housekeeping || offending.has(index) || provoking.has(index),
  );
  const isShapeAtFault =
    findings.some(({ kind, seenIn }) => kind === 'malformed' || seenIn !== undefined) ||
    relevant.some(([, { text }]) => isRaw(text));
  const shown = relevant.slice(-MESSAGES_SHOWN);
  const width = Math.max(...shown.map(([, { session }]) => session.length));
  const lines = shown.map(([index, { session, direction, text }]) => {
    const isOffending = offending.has(index);
    const arrow = { sent: '->', received: '<-', event: '--' }[direction];
    const content = oneLine(
      isShapeAtFault && isOffending ? text : condense(text) || text,
      isOffending ? OFFENDING_MESSAGE_LENGTH : MESSAGE_LENGTH,
    );
    return `${isOffending ? '!' : ' '} ${session.padEnd(width)} ${arrow} ${content}`;
  });
  const omitted = relevant.length - shown.length;
  return omitted > 0 ? [`  (${omitted} earlier messages are in report.json)`, ...lines] : lines;
}

function requestBefore(transcript: readonly TranscriptEntry[], at: number): number {
  const session = transcript[at]?.session;
  return transcript.findLastIndex(
    (entry, index) => index < at && entry.session === session && entry.direction === 'sent',
  );
}

/** Drops the envelope and the namespace declarations, which the transcript keeps. */
function condense(message: string): string {
  if (isRaw(message)) return message;
  return message
    .replace(/[ \t\r\n]+/g, ' ')
    .replace(/<\?xml[^<>]*>|<\/?(?:[\w.-]+:)?rpc(?:-reply)?(?: [^<>]*)?(?<!\/)>| xmlns(?::[\w.-]+)?="[^"]*"/g, '')
    .replaceAll('> <', '><');
}

/** What a case wrote byte by byte has its framing in the transcript, and is shown as it went out. */
function isRaw(message: string): boolean {
  return message.includes('\\n#') || message.endsWith(']]>]]>');
}
