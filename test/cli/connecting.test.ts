import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import ssh2 from 'ssh2';
import { overridesFor } from '../../cli/behaviour.ts';
import { override } from '../../reference-server/core/rulebook.ts';
import { sessionRules } from '../../reference-server/netconf/session.ts';
import { ncspec, scratchFolder } from '../support/command.ts';
import { startReference } from '../support/reference.ts';

const ONE_CASE = ['--case', 'base/hello/session-ids'];

async function reach(t, variant = undefined, options = {}) {
  const overrides = overridesFor({ faults: [], variants: variant ? [variant] : [] });
  const reference = await startReference(t, { overrides, ...options });
  const { host, port, knownHosts } = reference.target.ssh;
  const url = `ssh://admin@${host.includes(':') ? `[${host}]` : host}:${port}`;
  return {
    ...reference,
    url,
    knownHosts,
    key: ['--identity', join(reference.dir, 'admin.key')],
    run: (args, env = {}) =>
      ncspec(reference.dir, ['run', url, ...ONE_CASE, '--known-hosts', knownHosts, ...args], env),
  };
}

function couldNotRun(t, { code, stdout, stderr }, cause) {
  t.deepEqual([code, stdout, stderr.trimEnd().split('\n').length], [2, '', 1]);
  t.regex(stderr, cause);
}

async function listening(t, onSocket) {
  const server = createServer(onSocket).listen(0, '127.0.0.1');
  await once(server, 'listening');
  t.teardown(() => server.close());
  return { server, url: `ssh://admin@127.0.0.1:${server.address().port}` };
}

for (const variant of [undefined, 'keyboard-interactive-only']) {
  test(`${variant ?? 'password'} login: the right password gets in, and a wrong one exits 2`, async (t) => {
    const { run, password } = await reach(t, variant);
    t.is((await run(['--password-env', 'P'], { P: password })).code, 0);
    couldNotRun(t, await run(['--password-env', 'P'], { P: 'wrong' }), /the login of user "admin" was refused/);
  });
}

test('a secret that is missing without a terminal exits 2, and says how to give it', async (t) => {
  const { run } = await reach(t);
  couldNotRun(t, await run([]), /--identity FILE, or a password with --password-env/);
  couldNotRun(t, await run(['--password-env', 'NCSPEC_UNSET']), /--password-env: .*NCSPEC_UNSET is not set/);
});

test("without flags, the user's own key and known_hosts are used", async (t) => {
  const { dir, url, knownHosts } = await reach(t);
  mkdirSync(join(dir, '.ssh'));
  copyFileSync(join(dir, 'admin.key'), join(dir, '.ssh', 'id_ecdsa'));
  copyFileSync(knownHosts, join(dir, '.ssh', 'known_hosts'));
  t.is((await ncspec(dir, ['run', url, ...ONE_CASE], { SSH_AUTH_SOCK: join(dir, 'no-agent') })).code, 0);
});

test('an unknown host key is refused with its fingerprint, and the way given accepts it', async (t) => {
  const { dir, url, key } = await reach(t);
  const refused = await ncspec(dir, ['run', url, ...ONE_CASE, ...key]);
  couldNotRun(t, refused, /the host key SHA256:\S{43} is not in /);
  const accepting = /--host-key SHA256:[^,\s]+/.exec(refused.stderr)[0].split(' ');
  t.is((await ncspec(dir, ['run', url, ...ONE_CASE, ...key, ...accepting])).code, 0);
  couldNotRun(t, await ncspec(dir, ['run', url, ...key, '--host-key', `SHA256:${'A'.repeat(43)}`]), /has changed/);
});

