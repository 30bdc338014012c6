import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import test from 'ava';
import { SHOP_MODULE } from '../reference-server/support/device.ts';
import { serve } from '../reference-server/support/serve.ts';

const SCRIPT = fileURLToPath(new URL('ncclient-session.py', import.meta.url));

function ncclient({ dir, target: { ssh } }, secret) {
  const hostKey = readFileSync(ssh.knownHosts, 'utf8').trim().split(' ')[2];
  const login = { host: ssh.host, port: ssh.port, username: ssh.user, hostkey_b64: hostKey, ...secret };
  return promisify(execFile)('/usr/bin/python3', [SCRIPT, JSON.stringify(login)], {
    env: { ...process.env, HOME: dir },
  });
}

for (const [method, secretOf] of Object.entries({
  key: ({ target }) => ({ key_filename: target.ssh.identity }),
  password: ({ dir }) => ({ password: readFileSync(join(dir, 'admin.password'), 'utf8').trim() }),
})) {
  test(`ncclient logs in by ${method}, edits, commits, locks and fetches a schema`, async (t) => {
    const server = await serve(t, '--yang', SHOP_MODULE);
    const { stdout } = await ncclient(server, secretOf(server));
    t.deepEqual(JSON.parse(stdout), {
      underLock: 'in-use',
      beforeCommit: null,
      bySubtree: 'café',
      byXpath: 'café',
      underPartialLock: 'in-use',
      afterUnlock: 'ok',
      schema: readFileSync(SHOP_MODULE, 'utf8'),
    });
  });
}

test('ncclient is refused with a wrong password', async (t) => {
  await t.throwsAsync(ncclient(await serve(t), { password: 'wrong' }), { message: /AuthenticationError/ });
});
