import test from 'ava';
import { parseXml } from '../../protocol/xml/parse.ts';
import { renderJunit } from '../../reports/junit.ts';
import { shellCommand } from '../../reports/plain-text.ts';
import { renderOutcome, renderResultLine } from '../../reports/terminal.ts';

const HOSTILE = 'a]]>]]><x>&\u0000\u001b[2J\u009b\u202e\r\npass    forged';
const plain = (_style, text) => text;

function resultOf(verdict) {
  const isFinding = verdict === 'fail' || verdict === 'warn';
  return {
    id: `s/t/${verdict}`,
    suite: 's',
    title: 'A title',
    requirements: [],
    verdict,
    message: verdict === 'error' ? 'a bug' : HOSTILE,
    notes: [HOSTILE],
    durationMs: 1,
    findings: isFinding ? [{ kind: 'malformed', expected: 'a reply', actual: HOSTILE, at: 0 }] : [],
    transcript: [{ session: 'a', direction: 'received', text: HOSTILE, housekeeping: false }],
  };
}

const report = {
  target: { name: HOSTILE },
  options: { strict: false },
  command: ['ncspec', 'run', "my lab's.yaml"],
  startedAt: '2026-01-01T00:00:00Z',
  durationMs: 1,
  summary: { fail: 1 },
  conclusion: { exitCode: 1, reason: '1 case failed' },
  leftovers: [HOSTILE],
  staleBaseline: [{ id: HOSTILE, cause: 'there is no such case' }],
  unclaimed: [],
  requirements: [],
  results: ['pass', 'fail', 'warn', 'not-applicable', 'skipped', 'blocked', 'error'].map(resultOf),
};

test("a device's text cannot move the cursor or forge a line on the terminal", (t) => {
  const output = `${report.results.map((result) => renderResultLine(result, plain)).join('\n')}\n${renderOutcome(report, plain)}`;
  t.notRegex(output.replaceAll('\n', ''), /[\p{Cc}\u202e]/u);
  t.notRegex(output, /^pass +forged/m);
  t.regex(output, /\\u001b\[2J/);
});

test("JUnit stays well-formed around a device's text, and shows nothing untested as green", (t) => {
  const [suite] = parseXml(renderJunit(report)).children;
  const cases = suite.children.filter(({ name }) => name === 'testcase');
  t.deepEqual(
    cases.map(({ children }) => children[0]?.name),
    [undefined, 'failure', 'system-out', 'skipped', 'skipped', 'error', 'error'],
  );
  t.regex(cases[1].children[0].text, /<x>&/);
});

test('the command to run a case again is quoted for a shell', (t) => {
  t.is(shellCommand(['run', "my lab's.yaml", '$(x)']), `run 'my lab'\\''s.yaml' '$(x)'`);
});
