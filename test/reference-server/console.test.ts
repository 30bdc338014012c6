import { createInterface } from 'node:readline';
import test from 'ava';
import { connect } from './support/client.ts';
import { eventually, sharedDevice } from './support/device.ts';
import { edit, lock, motto, outline, SHOP, textOf } from './support/messages.ts';

const device = sharedDevice(motto('old'));
const OLD = 'shop(motto=old)';
const MOTTO = '/s:shop/s:motto';
const lineOf = (command) =>
  `${typeof command === 'string' ? command : JSON.stringify({ namespaces: { s: SHOP }, ...command })}\n`;

async function openChannel(t, user = 'admin') {
  const channel = await connect(device.target, { user, subsystem: device.target.console.sshSubsystem });
  t.teardown(() => channel.abort());
  return channel;
}

async function openConsole(t, user = 'admin') {
  const channel = await openChannel(t, user);
  const lines = createInterface({ input: channel.stream })[Symbol.asyncIterator]();
  const run = async (command) => {
    channel.stream.write(lineOf(command));
    const { ok, message } = JSON.parse((await lines.next()).value);
    return ok ? 'ok' : message;
  };
  return { channel, run };
}

test.serial('set and delete change running', async (t) => {
  const { run } = await openConsole(t);
  t.is(await run({ do: 'set', path: "/s:shop/s:item[s:name='a']/s:colour", value: 's:red' }), 'ok');
  t.is(await run({ do: 'set', path: "/example-shop:shop/example-shop:tag[.='x']" }), 'ok');
  t.is(await run({ do: 'delete', path: MOTTO }), 'ok');
  t.is(await device.content(), 'shop(item(colour=red name=a) tag=x)');
});

test.serial('a bad command is explained and changes nothing', async (t) => {
  const { run } = await openConsole(t);
  for (const [command, explanation] of [
    ['set motto', /looks like/],
    [{ do: 'constructor' }, /one of set, delete, lock, unlock/],
    [{ do: 'set' }, /^invalid-value/],
    [{ do: 'delete', path: '/' }, /^invalid-value/],
    [{ do: 'set', path: '/s:shop/s:tag[1]', value: 'x' }, /^invalid-value/],
    [{ do: 'set', path: '/s:shop/s:roof' }, /^unknown-element/],
    [{ do: 'set', path: '/s:shop/s:floors', value: 'many' }, /^invalid-value/],
    [{ do: 'set', path: MOTTO, value: '\u0000' }, /^invalid-value/],
    [{ do: 'set', path: '/s:shop/s:alarm' }, /mandatory phone/],
    [{ do: 'delete', path: '/s:shop/s:cash' }, /^data-missing/],
  ]) {
    t.regex(await run(command), explanation, lineOf(command));
  }
  t.is(await device.content(), OLD);
});

test.serial('the console obeys access control and locks', async (t) => {
  const command = { do: 'set', path: MOTTO, value: 'new' };
  t.regex(await (await openConsole(t, 'guest')).run(command), /^access-denied/);
  await (await device.open()).must(lock('running'));
  t.regex(await (await openConsole(t)).run(command), /^in-use/);
  t.is(await device.content(), OLD);
});

test.serial('its lock is held by session 0, until unlock or its end', async (t) => {
  const { run, channel } = await openConsole(t);
  const write = (text) => device.admin.ask(edit(motto(text)));
  await run({ do: 'lock', path: MOTTO });
  const denial = await device.admin.call(lock('running'));
  t.deepEqual([outline(denial), textOf(denial, 'session-id'), await write('a')], ['lock-denied', '0', 'in-use']);
  await run({ do: 'unlock' });
  t.is(await write('a'), 'ok');
  t.is(await run({ do: 'lock', path: MOTTO }), 'ok');
  channel.abort();
  t.is(await eventually(() => write('b'), 'ok'), 'ok');
});

test.serial('an endless line ends that console alone', async (t) => {
  const channel = await openChannel(t);
  channel.stream.resume().write('x'.repeat(1_200_000));
  await channel.closed;
  t.is(await device.content(), OLD);
});

test.serial('a console that never reads is held back, and goes on once it does', async (t) => {
  const { stream } = await openChannel(t);
  // Each answer repeats the long name, so these fill the SSH window and the buffers at both ends.
  stream.write(lineOf({ do: 'set', path: `/s:${'x'.repeat(100_000)}` }).repeat(90));
  stream.write(lineOf({ do: 'set', path: MOTTO, value: 'new' }));
  for (let turn = 0; turn < 200; turn++) await device.content();
  t.is(await device.content(), OLD);
  stream.resume();
  t.is(await eventually(device.content, 'shop(motto=new)'), 'shop(motto=new)');
});
