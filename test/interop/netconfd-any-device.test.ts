import test from 'ava';
import { orderedOutline } from '../../harness/playground/reading.ts';
import { survey, withSession } from '../../harness/run/survey.ts';
import { loadTargetFile } from '../../harness/target/target-file.ts';
import { readWhole } from '../../harness/whole-datastores.ts';
import { idsWith, ncspec, startNcspec } from '../support/command.ts';
import { STARTUP, startNetconfd } from './support/netconfd.ts';

// A device that has none of our modules, and a target file with nothing but ssh and allow.

async function bareDevice(t, environment, allow) {
  const peer = await startNetconfd(t, { STARTUP, FIX_PARTIAL_LOCK: 1, ...environment }, []);
  const target = peer.targetWith({ allow });
  return {
    dir: peer.dir,
    run: ['run', target, '--timeout', '10s'],
    async configuration(datastore = 'running') {
      const { connector } = await survey(loadTargetFile(target), { timeoutMs: 20_000 });
      return orderedOutline(await withSession(connector, (session) => readWhole(session, datastore)), '');
    },
  };
}

test('both suites run on a playground found in NACM, and leave the configuration as it was', async (t) => {
  const device = await bareDevice(t, {}, 'write');
  const before = await device.configuration();

  const { report } = await ncspec(device.dir, device.run);

  t.regex(report.target.playground, /nacm.*ncspec-playground/);
  t.like(report, { leftovers: [], cutShort: undefined, summary: { error: 0 } });
  const passed = idsWith(report, 'pass');
  for (const id of ['partial-lock/protect/leaf-merged', 'base/value/markup']) t.true(passed.includes(id), id);
  t.true(before.length > 1);
  t.deepEqual(await device.configuration(), before);
});

for (const datastore of ['running', 'candidate']) {
  test(`Ctrl-C amid writes to ${datastore} leaves the configuration as it was`, async (t) => {
    const device = await bareDevice(t, { TARGET: datastore }, 'write');
    const before = await device.configuration();
    const { child, ended } = startNcspec(device.dir, [...device.run, '--case', 'partial-lock/conflict/*']);

    // Until an entry is seen, so that the signal comes while there is something to undo.
    while (child.exitCode === null && !String(await device.configuration()).includes('ncspec-'));
    child.kill('SIGINT');

    t.like((await ended).report, { cutShort: 'the run was interrupted', leftovers: [] });
    t.deepEqual([await device.configuration(), await device.configuration(datastore)], [before, before]);
  });
}

test('a crash with no restart command ends the run, which names the request that caused it', async (t) => {
  const device = await bareDevice(t, {}, 'disrupt');

  const { code, stdout, report } = await ncspec(device.dir, [...device.run, '--case', 'base/value/*']);

  t.is(code, 1);
  const crashed = report.results.filter(({ findings }) => findings.some(({ kind }) => kind === 'crash'));
  t.deepEqual(
    crashed.map(({ id }) => id),
    ['base/value/key-with-apostrophe'],
  );
  t.regex(stdout, /after +editor -> <edit-config>.*it's</);
  t.regex(report.cutShort, /has not answered since base\/value\/key-with-apostrophe/);
  t.true(idsWith(report, 'blocked').includes('base/value/key-with-both-quotes'));
  t.regex(String(report.leftovers), /ncspec-playground/);
});

test("a default that shows in the user's own playground causes no failure", async (t) => {
  const module = new URL('./support/example-ports.yang', import.meta.url).pathname;
  const peer = await startNetconfd(t, { NETCONFD_ARGS: '--default-style=report-all' }, [module]);
  const playground = {
    namespaces: { p: 'urn:example:ports' },
    list: '/p:ports/p:port',
    key: 'p:name',
    leaf: 'p:label',
  };

  const { report } = await ncspec(peer.dir, [
    'run',
    peer.targetWith({ playground, allow: 'write' }),
    '--case',
    'base/edit/*',
  ]);

  t.like(report, { leftovers: [], summary: { fail: 0, error: 0 } });
  t.true(idsWith(report, 'pass').includes('base/edit/create-missing'));
  t.true(idsWith(report, 'not-applicable').includes('base/edit/delete-missing-leaf'));
});
