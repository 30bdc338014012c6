import test from 'ava';
import { BASE_1_0, BASE_1_1, NETCONF_NS } from '../../protocol/netconf/names.ts';
import { frame } from '../../protocol/transport/framing.ts';
import { eventually, sharedDevice } from './support/device.ts';
import {
  edit,
  get,
  getConfig,
  hello,
  kill,
  lock,
  motto,
  outline,
  partialLock,
  rpc,
  tag,
  textOf,
  xpath,
} from './support/messages.ts';

const device = sharedDevice(motto('old'));
const OLD = 'shop(motto=old)';
const WRITE = edit(motto('new'));
const envelope = (attributes, content) => tag(`rpc xmlns="${NETCONF_NS}" ${attributes}`, content);
const chunked = (bytes) => Buffer.concat([Buffer.from(`\n#${bytes.length}\n`), bytes, Buffer.from('\n##\n')]);
const statistic = async (name) => Number(textOf(await device.admin.call(get(xpath('//ncm:statistics'))), name));

// RFC 6241 §8.1.
test.serial('the hello has both base versions and a session-id of its own', async (t) => {
  const session = await device.open();
  t.true([BASE_1_0, BASE_1_1].every((uri) => session.capabilities.includes(uri)));
  t.regex(session.id, /^[1-9]\d*$/);
  t.not(session.id, device.admin.id);
});

for (const capabilities of [[BASE_1_0], [BASE_1_1], [`${BASE_1_1}?a=b`, 'urn:example:unknown']]) {
  test.serial(`a client with ${capabilities} is served`, async (t) => {
    t.is(await (await device.open({ greeting: hello(capabilities) })).ask(getConfig()), OLD);
  });
}

for (const [title, greeting] of [
  ['a session-id', hello([BASE_1_0], '<session-id>4</session-id>')],
  ['no common version', hello(['urn:ietf:params:netconf:base:2.0'])],
  ['a request in its place', rpc(WRITE)],
  ['malformed XML', '<hello>'],
]) {
  test.serial(`a hello with ${title} ends the session, and is counted`, async (t) => {
    const before = await statistic('in-bad-hellos');
    t.is(await (await device.open({ greeting })).receive(), undefined);
    t.is(await statistic('in-bad-hellos'), before + 1);
    t.is(await device.content(), OLD);
  });
}

// RFC 6241 §4.
test.serial('the reply carries every attribute of the request', async (t) => {
  device.admin.send(envelope('message-id="a &amp; b" xmlns:x="urn:example:x" x:trace="7"', getConfig()));
  t.deepEqual((await device.admin.receive()).attributes, [
    { ns: '', name: 'message-id', value: 'a & b' },
    { ns: 'urn:example:x', name: 'trace', value: '7' },
  ]);
});

test.serial('pipelined requests are answered in order, and none after close-session', async (t) => {
  const session = await device.open();
  const requests = [...Array.from({ length: 50 }, (_, index) => edit(motto(index))), '<close-session/>', WRITE];
  session.write(Buffer.concat(requests.map((request, id) => frame(rpc(request, id), 'chunked', 100))));
  for (let id = 0; id <= 50; id++) t.is((await session.receive()).attributes[0].value, String(id));
  t.is(await session.receive(), undefined);
  t.is(await device.content(), 'shop(motto=49)');
});

const RUNAWAY = `//*[${'ancestor::node()/descendant::node()['.repeat(20)}false()${']'.repeat(21)}`;

