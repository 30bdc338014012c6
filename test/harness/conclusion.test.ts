import test from 'ava';
import { conclude } from '../../harness/run/conclusion.ts';

const EXIT_CODES = [
  [0, ['pass', 'not-applicable', 'warn'], {}],
  [0, ['pass', 'skipped'], { allow: 'read' }],
  [1, ['pass', 'fail', 'blocked', 'error'], {}],
  [1, ['pass', 'warn'], { strict: true }],
  [3, ['pass', 'error'], {}],
  [3, ['pass', 'blocked'], {}],
  [3, ['pass', 'skipped'], {}],
  [3, ['not-applicable'], { allow: 'write' }],
  [3, ['warn'], {}],
  [3, ['pass', 'skipped'], { allow: 'write', require: ['s'] }],
];

for (const [exitCode, verdicts, options] of EXIT_CODES) {
  test(`${verdicts.join(', ')} with ${JSON.stringify(options)} exits ${exitCode}`, (t) => {
    const results = verdicts.map((verdict, index) => ({ id: `s/t/${index}`, suite: 's', verdict }));
    t.is(
      conclude({ results, options: { require: [], ...options }, staleBaseline: [], unclaimed: [], leftovers: [] })
        .exitCode,
      exitCode,
    );
  });
}
