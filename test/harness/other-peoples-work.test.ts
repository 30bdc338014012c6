import test from 'ava';
import { confirmedCommit, editConfig } from '../../harness/client/requests.ts';
import { Session } from '../../harness/client/session.ts';
import { Transcript } from '../../harness/client/transcript.ts';
import { selectCases } from '../../harness/run/selection.ts';
import { survey } from '../../harness/run/survey.ts';
import { redactor } from '../../harness/safety/redact.ts';
import { loadTargetFile } from '../../harness/target/target-file.ts';
import { emptyNode } from '../../protocol/data/tree.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import { parseXml } from '../../protocol/xml/parse.ts';
import { override } from '../../reference-server/core/rulebook.ts';
import { confirmedCommitRules } from '../../reference-server/datastores/confirmed-commit.ts';
import { globalLockRules } from '../../reference-server/datastores/global-locks.ts';
import { force, names } from '../../reference-server/faults/base/datastores/support.ts';
import { around } from '../../reference-server/faults/fault.ts';
import { filterRules } from '../../reference-server/read/filter.ts';
import { suites } from '../../suites/index.ts';
import { ncspec } from '../support/command.ts';
import { ANN, overhearing, startReference } from '../support/reference.ts';

// The server is what is under test, so none of its own guards can be relied on to protect the device's data.

const cases = (glob) => selectCases(suites, [glob]);
const BOB = ANN.replace('ann', 'bob');

function emptyingOnSelfCopy(datastore) {
  return around('copy-config', (call, proceed) => {
    if (!names(call, 'source', datastore) || !names(call, 'target', datastore)) return proceed(call);
    force(call, datastore, emptyNode(call.server.datastores.read(datastore).schema));
    return [];
  });
}

async function savedReference(t, overrides) {
  const reference = await startReference(t, { overrides });
  for (const datastore of ['running', 'startup']) reference.plant(datastore, ANN);
  return reference;
}

test.serial('a startup that the server empties is saved again', async (t) => {
  const reference = await savedReference(t, [emptyingOnSelfCopy('startup')]);
  t.like(await reference.run(cases('*/startup-onto-itself')), { results: [{ verdict: 'fail' }], leftovers: [] });
  t.is(reference.content('startup'), ANN);
});

test.serial('a startup that cannot be saved again is reported', async (t) => {
  let copies = 0;
  const refusingThird = around('copy-config', (call, proceed) => {
    if (++copies >= 3) throw new RpcError('operation-failed', 'The disk is full.');
    return proceed(call);
  });
  const reference = await savedReference(t, [emptyingOnSelfCopy('startup'), refusingThird]);
  t.regex(String((await reference.run(cases('*/startup-onto-itself'))).leftovers), /own data in startup/);
});

test.serial("someone else's unsaved change is not saved to clean startup", async (t) => {
  let copies = 0;
  const meddling = overhearing(
    ({ name }) => name === 'copy-config' && ++copies === 2 && reference.plant('running', BOB),
  );
  const reference = await savedReference(t, [meddling]);
  const { leftovers } = await reference.run(cases('*/startup-onto-itself'));
  t.regex(String(leftovers), /ncspec-.* in startup/);
  t.notRegex(reference.content('startup'), /bob/);
});

test.serial("someone else's pending commit is not confirmed, though the server would let us", async (t) => {
  const reference = await startReference(t, {
    overrides: [override(confirmedCommitRules, () => ({ refuseFollowUp: () => undefined }))],
  });
  const { connector } = await survey(loadTargetFile(reference.targetFile), { timeoutMs: 20_000 });
  const dialing = { role: 'operator', transcript: new Transcript('operator'), patienceMs: 0 };
  const operator = await connector.dial(dialing, (wire) => Session.open(wire, () => undefined));
  await operator.perform(editConfig('candidate', [parseXml(ANN)]));
  await operator.perform(confirmedCommit());

  const { results } = await reference.run(cases('base/commit/publishes'), { allow: 'write' });

  t.regex(results[0].message, /confirmed commit pending/);
  t.truthy(reference.server.confirmedCommit.pending);
  await operator.close();
});

test.serial("someone else's uncommitted reordering is not discarded", async (t) => {
  const reference = await startReference(t, {
    overrides: [override(globalLockRules, () => ({ refuseChangedCandidate: () => undefined }))],
  });
  const nacm = (content) =>
    `<nacm xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-acm" xmlns:y="urn:ietf:params:xml:ns:yang:1">${content}</nacm>`;
  reference.plant('running', nacm('<rule-list><name>one</name></rule-list><rule-list><name>two</name></rule-list>'));
  reference.plant('candidate', nacm('<rule-list y:insert="first"><name>two</name></rule-list>'));

  const { results } = await reference.run(cases('base/candidate/as-parameter'), { allow: 'write' });

  t.is(results[0].verdict, 'blocked');
  t.regex(reference.content('candidate'), /two.*one/);
});

test.serial('a run that leaves data behind is incomplete', async (t) => {
  const neverDeleting = around('edit-config', (call, proceed) => {
    if (JSON.stringify(call.request).includes('"delete"')) throw new RpcError('access-denied', 'Nothing is deleted.');
    return proceed(call);
  });
  const reference = await startReference(t, { overrides: [neverDeleting] });
  const { code, report } = await ncspec(reference.dir, ['run', reference.targetFile, '--case', '*/same-entry']);
  t.like({ code, report }, { code: 3, report: { summary: { pass: 1 } } });
  t.regex(String(report.leftovers), /ncspec-.* in running/);
});

test.serial('what a server returns for the empty filter is not recorded', async (t) => {
  const reference = await savedReference(t, [override(filterRules, () => ({ readFilter: () => ({ kind: 'none' }) }))]);
  const { results } = await reference.run(cases('base/wire/well-formed'));
  t.regex(JSON.stringify(results), /withheld/);
  t.notRegex(JSON.stringify(results), />ann</);
});

test('a secret is masked with all that is below it, also in a text that was cut short', (t) => {
  const redact = (message) =>
    redactor({ netconf: { kind: 'command' } })({ message, notes: [], findings: [], transcript: [] }).message;
  t.is(
    redact('<key>1</key><a:secret x="y"><type>5</type><hash>2</hash></a:secret><psk/><b>ok</b><password><clear>3'),
    '<key>(redacted)</key><a:secret x="y">(redacted)</a:secret><psk/><b>ok</b><password>(redacted)',
  );
  t.is(redact('<secret><![CDATA[</secret>4]]></secret><keys>ok</keys>'), '<secret>(redacted)</secret><keys>ok</keys>');
});
