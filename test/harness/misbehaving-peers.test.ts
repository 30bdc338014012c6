import test from 'ava';
import { overridesFor } from '../../cli/behaviour.ts';
import { marker } from '../../harness/client/requests.ts';
import { salvage } from '../../harness/client/salvage.ts';
import { inRunningOrder, selectCases } from '../../harness/run/selection.ts';
import { override } from '../../reference-server/core/rulebook.ts';
import { messageRules } from '../../reference-server/netconf/message-rules.ts';
import { sessionRules } from '../../reference-server/netconf/session.ts';
import { suites } from '../../suites/index.ts';
import { caseOf, startReference } from '../support/reference.ts';

// What real servers are known to get wrong. The legal oddities are variants, which the selftest runs.

const SAMPLE = [
  'base/wire/*',
  'base/rpc/*-attribute',
  'base/framing/request-*',
  'partial-lock/conflict/same-*',
  '*/leaf-merged',
];
const watchers = suites.flatMap(({ cases }) => cases).filter(({ watches }) => watches);

async function runAgainst(t, fault, globs, timeoutMs = 20_000) {
  const reference = await startReference(t, { overrides: overridesFor({ faults: [fault], variants: [] }) });
  return reference.run(inRunningOrder(selectCases(suites, globs)), { watchers, timeoutMs });
}

function notPassing(results) {
  return results
    .filter(({ verdict }) => verdict !== 'pass')
    .map(({ id, verdict, findings }) => [id, verdict, findings.length]);
}

const REPORTED_ONCE = {
  'base/nul-after-reply': 'base/wire/well-formed',
  'base/stray-bell': 'base/wire/framing',
  'base/stray-line-feed': 'base/wire/framing',
  'base/reply-without-message-id': 'base/wire/message-id',
  'base/ok-beside-errors': 'base/wire/ok-alone',
  'base/repeated-xmlns': 'base/wire/well-formed',
  'base/unescaped-description': 'base/wire/well-formed',
  'base/declares-latin-1': 'base/wire/utf-8',
  'base/close-unanswered': 'base/wire/close-answered',
};

for (const [fault, id] of Object.entries(REPORTED_ONCE)) {
  test.serial(`${fault} is one finding, and every other case is still judged`, async (t) => {
    t.deepEqual(notPassing((await runAgainst(t, fault, SAMPLE)).results), [[id, 'fail', 1]]);
  });
}

test.serial('a parameter that is silently ignored is one finding, and every other case is still judged', async (t) => {
  const { results } = await runAgainst(t, 'base/test-option-ignored', [...SAMPLE, 'base/test-option/*']);
  t.deepEqual(notPassing(results), [['base/test-option/test-only', 'fail', 1]]);
});

test.serial('a deviation is reported though its case was not selected, with the case that showed it', async (t) => {
  const { results } = await runAgainst(t, 'base/reply-without-message-id', ['*/same-entry']);
  t.like(results, [
    { id: 'partial-lock/conflict/same-entry', verdict: 'pass' },
    { id: 'base/wire/message-id', verdict: 'fail', findings: [{ seenIn: 'partial-lock/conflict/same-entry' }] },
  ]);
});

test.serial('a server that stalls is one finding, and every other case is still judged', async (t) => {
  const { results } = await runAgainst(t, 'base/stalls-after-hello', SAMPLE, 4000);
  t.deepEqual(notPassing(results), [['base/framing/request-with-hello', 'fail', 1]]);
});

