import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { packageFile } from '../../../protocol/package-files.ts';

const PEER = fileURLToPath(new URL('./netconfd-peer', import.meta.url));
const run = promisify(execFile);

/** Denies guest the partial-lock operation, so that it is the restricted user that the suite asks for. */
export const STARTUP = fileURLToPath(new URL('./netconfd-startup.xml', import.meta.url));
export const FIXTURES = ['ncspec-test.yang', 'example-users.yang'].map((name) => packageFile('vectors', 'yang', name));

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts a netconfd of the test's own. `environment` holds the options of netconfd-peer. */
export async function startNetconfd(t, environment, modules = FIXTURES) {
  const dir = mkdtempSync(join(tmpdir(), 'ncspec-netconfd-'));
  // The daemons run as nobody, who must be able to get there.
  chmodSync(dir, 0o755);
  const home = join(dir, 'peer');
  const port = await freePort();
  const start = [
    'env',
    ...Object.entries(environment).map((pair) => pair.join('=')),
    PEER,
    'start',
    home,
    String(port),
    ...modules,
  ];
  t.teardown(async () => {
    await run(PEER, ['stop', home]);
    rmSync(dir, { recursive: true });
  });
  await run(start[0], start.slice(1));

  const identity = join(home, 'client_key');
  const ssh = { host: '127.0.0.1', port, user: 'admin', identity, knownHosts: join(home, 'known_hosts') };
  return {
    dir,
    /** All that a target file can say about it. */
    everything: {
      restricted: { user: 'guest', identity, mayNotLock: true },
      console: 'none',
      optIn: ['replace-configuration'],
      restart: ['sh', '-c', '"$0" stop "$1"; shift; "$@"', PEER, home, ...start],
    },
    targetWith(settings) {
      const file = join(dir, 'target.json');
      writeFileSync(file, JSON.stringify({ ssh, ...settings }));
      return file;
    },
  };
}

/** The failed cases, grouped by the requirement blamed or by the kind of failure. */
export function violationsIn({ results }) {
  const groups = {};
  for (const { id, findings } of results) {
    for (const { requirement, kind } of findings)
      groups[requirement ?? kind] = [...(groups[requirement ?? kind] ?? []), id.replace(/^[^/]+\//, '')];
  }
  return sorted(groups);
}

export function sorted(groups) {
  return Object.fromEntries(Object.entries(groups).map(([key, ids]) => [key, ids.toSorted()]));
}
