import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { InputError } from '../../protocol/text-file.ts';
import { startServer } from '../../reference-server/start/start-server.ts';
import { scratchFolder } from '../support/command.ts';
import { Client, connect } from './support/client.ts';
import { SHOP_MODULE } from './support/device.ts';
import { copy, edit, getConfig, getSchema, item, motto, outline, shop, tag, textOf } from './support/messages.ts';

async function start(t, dir, options = {}) {
  const running = await startServer({ dir, yang: [SHOP_MODULE], onBug: (bug) => t.fail(String(bug)), ...options });
  t.teardown(() => running.close());
  return running;
}

const login = async (t, dir, options) => Client.open((await start(t, dir, options)).target);
const read = (dir, name) => readFileSync(join(dir, name), 'utf8');

function write(dir, name, content) {
  writeFileSync(join(dir, name), content);
  return join(dir, name);
}

test('each user logs in with its own key or password, and no other', async (t) => {
  const dir = scratchFolder(t);
  const { target } = await start(t, dir);
  const secrets = (user) => [
    { privateKey: read(dir, `${user}.key`) },
    { password: read(dir, `${user}.password`).trim() },
  ];
  for (const user of ['admin', 'guest']) {
    for (const secret of secrets(user))
      t.is(await (await Client.open(target, { user, ...secret })).ask(getConfig()), '');
  }
  const strangers = secrets('admin').map((secret) => ({ ...secret, user: 'nobody' }));
  for (const wrong of [...secrets('guest'), { password: '' }, ...strangers]) {
    t.like(await t.throwsAsync(connect(target, wrong)), { stage: 'login' });
  }
  t.like(await t.throwsAsync(connect(target, { subsystem: 'sftp' })), { stage: 'service' });
});

test('a restart keeps the secrets and startup, and loses what was not saved', async (t) => {
  const dir = scratchFolder(t);
  const names = ['host.key', 'admin.key', 'guest.key', 'admin.password', 'guest.password'];
  const first = await start(t, dir);
  const secrets = names.map((name) => read(dir, name));
  const saved = shop(`${item('a', { colour: 's:red' })}<motto> é&#13;\n</motto><tag>y</tag><tag>x</tag>`);
  await (await Client.open(first.target)).must(edit(saved), copy('running', 'startup'), edit(motto('unsaved')));
  await first.close();

  t.is(await (await login(t, dir)).ask(getConfig()), 'shop(item(colour=red name=a) motto= é\r\n tag=y tag=x)');
  t.deepEqual(
    names.map((name) => read(dir, name)),
    secrets,
  );
  if (process.platform !== 'win32')
    for (const name of [...names, 'startup.xml']) t.is(statSync(join(dir, name)).mode & 0o077, 0);
});

test('a failed save leaves the old startup, on disk and in the server', async (t) => {
  const dir = scratchFolder(t);
  const session = await login(t, dir);
  await session.must(copy(tag('config', motto('old')), 'startup'));
  const [before, files] = [read(dir, 'startup.xml'), readdirSync(dir)];
  // A folder in the place of the draft stops root too, as permissions would not.
  const draft = join(dir, `startup.xml.${process.pid}.tmp`);
  mkdirSync(draft);

  t.is(await session.ask(copy('running', 'startup')), 'operation-failed');
  t.is(await session.ask(getConfig('startup')), 'shop(motto=old)');
  t.is(read(dir, 'startup.xml'), before);
  rmSync(draft, { recursive: true });
  t.is(await session.ask(copy('running', 'startup')), 'ok');
  t.deepEqual(readdirSync(dir), files);
});

