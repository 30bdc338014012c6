import test from 'ava';
import fc from 'fast-check';
import { KeyedList } from '../../../protocol/data/keyed-list.ts';

type Model = [string, number][];

const numbered = (count: number): Model => Array.from({ length: count }, (_, index) => [`k${index}`, index]);

const operations = fc.array(
  fc.record({
    kind: fc.constantFrom('set', 'insert', 'delete'),
    key: fc.nat(1300),
    position: fc.nat(1300),
    // Bursts at one spot make pages split and vanish.
    times: fc.constantFrom(1, 1, 1, 70, 600),
  }),
  { maxLength: 8 },
);

test('a list behaves as an array does, and compares with its earlier version', (t) => {
  const property = fc.property(fc.constantFrom(0, 5, 32, 1024, 1100), operations, (size, steps) => {
    const original = KeyedList.from(numbered(size));
    const model = numbered(size);
    let list = original;
    for (const { kind, key: first, position, times } of steps) {
      for (let count = 0; count < times; count++) {
        const key = `k${first + count}`;
        const at = model.findIndex(([other]) => other === key);
        if (at >= 0) model.splice(at, 1);
        if (kind === 'set') model.splice(at < 0 ? model.length : at, 0, [key, -position - 1]);
        if (kind === 'insert') model.splice(position, 0, [key, first + count]);
        if (kind === 'delete') list = list.delete(key);
        else list = kind === 'set' ? list.set(key, -position - 1) : list.insertAt(position, key, first + count);
      }
    }

    t.is(JSON.stringify([...list.entries()]), JSON.stringify(model));
    t.is(JSON.stringify([...list.entries(37)]), JSON.stringify(model.slice(37)));
    t.is(list.size, model.length);
    t.true(
      model.every(([key, value], at) => list.get(key) === value && list.at(at) === value && list.indexOf(key) === at),
    );
    t.is(JSON.stringify([...original.entries()]), JSON.stringify(numbered(size)));

    const { differences, runs } = original.compare(list);
    const [before, after] = [new Map(numbered(size)), new Map(model)];
    const deleted = [...before.keys()].filter((key) => !after.has(key));
    const written = [...after.keys()].filter((key) => before.get(key) !== after.get(key));
    const expected = [...deleted, ...written].map((key) => ({ key, before: before.get(key), after: after.get(key) }));
    t.is(JSON.stringify(differences), JSON.stringify(expected));
    t.false(deleted.some((key) => list.has(key)));
    const covered = runs.flatMap((run) =>
      Array.from({ length: run.length }, (_, n) => `k${run.before + n}@${run.after + n}`),
    );
    t.is(covered.join(), model.flatMap(([key], at) => (before.has(key) ? `${key}@${at}` : [])).join());
  });
  fc.assert(property, { seed: 1, numRuns: 80 });
});

test('what is not there is undefined, or -1', (t) => {
  const list = KeyedList.from(numbered(40));
  t.deepEqual(
    [list.get('x'), list.at(-1), list.at(40), list.at(0.5), list.indexOf('x')],
    [undefined, undefined, undefined, undefined, -1],
  );
  t.is(list.delete('x'), list);
  t.is(list.set('k1', 1), list);
});

test('a repeated key keeps its first position and its last value', (t) => {
  const list = KeyedList.from([...numbered(2), ['k0', 9]]);
  t.deepEqual([...list.keys()], ['k0', 'k1']);
  t.deepEqual([...list.values()], [9, 1]);
});

test('a list can be emptied and filled again', (t) => {
  let list = KeyedList.from(numbered(1100));
  for (const [key] of numbered(1100)) list = list.delete(key);
  t.deepEqual([...list.set('a', 1).entries()], [['a', 1]]);
});

test('20,000 insertions at one spot keep every position right', (t) => {
  let list = KeyedList.from(numbered(2));
  for (let count = 0; count < 20_000; count++) list = list.insertAt(1, `n${count}`, count);
  t.deepEqual([list.indexOf('n19999'), list.indexOf('n0'), list.indexOf('k1')], [1, 20_000, 20_001]);
  t.deepEqual(list.compare(list.delete('n5')).runs, [
    { before: 0, after: 0, length: 19_995 },
    { before: 19_996, after: 19_995, length: 6 },
  ]);
});
