import test from 'ava';
import { lock, marker, unlock } from '../../harness/client/requests.ts';
import { around, crash } from '../../reference-server/faults/fault.ts';
import { caseOf, must, should, startReference } from '../support/reference.ts';

const passing = caseOf(async ({ open, expect }) => expect.accepted(await (await open('a'))[0].attempt(marker())));

const VERDICTS = [
  ['an expectation that holds', 'pass', passing],
  ['a broken MUST', 'fail', caseOf(async ({ expect }) => expect.equal('x', 1, 2))],
  [
    'a broken SHOULD',
    'warn',
    caseOf(async ({ expect }) => expect.under(should).equal('x', 1, 2), { checks: [must, should] }),
  ],
  ['a refused set-up step', 'blocked', caseOf(async ({ open }) => (await open('a'))[0].perform(unlock('running')))],
  ['no expectation at all', 'error', caseOf(async () => undefined)],
  [
    'a listed requirement left unjudged',
    'error',
    caseOf(async ({ expect }) => expect.equal('x', 1, 1), { checks: [must, should] }),
  ],
  ['an exception', 'error', caseOf(async () => JSON.parse('{'))],
];

for (const [what, verdict, testCase] of VERDICTS) {
  test(`${what} is ${verdict}`, async (t) => {
    const { results } = await (await startReference(t)).run([testCase]);
    t.is(results[0].verdict, verdict);
  });
}

test('data and locks are given back after a case that throws', async (t) => {
  const reference = await startReference(t);
  await reference.run([
    caseOf(async ({ open, playground }) => {
      await playground.createEntry();
      t.regex(reference.content(), /ncspec-/);
      await (await open('a'))[0].perform(lock('running'));
      throw new Error('a bug');
    }),
  ]);
  t.is(reference.content(), '');
  t.is(reference.server.sessions.open.size, 0);
});

test('a server that dies just after a reply fails that case, which names the request', async (t) => {
  const dying = around('lock', (call, proceed) => {
    setImmediate(() => crash(call.server));
    return proceed(call);
  });
  const locking = caseOf(async ({ open, expect }) => expect.ok(await (await open('a'))[0].attempt(lock('running'))));
  const { results } = await (await startReference(t, { overrides: [dying] })).run([locking, passing]);
  t.like(results, [{ verdict: 'fail', findings: [{ kind: 'crash' }] }, { verdict: 'pass' }]);
  t.regex(results[0].message, /^after <lock> from a, /);
});

test('once the target is down, the remaining cases are blocked and name the case before', async (t) => {
  const reference = await startReference(t);
  const killing = caseOf(async ({ open }) => {
    const [session] = await open('a');
    await reference.close();
    await session.attempt(marker());
  });
  const { results } = await reference.run([killing, passing], { timeoutMs: 3000 });
  t.like(results, [{ verdict: 'fail', findings: [{ kind: 'crash' }] }, { verdict: 'blocked' }]);
  t.regex(results[1].message, /since test\/own\/case.*"restart"/);
});