for (const [title, message, expected] of [
  ['no message-id', envelope('', WRITE), 'missing-attribute'],
  ['an unknown operation', rpc('<reboot/>'), 'operation-not-supported'],
  ['two operations', rpc(WRITE + WRITE), 'unknown-element'],
  ['an unknown parameter', rpc(get('<colour/>')), 'unknown-element'],
  ['a missing parameter', rpc('<get-config/>'), 'missing-element'],
  ['a second hello', hello([BASE_1_1]), 'unknown-element'],
  ['malformed XML', rpc(WRITE).slice(0, -1), 'malformed-message'],
  ['invalid UTF-8', Buffer.from(rpc(edit(motto('é'))), 'latin1'), 'malformed-message'],
  ['a doctype', `<!DOCTYPE rpc [<!ENTITY e "new">]>${rpc(edit(motto('&e;')))}`, 'malformed-message'],
  ['deeply nested XML', rpc(get(tag('filter', '<a>'.repeat(20_000) + '</a>'.repeat(20_000)))), 'malformed-message'],
  ['deeply nested XPath', rpc(get(xpath(`${'('.repeat(20_000)}/${')'.repeat(20_000)}`))), 'resource-denied'],
  ['a runaway filter', rpc(getConfig('running', xpath(RUNAWAY))), 'resource-denied'],
  ['a runaway select', rpc(partialLock(RUNAWAY)), 'resource-denied'],
]) {
  test.serial(`${title} is refused, and the session goes on`, async (t) => {
    device.admin.write(chunked(Buffer.from(message)));
    t.is(outline(await device.admin.receive()), expected);
    t.is(await device.content(), OLD);
  });
}

test.serial('a client of base 1.0 is never told malformed-message', async (t) => {
  const session = await device.open({ greeting: hello([BASE_1_0]) });
  t.is(await session.ask('<get>'), 'operation-failed');
});

// RFC 6242 §4.2.
for (const bytes of ['\n#0\n', '\n#01\nx', '\n#4294967296\n', '\n##\n', '\n#1\nxy', '<rpc/>]]>]]>']) {
  test.serial(`the framing ${JSON.stringify(bytes)} ends that session alone`, async (t) => {
    const session = await device.open();
    await session.must(lock('candidate'));
    session.write(bytes);
    t.is(await session.receive(), undefined);
    t.is(await device.admin.ask('<discard-changes/>'), 'ok');
  });
}

test.serial('a client that vanishes mid-message changes nothing, and counts as dropped', async (t) => {
  const before = await statistic('dropped-sessions');
  const session = await device.open();
  await new Promise((sent) => session.channel.stream.write(frame(rpc(WRITE), 'chunked').subarray(0, -2), sent));
  await device.content();
  session.channel.abort();
  t.is(await eventually(() => statistic('dropped-sessions'), before + 1), before + 1);
  t.is(await device.content(), OLD);
});

test.serial('a client that never reads is held back, while others are served', async (t) => {
  const deaf = await device.open();
  await deaf.must(edit(motto('x'.repeat(500_000))), lock('candidate'));
  const received = async () =>
    Number(textOf(await device.admin.call(get(xpath(`//ncm:session[ncm:session-id=${deaf.id}]`))), 'in-rpcs'));
  deaf.write(Buffer.concat(Array(40).fill(frame(rpc(getConfig()), 'chunked'))));

  // Each question gives the other session a turn, so without a brake all its requests would be taken.
  for (let turn = 0; turn < 50; turn++) await received();
  t.true((await received()) < 20);
  t.is(await device.admin.ask(kill(deaf.id)), 'ok');
  t.is(await device.admin.ask('<discard-changes/>'), 'ok');
});

// RFC 6022 §2.1.4, §2.1.5.
test.serial('a session is listed with its counters, and an orderly end is no drop', async (t) => {
  const [started, dropped] = [await statistic('in-sessions'), await statistic('dropped-sessions')];
  const [session, victim] = [await device.open({ user: 'guest' }), await device.open()];
  for (const request of [getConfig(), WRITE, '<get>']) await session.call(request);

  const state = await device.admin.ask(
    get(xpath(`//ncm:session[ncm:session-id=${session.id}]/*[not(self::ncm:login-time)]`)),
  );
  const counters = 'in-bad-rpcs=1 in-rpcs=2 out-notifications=0 out-rpc-errors=2';
  t.is(
    state,
    `netconf-state(sessions(session(${counters} session-id=${session.id} source-host=127.0.0.1 transport=netconf-ssh username=guest)))`,
  );
  await session.must('<close-session/>');
  await device.admin.must(kill(victim.id));
  t.deepEqual([await statistic('in-sessions'), await statistic('dropped-sessions')], [started + 2, dropped]);
});