test.serial(
  'a server that dies is one finding; harmless cases have run by then, and the rest are blocked',
  async (t) => {
    const { results, cutShort } = await runAgainst(t, 'base/dies-without-line-feed', ['base/bad-chunk/*', ...SAMPLE]);
    t.deepEqual(notPassing(results), [
      ['base/bad-chunk/no-line-feed-after', 'fail', 1],
      ['base/bad-chunk/size-too-small', 'blocked', 0],
      ['base/wire/error-info', 'blocked', 0],
      ['base/wire/error-path', 'blocked', 0],
    ]);
    const { findings, transcript } = results.find(({ verdict }) => verdict === 'fail');
    t.regex(transcript[findings[0].culprit].text, /^\\n#\d+<rpc/);
    t.regex(cutShort, /since base\/bad-chunk\/no-line-feed-after/);
  },
);

test.serial('a server that dies of a missing parameter fails only the case about that', async (t) => {
  const { results } = await runAgainst(t, 'base/dies-on-missing-parameter', ['base/error/*', ...SAMPLE]);
  t.deepEqual(notPassing(results), [
    ['base/error/missing-parameter', 'fail', 1],
    ['base/wire/error-info', 'blocked', 0],
    ['base/wire/error-path', 'blocked', 0],
  ]);
});

const reading = caseOf(async ({ open, expect }) => expect.accepted(await (await open('a'))[0].attempt(marker())));

/** Has the server pour `piece` out, for as long as the client takes it, in place of the reply to a get-config. */
function flooding(piece) {
  return override(sessionRules, (base) => ({
    admits(server, channel) {
      const { stream } = channel;
      const pour = () => stream.writable && stream.write(piece, () => setImmediate(pour));
      const write = stream.write.bind(stream);
      stream.write = (bytes, ...rest) => (String(bytes).includes('<data/>') ? pour() : write(bytes, ...rest));
      return base.admits(server, channel);
    },
  }));
}

test.serial('an endless reply stops at the stated limit, and is no finding', async (t) => {
  const reference = await startReference(t, { overrides: [flooding(`\n#30000\n${'x'.repeat(30_000)}`)] });
  const { results } = await reference.run([reading], { maxMessageBytes: 1_000_000 });
  t.is(results[0].verdict, 'blocked');
  t.regex(results[0].message, /limit of 1000000 bytes; --max-message/);
});

test.serial('endless notifications in place of a reply are a hang, with a bounded transcript', async (t) => {
  const reference = await startReference(t, { overrides: [flooding('\n#15\n<notification/>\n##\n'.repeat(500))] });
  const { results } = await reference.run([reading], { timeoutMs: 2000 });
  t.like(results[0], { verdict: 'fail', findings: [{ kind: 'hang' }] });
  t.true(results[0].transcript.length <= 2000);
});

test.serial('a reply under a wrong message-id is not taken for the answer', async (t) => {
  const confused = override(messageRules, (base) => ({
    serialize: (message) => base.serialize(message).replace('message-id="1"><data/>', 'message-id="9"><data/>'),
  }));
  const { results } = await (await startReference(t, { overrides: [confused] })).run([reading]);
  t.like(results[0], { verdict: 'fail', findings: [{ kind: 'malformed', actual: 'message-id 9' }] });
});

test.serial('a cap on sessions below what a case needs blocks it, and later ones without waiting again', async (t) => {
  let refusals = 0;
  const two = override(sessionRules, () => ({ admits: ({ sessions }) => sessions.open.size < 2 || ++refusals < 0 }));
  const greedy = caseOf(({ open }) => open('a', 'b', 'c'));
  const counts = [];
  const { results } = await (await startReference(t, { overrides: [two] })).run([greedy, greedy, reading], {
    timeoutMs: 2000,
    onResult: () => counts.push(refusals),
  });
  t.deepEqual(
    results.map(({ verdict }) => verdict),
    ['blocked', 'blocked', 'pass'],
  );
  t.regex(results[1].message, /only 2 sessions/);
  t.is(counts[1], counts[0]);
});

test('salvage keeps names, namespaces and text', (t) => {
  const xml = salvage(
    '\u0007<r xmlns="a" xmlns="a" xmlns:p="b" p:k="&lt;"><p:d>1 < 2 &amp; &#233;<![CDATA[<&amp;]]></p:d><e/></r>\0',
  );
  t.like(xml, { ns: 'a', name: 'r', attributes: [{ ns: 'b', name: 'k', value: '<' }] });
  t.like(xml.children, [
    { ns: 'b', name: 'd', text: '1 < 2 & é<&amp;' },
    { ns: 'a', name: 'e' },
  ]);
});

test('salvage expands no entity, and gives nothing for what is no XML', (t) => {
  t.is(salvage('<!DOCTYPE r [<!ENTITY e "x">]><r>&e;</r>').text, '&e;');
  t.is(salvage('% Invalid input'), undefined);
});

test.serial('a reply that is still arriving at the timeout is no hang', async (t) => {
  const reference = await startReference(t, { overrides: [flooding('\n#1\nx')] });
  const { results } = await reference.run([reading], { timeoutMs: 2000 });
  t.is(results[0].verdict, 'blocked');
  t.regex(results[0].message, /still arriving after 2 s; --timeout/);
});
