import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { ncspec, scratchFolder } from '../support/command.ts';

async function list(t, what) {
  return JSON.parse((await ncspec(scratchFolder(t), ['list', what, '--json'])).stdout);
}

for (const what of ['cases', 'requirements', 'faults', 'variants', 'errata']) {
  test(`list ${what} prints a line, or an object with id and suite, for each`, async (t) => {
    const items = await list(t, what);
    t.true(items.length > 0 && items.every(({ id, suite }) => typeof id === 'string' && typeof suite === 'string'));
    const { stdout } = await ncspec(scratchFolder(t), ['list', what]);
    t.deepEqual(
      stdout
        .trimEnd()
        .split('\n')
        .map((line) => line.split(' ')[0]),
      items.map(({ id }) => id),
    );
  });
}

test('each requirement has cases and faults, or the reason why not', async (t) => {
  for (const { document, section, level, summary, cases, faults, excluded } of await list(t, 'requirements')) {
    t.true([document, section, summary].every(Boolean) && ['MUST', 'SHOULD', 'MAY'].includes(level));
    t.true(excluded === null ? cases.length > 0 && faults.length > 0 : cases.length === 0);
  }
});

test('fixtures writes our own modules, none under a standard name, and overwrites no changed file', async (t) => {
  const dir = scratchFolder(t);
  t.is((await ncspec(dir, ['fixtures', 'out'])).code, 0);
  t.deepEqual(readdirSync(join(dir, 'out')), ['example-users.yang', 'ncspec-test.yang']);
  t.is((await ncspec(dir, ['fixtures', 'out'])).code, 0);

  writeFileSync(join(dir, 'out', 'ncspec-test.yang'), 'mine');
  const { code, stderr } = await ncspec(dir, ['fixtures', 'out']);
  t.is(code, 2);
  t.regex(stderr, /ncspec-test.yang exists and differs/);
});
