import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import test from 'ava';
import { NCSPEC, ncspec } from '../support/command.ts';
import { startReference } from '../support/reference.ts';

const run = promisify(execFile);
const TYPIST = fileURLToPath(new URL('./support/typist.py', import.meta.url));

async function reach(t) {
  const reference = await startReference(t);
  const { port, knownHosts, identity } = reference.target.ssh;
  const args = ['run', `ssh://admin@127.0.0.1:${port}`, '--known-hosts', knownHosts, '--case', 'base/xml/prefixes'];
  return { ...reference, args, identity, knownHosts, port };
}

/** Runs ncspec on a terminal, and types `secret` at its prompt. */
async function typing(dir, args, secret) {
  const env = { ...process.env, HOME: dir, SSH_AUTH_SOCK: '', TYPED: secret };
  const { stdout } = await run('/usr/bin/python3', [TYPIST, process.execPath, NCSPEC, ...args], { cwd: dir, env });
  return JSON.parse(stdout);
}

test("a key in OpenSSH's agent logs in", async (t) => {
  const { dir, args, identity } = await reach(t);
  const env = { SSH_AUTH_SOCK: join(dir, 'agent') };
  const agent = spawn('ssh-agent', ['-D', '-a', env.SSH_AUTH_SOCK]);
  t.teardown(() => agent.kill());
  await once(agent.stdout, 'data');
  t.is((await ncspec(dir, args, env)).code, 2);

  await run('ssh-add', [identity], { env: { ...process.env, ...env } });

  t.is((await ncspec(dir, args, env)).code, 0);
});

test('a known_hosts that ssh-keygen has hashed is read', async (t) => {
  const { dir, args, identity, knownHosts } = await reach(t);
  await run('ssh-keygen', ['-H', '-f', knownHosts]);
  t.is((await ncspec(dir, [...args, '--identity', identity])).code, 0);
});

test('on a terminal a missing password is asked for once, and not shown', async (t) => {
  const { dir, args, password } = await reach(t);
  const { code, screen } = await typing(dir, args, password);
  t.is(code, 0);
  t.is(screen.split('Password of admin: ').length, 2);
  t.false(screen.includes(password));
  t.like(await typing(dir, args, 'wrong'), { code: 2 });
});

test('on a terminal the passphrase of a key is asked for; without one the run says so', async (t) => {
  const { dir, args, identity } = await reach(t);
  const locked = join(dir, 'locked.key');
  copyFileSync(identity, locked);
  await run('ssh-keygen', ['-p', '-P', '', '-N', 'open sesame', '-f', locked]);
  t.is((await typing(dir, [...args, '--identity', locked], 'open sesame')).code, 0);
  t.regex((await ncspec(dir, [...args, '--identity', locked])).stderr, /is encrypted/);
});

test("OpenSSH's client serves as a command endpoint", async (t) => {
  const { dir, identity, knownHosts, port, targetWith } = await reach(t);
  const command = [
    'ssh',
    '-F',
    'none',
    '-i',
    identity,
    '-o',
    `UserKnownHostsFile=${knownHosts}`,
    '-p',
    port,
    '-s',
    'admin@127.0.0.1',
    'netconf',
  ];
  const target = targetWith({ ssh: undefined, command, allow: 'write' });
  const { code, report } = await ncspec(dir, [
    'run',
    target,
    '--case',
    'base/close/*',
    '--case',
    '*/lifetime/released-*',
  ]);
  t.deepEqual([code, report.summary.pass], [0, 6]);
});
