import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { startServer } from '../../../reference-server/start/start-server.ts';
import { Client } from './client.ts';
import { copy, get, getConfig, kill, tag, textsOf, xpath } from './messages.ts';

export const supportFile = (name) => fileURLToPath(new URL(name, import.meta.url));
export const SHOP_MODULE = supportFile('example-shop.yang');

/** Asks until the answer is the wanted one, for what the server does in its own time. */
export async function eventually(ask, wanted) {
  const deadline = Date.now() + 60_000;
  for (;;) {
    const answer = await ask();
    if (answer === wanted || Date.now() > deadline) return answer;
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

/** One server for a file of serial tests. Each begins with `seed` in every datastore, and `admin` as the only session. */
export function sharedDevice(seed, options = {}) {
  const dir = mkdtempSync(join(tmpdir(), 'ncspec-test-'));
  const bugs = [];
  const device = {
    open: (settings) => Client.open(device.target, settings),
    content: (datastore) => device.admin.ask(getConfig(datastore)),
  };
  let running: Awaited<ReturnType<typeof startServer>>;

  test.before(async () => {
    running = await startServer({ dir, yang: [SHOP_MODULE], ...options, onBug: (bug) => bugs.push(bug) });
    device.target = running.target;
    device.admin = await device.open();
  });
  test.beforeEach(() =>
    device.admin.must('<discard-changes/>', copy(tag('config', seed), 'running'), copy('running', 'startup')),
  );
  test.afterEach.always(async (t) => {
    const { admin } = device;
    const sessions = textsOf(await admin.call(get(xpath('/ncm:netconf-state/ncm:sessions'))), 'session-id');
    for (const id of sessions) if (id !== admin.id) await admin.call(kill(id));
    t.deepEqual(bugs.splice(0), []);
  });
  test.after.always(async () => {
    await running?.close();
    rmSync(dir, { recursive: true, force: true });
  });
  return device;
}
