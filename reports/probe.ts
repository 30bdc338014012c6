import type { Probe } from '../harness/report.ts';
import { documentTitle } from './explanation.ts';
import { oneLine } from './plain-text.ts';
import { groupIds, type Paint } from './terminal.ts';

/** The long lists come first, so that what the reader acts on is at the bottom of the screen. */
export function renderProbe(probe: Probe, paint: Paint): string {
  const { capabilities, modules, playground, suites, notices } = probe;
  const width = Math.max(0, ...modules.map(({ name }) => name.length));
  const section = (title: string, lines: readonly string[]): string =>
    lines.length === 0 ? '' : `\n${paint('bold', title)}\n${lines.map((line) => `  ${line}\n`).join('')}`;
  return [
    `${paint('bold', oneLine(`${probe.name} at ${probe.endpoint}`))}\n`,
    section(
      'Capabilities',
      capabilities.filter((uri) => !/[?&]module=/.test(uri)).map((uri) => oneLine(uri)),
    ),
    section(
      'Modules',
      modules.map(
        ({ name, revision = '', listedIn }) =>
          `${oneLine(name).padEnd(width)}  ${oneLine(revision).padEnd(10)}  ${listedIn.join(', ')}`,
      ),
    ),
    section('Playground', [playground ? oneLine(`${playground.list}, from ${playground.origin}`) : 'none']),
    section('Suites', suites.flatMap(describeSuite)),
    section(
      'Blocked',
      [...groupIds(suites.flatMap(({ blocked }) => blocked.map(({ id, message }) => [message, id] as const)))].flatMap(
        ([message, ids]) => [paint('yellow', oneLine(message)), ...ids.map((id) => paint('dim', `  ${id}`))],
      ),
    ),
    section(
      'Notices',
      notices.map((notice) => paint('yellow', oneLine(notice))),
    ),
  ].join('');
}

function describeSuite({ name, documents, ready, notApplicable, blocked }: Probe['suites'][number]): string[] {
  if (documents.length === 0) return [`${name}: not claimed`];
  const { read = 0, write = 0, disrupt = 0 } = ready;
  return [
    `${name}: ${documents.map(documentTitle).join(', ')}`,
    `  ${read} cases run with --allow read, ${read + write} with write, ${read + write + disrupt} with disrupt; ` +
      `${blocked.length} blocked, ${notApplicable} not applicable`,
  ];
}
