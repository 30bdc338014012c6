import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { parseXml } from '../../protocol/xml/parse.ts';
import { idsWith, ncspec, scratchFolder } from '../support/command.ts';
import { startReference } from '../support/reference.ts';

const CONFLICT = 'partial-lock/conflict/same-entry';

test('with no target, everything runs against the embedded server and nothing is left untested', async (t) => {
  const dir = scratchFolder(t);
  const { code, report } = await ncspec(dir, ['run']);
  t.is(code, 0);
  t.like(report, { format: 1, leftovers: [], summary: { fail: 0, warn: 0, blocked: 0, skipped: 0, error: 0 } });
  t.true(report.results.every(({ verdict, transcript }) => verdict !== 'pass' || transcript.length > 0));
  const junit = parseXml(readFileSync(join(dir, 'ncspec-report', 'junit.xml')));
  t.is(junit.attributes.find(({ name }) => name === 'tests').value, String(report.results.length));
});

test('a failure shows the clause, expected, actual and the messages, and its command fails again', async (t) => {
  const dir = scratchFolder(t);
  const { code, stdout } = await ncspec(dir, [
    'run',
    '--fault',
    'partial-lock/denial-as-in-use',
    '--case',
    '*/same-entry',
  ]);
  t.is(code, 1);
  t.regex(stdout, /RFC 5717 §2\.4\.1\.1 \(MUST\)/);
  t.regex(stdout, /expected +error-tag lock-denied, session-id \d+\n +got +error-tag in-use/);
  t.regex(stdout, /owner -> <partial-lock>.*\n.*\n +rival -> <partial-lock>.*\n +! rival <- <rpc-error>/);
  const again = await ncspec(dir, /again: ncspec (.*)/.exec(stdout)[1].split(' '));
  t.deepEqual([again.code, idsWith(again.report, 'fail')], [1, [CONFLICT]]);
});

test('a missed SHOULD exits 0, and 1 under --strict', async (t) => {
  const args = ['run', '--fault', 'partial-lock/rights-checked-last', '--case', 'partial-lock/access/*'];
  t.like(await ncspec(scratchFolder(t), args), { code: 0, report: { summary: { warn: 1, fail: 0 } } });
  t.is((await ncspec(scratchFolder(t), [...args, '--strict'])).code, 1);
});

test('a target that states no allow is only read, and the run is incomplete', async (t) => {
  const reference = await startReference(t);
  const { code, report } = await ncspec(reference.dir, ['run', reference.targetWith({}), '--case', CONFLICT]);
  t.deepEqual([code, idsWith(report, 'skipped')], [3, [CONFLICT]]);
  t.regex(report.conclusion.reason, /--allow/);
});

test('a case that lacks a setting is blocked with the cure, unless the device has no such thing', async (t) => {
  const reference = await startReference(t);
  const run = (settings) =>
    ncspec(reference.dir, [
      'run',
      reference.targetWith({ allow: 'write', ...settings }),
      '--case',
      '*/cannot-set',
      '--case',
      CONFLICT,
    ]);
  const lacking = await run({});
  t.is(lacking.code, 3);
  t.regex(lacking.stdout, /add "console" to the target file/);
  t.like(await run({ console: 'none' }), { code: 0, report: { summary: { pass: 1, 'not-applicable': 1 } } });
});

test("the target file's own playground is used, and left as it was", async (t) => {
  const data = join(scratchFolder(t), 'users.xml');
  writeFileSync(data, '<top xmlns="http://example.com/users"><users><user><name>ann</name></user></users></top>');
  const reference = await startReference(t, { data: [data] });
  const before = reference.content();
  const playground = {
    namespaces: { u: 'http://example.com/users' },
    list: '/u:top/u:users/u:user',
    key: 'u:name',
    leaf: 'u:phone',
  };
  const target = reference.targetWith({ ...reference.target, playground, allow: 'write' });

  const { report } = await ncspec(reference.dir, ['run', target, '--suite', 'partial-lock']);

  t.like(report, { target: { playground: '/top/users/user' }, summary: { fail: 0, warn: 0, error: 0 } });
  t.true(report.summary.pass > 100);
  t.true(report.results.every(({ verdict, message }) => verdict !== 'blocked' || message.includes('ncspec-test')));
  t.is(reference.content(), before);
});

const USAGE_ERRORS = [
  [['run', '--suite', 'partial-lok'], /did you mean "partial-lock"/],
  [['run', '--case', 'nothing/*'], /no case matches/],
  [['run', '--allow', 'all'], /read, write, disrupt/],
  [['run', '--timeout', 'soon'], /such as 30s/],
  [['run', '--fault', 'nothing'], /no fault "nothing"/],
  [['run', 'absent.yaml'], /cannot read absent.yaml: no such file/],
  [['run', '--out', '/dev/null/report'], /cannot write to \/dev\/null\/report/],
  [['list', 'things'], /cases, requirements/],
  [['runn'], /unknown command/],
];

for (const [args, message] of USAGE_ERRORS) {
  test(`${args.join(' ')} exits 2 and says why`, async (t) => {
    const { code, stderr } = await ncspec(scratchFolder(t), args);
    t.is(code, 2);
    t.regex(stderr, message);
  });
}
