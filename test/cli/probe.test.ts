import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { overridesFor } from '../../cli/behaviour.ts';
import { ncspec } from '../support/command.ts';
import { startReference } from '../support/reference.ts';

async function withVariant(t, ...variants) {
  return startReference(t, { overrides: overridesFor({ faults: [], variants }) });
}

for (const place of ['hello', 'modules-state', 'yang-library']) {
  test(`finds modules that are listed only in ${place}`, async (t) => {
    const { dir, targetFile } = await withVariant(t, `modules-only-in-${place}`);
    const { modules, playground } = JSON.parse((await ncspec(dir, ['probe', targetFile, '--json'])).stdout);
    t.like(
      modules.find(({ name }) => name === 'ncspec-test'),
      { revision: '2026-12-20', listedIn: [place] },
    );
    t.is(playground.list, '/playground/entries/entry');
  });
}

test('shows capabilities, documents, the playground, and what each blocked case needs', async (t) => {
  const { dir, targetWith } = await withVariant(t);
  const { code, stdout } = await ncspec(dir, ['probe', targetWith({})]);
  t.is(code, 0);
  t.regex(stdout, /capability:partial-lock:1.0/);
  t.regex(stdout, /partial-lock: RFC 5717/);
  t.regex(stdout, /\/playground\/entries\/entry, from the module ncspec-test/);
  t.regex(stdout, /add "console" to the target file.*\n +base\/lock\/denied-while-console-locks/);
});

test('--save writes a target file that works, holds no secret, and overwrites nothing', async (t) => {
  const { dir, target, password } = await withVariant(t);
  const args = [
    'probe',
    `ssh://admin@127.0.0.1:${target.ssh.port}`,
    '--known-hosts',
    'known_hosts',
    '--password-env',
    'P',
    '--save',
    'lab.yaml',
  ];
  t.is((await ncspec(dir, args, { P: password })).code, 0);
  t.false(readFileSync(join(dir, 'lab.yaml'), 'utf8').includes(password));
  t.is((await ncspec(dir, ['run', 'lab.yaml', '--case', 'base/xml/comments'], { P: password })).code, 0);
  t.regex((await ncspec(dir, args, { P: password })).stderr, /lab.yaml exists/);
});

for (const variant of ['candidate-only', 'running-only']) {
  test(`on a ${variant} device whose test module does not work, the playground binds to NACM by itself`, async (t) => {
    const { dir, targetWith, content } = await withVariant(t, variant, 'listed-but-unsupported');
    const { code, report } = await ncspec(dir, [
      'run',
      targetWith({ allow: 'write' }),
      '--case',
      'partial-lock/conflict/*',
    ]);
    t.is(code, 0);
    t.is(report.target.playground, "/nacm/rule-list[name='ncspec-playground']/rule");
    t.regex(report.notices[0], /ncspec-test is not used as the playground: .*no implementation/);
    t.is(content(), '');
  });
}
