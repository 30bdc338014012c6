import { readFileSync } from 'node:fs';
import test from 'ava';
import { suiteOf } from '../../harness/case.ts';
import { faults } from '../../reference-server/faults/index.ts';
import { variants } from '../../reference-server/variants/index.ts';
import { suites } from '../../suites/index.ts';

const ids = {
  case: suites.flatMap(({ cases }) => cases),
  requirement: suites.flatMap(({ requirements }) => requirements),
  fault: faults,
  variant: variants,
};
const lines = Object.entries(ids).flatMap(([kind, items]) => items.map(({ id }) => `${kind} ${id}`));

test('ids are unique and readable', (t) => {
  t.is(new Set(lines).size, lines.length);
  t.deepEqual(
    lines.filter((line) => !/^[a-z]+ [a-z0-9.-]+(\/[a-z0-9.-]+){0,2}$/.test(line)),
    [],
  );
});

test("a case's id begins with its suite", (t) => {
  for (const { name, cases } of suites) t.deepEqual([...new Set(cases.map(suiteOf))], [name]);
});

test('ids.txt holds exactly the ids there are: add new ones to it, and never take one out', (t) => {
  const recorded = readFileSync(new URL('./ids.txt', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  t.deepEqual(lines.toSorted(), recorded);
});
