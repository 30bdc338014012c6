import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { parse } from 'yaml';
import { idsWith, ncspec, scratchFolder } from '../support/command.ts';

const FAILING = 'partial-lock/conflict/same-entry';
const PASSING = 'partial-lock/grant/entry';
const BOTH = ['--case', FAILING, '--case', PASSING];
const FAULT = ['--fault', 'partial-lock/denial-as-in-use'];
const ACCEPTED = `format: 1\ncases:\n  # Ticket 12\n  ${FAILING}:\n    reason: größe\n`;

function gate(t, baseline) {
  const dir = scratchFolder(t);
  const file = join(dir, 'known.yaml');
  if (baseline !== undefined) writeFileSync(file, baseline);
  return {
    run: (...args) => ncspec(dir, ['run', '--baseline', 'known.yaml', ...args]),
    read: (name = 'known.yaml') => readFileSync(join(dir, name), 'utf8'),
  };
}

for (const [form, content] of Object.entries({
  'UTF-8': ACCEPTED,
  'UTF-16 with CRLF': Buffer.from(`\ufeff${ACCEPTED.replaceAll('\n', '\r\n')}`, 'utf16le'),
})) {
  test(`a failure in a baseline saved as ${form} exits 0, and stays a failure in the report`, async (t) => {
    const { run, read } = gate(t, content);
    const { code, report } = await run(...BOTH, ...FAULT);
    t.is(code, 0);
    t.like(
      report.results.find(({ id }) => id === FAILING),
      { verdict: 'fail', baseline: { reason: 'größe' } },
    );
    t.regex(read('ncspec-report/junit.xml'), /failures="0".*skipped="1"/);
  });
}

test('an entry that passes now, or names no case, is stale', async (t) => {
  const { run, read } = gate(t, `${ACCEPTED}  gone/for/good: { reason: old }\n`);
  const { code, report } = await run(...BOTH);
  t.is(code, 1);
  t.deepEqual(
    report.staleBaseline.map(({ id }) => id),
    [FAILING, 'gone/for/good'],
  );
  t.regex(read('ncspec-report/junit.xml'), /failures="2"/);
});

test('an entry whose case is not selected is not stale', async (t) => {
  t.is((await gate(t, ACCEPTED).run('--case', PASSING)).code, 0);
});

test('an entry hides no other bug in its case', async (t) => {
  const other = gate(t, `${ACCEPTED}    breaks: [rfc5717/lock-denied-error]\n`);
  t.is((await other.run(...BOTH, '--fault', 'partial-lock/conflicts-ignored')).code, 1);
  t.is((await gate(t, `${ACCEPTED}    verdict: blocked\n`).run(...BOTH, ...FAULT)).code, 1);
});

test('a blocked case is incomplete unless the baseline has it as blocked', async (t) => {
  const args = ['--case', FAILING, '--case', 'base/hello/session-ids', '--fault', 'partial-lock/never-granted'];
  t.is((await gate(t, ACCEPTED).run(...args)).code, 3);
  t.is((await gate(t, `${ACCEPTED}    verdict: blocked\n`).run(...args)).code, 0);
});

test('--update-baseline writes a new file that the next run accepts', async (t) => {
  const { run, read } = gate(t, undefined);
  t.is((await run(...BOTH, ...FAULT, '--update-baseline')).code, 0);
  t.like(parse(read()), {
    format: 1,
    cases: { [FAILING]: { verdict: 'fail', breaks: ['rfc5717/lock-denied-error'] } },
  });
  t.is((await run(...BOTH, ...FAULT)).code, 0);
});

test("--update-baseline keeps the user's words and the entries it did not run, and drops the stale", async (t) => {
  const { run, read } = gate(
    t,
    `${ACCEPTED}  ${PASSING}: { reason: stale }\n  base/xml/comments: { reason: elsewhere }\n`,
  );
  await run(...BOTH, ...FAULT, '--update-baseline');
  t.is(read(), `${ACCEPTED}  base/xml/comments: { reason: elsewhere }\n`);
});

test("a watcher's entry is not stale in a run that may have left out what trips it", async (t) => {
  const { run } = gate(t, 'cases:\n  base/wire/error-path:\n    reason: seen in another shard\n');
  t.like(await run('--case', 'base/wire/error-path'), { code: 0, report: { staleBaseline: [] } });
});

for (const [content, message] of [
  [`cases:\n  ${FAILING}:\n    verdict: fail\n`, /known.yaml:2: .*reason: is missing/],
  [`cases:\n  ${FAILING}:\n    raeson: x\n`, /known.yaml:3: .*did you mean "reason"/],
  ['format: 2\ncases:\n', /known.yaml:1: format: .*reads format 1/],
  [undefined, /cannot read known.yaml/],
]) {
  test(`a bad baseline exits 2: ${message.source}`, async (t) => {
    const { code, stderr } = await gate(t, content).run(...BOTH);
    t.is(code, 2);
    t.regex(stderr, message);
  });
}

test('--require exits 1 for a suite that is not claimed, and 3 for one that is partly skipped', async (t) => {
  const run = (...args) =>
    ncspec(scratchFolder(t), ['run', '--case', PASSING, '--case', 'base/hello/session-ids', ...args]);
  const unclaimed = ['--fault', 'partial-lock/not-advertised'];
  t.is((await run(...unclaimed)).code, 0);
  t.like(await run(...unclaimed, '--require', 'partial-lock'), { code: 1, report: { unclaimed: ['partial-lock'] } });
  t.is((await run('--allow', 'read')).code, 0);
  t.is((await run('--allow', 'read', '--require', 'partial-lock')).code, 3);
});

test('the shards of a selection hold each of its cases once', async (t) => {
  const run = async (...args) =>
    idsWith((await ncspec(scratchFolder(t), ['run', '--case', 'base/xml/*', ...args])).report, 'pass');
  const shards = [await run('--shard', '1/2'), await run('--shard', '2/2')];
  t.true(shards.every((ids) => ids.length > 0));
  t.deepEqual(shards.flat().sort(), (await run()).sort());
});

for (const args of [
  ['--shard', '3/2'],
  ['--shard', '2/2', '--case', PASSING],
  ['--update-baseline'],
  ['--require', 'base', '--case', PASSING],
]) {
  test(`${args.join(' ')} exits 2`, async (t) => void t.is((await ncspec(scratchFolder(t), ['run', ...args])).code, 2));
}
