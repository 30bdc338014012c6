import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import { override } from '../../reference-server/core/rulebook.ts';
import { globalLockRules } from '../../reference-server/datastores/global-locks.ts';
import { misreporting } from '../../reference-server/faults/fault.ts';
import { filterRules } from '../../reference-server/read/filter.ts';
import { idsWith, ncspec, startNcspec } from '../support/command.ts';
import { ANN, overhearing, startReference } from '../support/reference.ts';

test.serial('with the default allow, run and probe send nothing but reads', async (t) => {
  const heard = new Set();
  const reference = await startReference(t, { overrides: [overhearing(({ name }) => heard.add(name))] });
  const target = reference.targetWith({ ...reference.target, allow: undefined });

  const { report } = await ncspec(reference.dir, ['run', target]);
  await ncspec(reference.dir, ['probe', reference.targetFile]);

  t.true(report.summary.pass > 40);
  t.deepEqual(
    [...heard].filter(
      (name) => !['get', 'get-config', 'get-data', 'get-schema', 'validate', 'close-session'].includes(name),
    ),
    [],
  );
});

/** Starts a run, and sends it `signal` at the moment that the server hears the nth request of that name. */
async function signalledAt(t, operation, nth, signal, args) {
  let count = 0;
  const reference = await startReference(t, {
    overrides: [overhearing(({ name }) => name === operation && ++count === nth && run.child.kill(signal))],
  });
  reference.plant('running', ANN);
  reference.plant('startup', ANN);
  const run = startNcspec(reference.dir, ['run', reference.targetFile, ...args]);
  return { reference, ended: await run.ended };
}

for (const [operation, nth, glob] of [
  ['partial-lock', 3, 'partial-lock/protect/*'],
  ['commit', 2, 'partial-lock/confirmed-commit/*'],
  ['copy-config', 1, 'partial-lock/*/only-in-startup'],
]) {
  test(`Ctrl-C at a ${operation} leaves every datastore as it was, and an incomplete report`, async (t) => {
    const { reference, ended } = await signalledAt(t, operation, nth, 'SIGINT', ['--case', glob]);
    t.like(ended, { code: 3, report: { cutShort: 'the run was interrupted', leftovers: [] } });
    t.deepEqual(['running', 'candidate', 'startup'].map(reference.content), [ANN, ANN, ANN]);
    t.is(reference.server.confirmedCommit.pending, undefined);
  });
}

for (const [operation, nth, glob, left] of [
  ['partial-lock', 1, '*/protect/leaf-merged', /removed \/playground\/entries\/entry\[name='ncspec-.*'\] from running/],
  ['partial-unlock', 1, '*/appendix-c', /removed .*Joe/],
  ['partial-lock', 2, '*/only-in-startup', /from startup/],
  ['partial-lock', 2, '*/denied-while-persistent', /cancelled a pending confirmed commit/],
]) {
  test(`clean mops up after ${glob} is killed`, async (t) => {
    const { reference } = await signalledAt(t, operation, nth, 'SIGKILL', ['--case', glob]);
    const clean = () => ncspec(reference.dir, ['clean', reference.targetFile]);

    const { code, stdout } = await clean();

    t.is(code, 0);
    t.regex(stdout, left);
    t.deepEqual(['running', 'candidate', 'startup'].map(reference.content), [ANN, ANN, ANN]);
    t.regex((await clean()).stdout, /^nothing of ncspec/);
  });
}

test('clean says what it cannot remove, and why', async (t) => {
  const reference = await startReference(t);
  reference.plant(
    'running',
    '<playground xmlns="urn:ncspec:test"><entries><entry><name>ncspec-x</name></entry></entries></playground>',
  );
  reference.server.locks.lock({ sessionId: 77, user: 'operator' }, 'running');
  const { code, stdout } = await ncspec(reference.dir, ['clean', reference.targetFile]);
  t.is(code, 3);
  t.regex(stdout, /still in running: .*ncspec-x.*\n.*locked by session 77/);
});

const grantsLockRegardless = override(globalLockRules, () => ({ refuseChangedCandidate: () => undefined }));

for (const [server, overrides] of [
  ['a sound server', []],
  ['a server that would grant the lock regardless', [grantsLockRegardless]],
]) {
  test.serial(`on ${server}, someone else's candidate changes survive a whole run and a clean`, async (t) => {
    const reference = await startReference(t, { overrides });
    reference.plant('candidate', ANN);

    const { code, stdout, report } = await ncspec(reference.dir, ['run', reference.targetFile]);
    await ncspec(reference.dir, ['clean', reference.targetFile]);

    t.deepEqual([code, idsWith(report, 'fail'), idsWith(report, 'error')], [3, [], []]);
    t.regex(stdout, /^the candidate holds someone else's uncommitted changes/m);
    t.deepEqual(['running', 'candidate'].map(reference.content), ['', ANN]);
  });
}

test('no password or key is in any output, though the device echoes ours and leaks its own', async (t) => {
  const echoing = misreporting('*', (error) => new RpcError(error.tag, `admin/${reference.password} failed`));
  const leaking = override(filterRules, () => ({ readFilter: () => ({ kind: 'none' }) }));
  const yang = [new URL('../support/secrets.yang', import.meta.url).pathname];
  const reference = await startReference(t, { overrides: [echoing, leaking], yang });
  reference.plant('running', '<login xmlns="urn:example:secrets"><password>$6$device-hash</password></login>');
  const target = reference.targetWith({ ssh: { ...reference.target.ssh, password: { env: 'P' } }, allow: 'write' });

  const { stdout, report } = await ncspec(reference.dir, ['run', target, '--case', '*/conflict/same-*'], {
    P: reference.password,
  });

  const folder = join(reference.dir, 'ncspec-report');
  const everything = stdout + readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
  t.true(report.summary.fail > 0);
  t.regex(everything, /admin\/\(redacted\) failed/);
  t.regex(everything, /<password>\(redacted\)</);
  const keyLine = readFileSync(reference.target.ssh.identity, 'utf8').split('\n')[2];
  for (const secret of [reference.password, 'device-hash', keyLine]) t.false(everything.includes(secret));
});