test('known_hosts: hashed and wildcard entries match; a changed, revoked or negated one is refused', async (t) => {
  const { run, key, knownHosts } = await reach(t);
  const [name, ...ours] = readFileSync(knownHosts, 'utf8').trim().split(' ');
  const other = ssh2.utils.generateKeyPairSync('ecdsa', { bits: 256 }).public;
  const salt = Buffer.alloc(20, 7);
  const hashed = `|1|${salt.toString('base64')}|${createHmac('sha1', salt).update(name).digest('base64')}`;
  const withEntries = (...lines) => {
    writeFileSync(knownHosts, `# a comment\r\n${lines.join('\r\n')}\r\n`);
    return run(key);
  };
  t.is((await withEntries(`${hashed} ${ours.join(' ')}`)).code, 0);
  t.is((await withEntries(`${name} ${other}`, `other,[127.0.0.?]:* ${ours.join(' ')}`)).code, 0);
  couldNotRun(t, await withEntries(`${name} ${other}`), /the host key has changed: it is SHA256:.*known_hosts:2/);
  couldNotRun(t, await withEntries(`${name} ${ours.join(' ')}`, `@revoked * ${ours.join(' ')}`), /revoked/);
  couldNotRun(t, await withEntries(`*,!${name} ${ours.join(' ')}`), /is not in/);
});

test('SHA-1 key exchange is used on request only', async (t) => {
  const { run, key } = await reach(t, 'sha1-key-exchange-only');
  couldNotRun(t, await run(key), /no matching key exchange.*--legacy-algorithms/);
  t.is((await run([...key, '--legacy-algorithms'])).code, 0);
});

const hasIpv6 = Object.values(networkInterfaces())
  .flat()
  .some(({ address }) => address === '::1');

(hasIpv6 ? test : test.skip)('an IPv6 address works', async (t) => {
  const { run, key } = await reach(t, undefined, { host: '::1' });
  t.regex((await run(key)).report.target.endpoint, /^ssh:\/\/admin@\[::1\]:\d+$/);
});

test('a closed port exits 2', async (t) => {
  const { server, url } = await listening(t, () => undefined);
  await new Promise((resolve) => server.close(resolve));
  couldNotRun(t, await ncspec(scratchFolder(t), ['run', url]), /nothing listens on that port/);
});

test('a peer that never speaks exits 2', async (t) => {
  const { url } = await listening(t, (socket) => socket.on('error', () => undefined).resume());
  couldNotRun(t, await ncspec(scratchFolder(t), ['run', url, '--timeout', '1s']), /no SSH session within 1 s/);
});

test('a peer that logs us in and sends no hello exits 2', async (t) => {
  const mute = override(sessionRules, () => ({ admits: (_server, { stream }) => stream.cork() ?? true }));
  const { run, key } = await reach(t, undefined, { overrides: [mute] });
  couldNotRun(t, await run([...key, '--timeout', '4s']), /expected a <hello>; got none within 4 s/);
});

for (const [url, cause] of [
  ['ssh://admin:hunter2@127.0.0.1:1', /--password-env/],
  ['ssh://127.0.0.1:1', /needs a user/],
  ['ssh://admin@::1', /\[brackets\]/],
  ['telnet://admin@127.0.0.1:1', /use ssh:\/\//],
  ['admin@127.0.0.1', /a URL such as ssh:\/\//],
]) {
  test(`the target ${url} exits 2`, async (t) => {
    const ended = await ncspec(scratchFolder(t), ['run', url]);
    couldNotRun(t, ended, cause);
    t.notRegex(ended.stderr, /hunter2/);
  });
}

test('a command endpoint runs one process a session', async (t) => {
  const { dir, targetFile, targetWith, content } = await reach(t);
  const bridge = fileURLToPath(new URL('../support/stdio-bridge.mjs', import.meta.url));
  const target = targetWith({ ssh: undefined, command: [process.execPath, bridge, targetFile], allow: 'write' });
  const { code, report } = await ncspec(dir, ['run', target, '--case', '*/conflict/same-entry']);
  t.deepEqual([code, report.summary.pass, content()], [0, 1, '']);
});

test("a command that cannot start, or ends at once, exits 2 with the program's own words", async (t) => {
  const { dir, targetWith } = await reach(t);
  const run = (...command) => ncspec(dir, ['run', targetWith({ ssh: undefined, command })]);
  couldNotRun(t, await run('./no-such-server'), /cannot start .\/no-such-server: no such file/);
  couldNotRun(t, await run(process.execPath, '-e', 'console.error("no licence")'), /said: no licence/);
});
