import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import test from 'ava';
import { ncspec, scratchFolder } from '../support/command.ts';

const COUNT = `
import json, sys
from junitparser import JUnitXml
kinds = [type(case.result[0]).__name__ if case.result else 'Pass' for suite in JUnitXml.fromfile(sys.argv[1]) for case in suite]
print(json.dumps({kind: kinds.count(kind) for kind in kinds}))`;

test('junitparser finds the counts of report.json in junit.xml', async (t) => {
  const dir = scratchFolder(t);
  const selection = ['base/xml/*', 'base/framing/client-*', 'partial-lock/grant/*', 'partial-lock/no-xpath/*'].flatMap(
    (glob) => ['--case', glob],
  );
  const { report } = await ncspec(dir, [
    'run',
    ...selection,
    '--fault',
    'partial-lock/never-granted',
    '--fault',
    'base/always-chunked',
    '--timeout',
    '3s',
  ]);
  const { pass, fail, blocked, 'not-applicable': inapplicable } = report.summary;

  const counts = JSON.parse(
    execFileSync('/usr/bin/python3', ['-c', COUNT, join(dir, 'ncspec-report', 'junit.xml')], { encoding: 'utf8' }),
  );

  t.deepEqual(counts, { Pass: pass, Failure: fail, Error: blocked, Skipped: inapplicable });
});