for (const [encoding, encode] of Object.entries({
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
})) {
  test(`modules, data and startup are read as ${encoding} with a byte-order mark and CRLF`, async (t) => {
    const dir = scratchFolder(t);
    const file = (name, text) => write(dir, name, encode(`\uFEFF${text.replaceAll('\n', '\r\n')}`));
    file('startup.xml', `<?xml version="1.0" encoding="${encoding}"?>\n${motto('é')}\n`);
    const options = {
      yang: [file('shop.yang', readFileSync(SHOP_MODULE, 'utf8'))],
      data: [file('data.xml', shop('\n<tag>ü</tag>\n'))],
    };
    t.is(await (await login(t, dir, options)).ask(getConfig()), 'shop(motto=é tag=ü)');
  });
}

const module = (name, body) =>
  `module ${name} { yang-version 1.1; namespace "urn:example:${name}"; prefix ${name};\n${body} }`;

for (const [title, name, content, message] of [
  ['missing data', 'data.xml', undefined, /data\.xml: no such file/],
  ['malformed data', 'data.xml', '<shop>\n<a></shop>', /data\.xml is not well-formed.*line 2/],
  ['data of no module', 'data.xml', '<a xmlns="urn:example:none"/>', /data\.xml.*urn:example:none.*--yang/],
  ['data with a bad value', 'data.xml', shop('<floors>x</floors>'), /data\.xml.*floors/],
  ['data that breaks a constraint', 'data.xml', shop('<alarm/>'), /data\.xml.*phone/],
  ['data in Latin-1', 'data.xml', Buffer.from(motto('é'), 'latin1'), /data\.xml:1.*UTF-8/],
  ['a missing module', 'm.yang', undefined, /m\.yang.*no such file/],
  ['a broken module', 'm.yang', module('m', 'leaf a { type none; }'), /m\.yang:2.*none/],
  ['a missing import', 'm.yang', module('m', 'import absent { prefix a; }'), /m\.yang:2.*absent/],
  ['a module that needs data', 'm.yang', module('m', 'leaf a { type string; mandatory true; }'), /--data/],
  ['an empty startup', 'startup.xml', '', /startup\.xml is not well-formed/],
  ['a startup with state', 'startup.xml', shop(item('a', { stock: 1 })), /startup\.xml.*stock/],
  ['a broken key', 'host.key', 'none', /host\.key is no usable key/],
  ['a folder of a later format', 'format', '2', /format says "2"/],
]) {
  test(`${title} stops the start with a clear error`, async (t) => {
    const dir = scratchFolder(t);
    const file = content === undefined ? join(dir, name) : write(dir, name, content);
    const options = { 'data.xml': { data: [file] }, 'm.yang': { yang: [file] } }[name];
    await t.throwsAsync(start(t, dir, options), { instanceOf: InputError, message });
    if (content !== undefined) t.deepEqual(readFileSync(file), Buffer.from(content));
  });
}

test('a port in use is named', async (t) => {
  const { port } = (await start(t, scratchFolder(t))).target.ssh;
  await t.throwsAsync(start(t, scratchFolder(t), { port }), {
    message: new RegExp(`cannot listen on 127.0.0.1:${port}`),
  });
});

test('get-schema serves each revision in use, and asks which one is meant (RFC 6022 §3.1)', async (t) => {
  const dir = scratchFolder(t);
  const revision = (date) => module('t', `revision ${date}; typedef word { type string; }`);
  const yang = [
    write(dir, 't@2020-01-01.yang', revision('2020-01-01')),
    write(dir, 't@2021-01-01.yang', revision('2021-01-01')),
    write(dir, 'm.yang', module('m', 'import t { prefix t; revision-date 2020-01-01; } leaf a { type t:word; }')),
  ];
  const session = await login(t, dir, { yang });
  for (const version of ['2020-01-01', '2021-01-01']) {
    t.is(textOf(await session.call(getSchema({ identifier: 't', version })), 'data'), revision(version));
  }
  const reply = await session.call(getSchema({ identifier: 't' }));
  t.deepEqual([outline(reply), textOf(reply, 'error-app-tag')], ['operation-failed', 'data-not-unique']);
});
