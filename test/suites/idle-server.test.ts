import test from 'ava';
import { selectCases } from '../../harness/run/selection.ts';
import { around } from '../../reference-server/faults/fault.ts';
import { suites } from '../../suites/index.ts';
import { startReference } from '../support/reference.ts';

test('a server that answers ok to lock, unlock and kill, and does nothing, passes no case on their effect', async (t) => {
  const overrides = ['lock', 'unlock', 'kill-session'].map((operation) => around(operation, () => []));
  const reference = await startReference(t, { overrides });

  const { results } = await reference.run(selectCases(suites, ['base/unlock/*', 'base/kill/*']), { timeoutMs: 2000 });

  t.true(results.length > 0);
  t.deepEqual(
    results.filter(({ verdict }) => verdict === 'pass').map(({ id }) => id),
    [],
  );
});
