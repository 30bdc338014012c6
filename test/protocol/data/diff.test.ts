import test from 'ava';
import fc from 'fast-check';
import { type Change, diff } from '../../../protocol/data/diff.ts';
import type { InnerNode } from '../../../protocol/data/node.ts';
import { emptyNode, withNodeAt } from '../../../protocol/data/tree.ts';
import { applyEdit, editBatches } from './random-edits.ts';
import { constraints, repeat, show, types } from './support.ts';

function changesOf(before: string, after: string): string[] {
  const [older, newer] = [before, after].map((xml) => types.tree(`<shapes>${xml}</shapes>`)) as [InnerNode, InnerNode];
  return diff(older, newer).map(({ kind, path }) => `${kind} ${show(path)}`);
}

const deep = (text: string): string => `<outer><inner><deep>${text}</deep></inner></outer>`;
const numbers = (order: readonly number[]): string => order.map((n) => `<number>${n}</number>`).join('');

test('non-presence containers are transparent, and presence containers are not', (t) => {
  t.deepEqual(changesOf('', `<switch/>${deep('a')}`), ['create /shapes/switch', 'create /shapes/outer/inner/deep']);
  t.deepEqual(changesOf(deep('a'), deep('b')), ['update /shapes/outer/inner/deep']);
  t.deepEqual(changesOf(deep('a'), ''), ['delete /shapes/outer/inner/deep']);
});

test('only the topmost node is reported', (t) => {
  t.deepEqual(changesOf('<step><name>a</name><cost>1</cost></step>', ''), ["delete /shapes/step[name='a']"]);
});

test('spelling, annotations and the order of a system-ordered list are no change', (t) => {
  const [dog, wolf] = ['<kennel><breed>dog</breed></kennel>', '<kennel x:note="n"><breed>wolf</breed></kennel>'];
  t.deepEqual(changesOf(`${dog}${wolf}<number>1</number>`, `${wolf}${dog}<number x:note="n">01</number>`), []);
});

test('state without keys is compared by content', (t) => {
  const status = (events: string): string =>
    `<status><sample>1</sample><sample>1</sample>${events.replace(/./g, '<event><what>$&</what></event>')}</status>`;
  t.deepEqual(changesOf(status('aab'), status('aab')), []);
  t.deepEqual(changesOf(status('aab'), status('acab')), ['create /shapes/status/event']);
});

test('anydata is compared by content', (t) => {
  t.deepEqual(changesOf('<data><a>1</a></data>', '<data> <x:a>1</x:a> </data>'), []);
  t.deepEqual(changesOf('<data><a>1</a></data>', '<data><a>2</a></data>'), ['update /shapes/data']);
  const bound = (ns: string): string => `<data><a xmlns:p="${ns}">p:b</a></data>`;
  t.deepEqual(changesOf(bound('urn:one'), bound('urn:two')), ['update /shapes/data']);
});

test('an entry that moves and changes is reported for both', (t) => {
  const others = '<step><name>b</name></step><step><name>c</name></step>';
  t.deepEqual(changesOf(`<step><name>a</name></step>${others}`, `${others}<step><name>a</name><cost>1</cost></step>`), [
    "create /shapes/step[name='a']/cost",
    "move /shapes/step[name='a']",
  ]);
});

test('the moves are the fewest that explain the new order', (t) => {
  const all = Array.from({ length: 70 }, (_, n) => n);
  const orders = fc
    .shuffledSubarray(all.slice(0, 9))
    .chain((some) => fc.shuffledSubarray([some, all.slice(9, 12), all.slice(12)]));
  const property = fc.property(orders, (parts) => {
    const order = parts.flat();
    const longest: number[] = [];
    for (const n of order) longest.push(1 + Math.max(0, ...longest.filter((_, at) => (order[at] ?? n) < n)));
    const changes = changesOf(
      repeat(70, (n) => numbers([n])),
      numbers(order),
    );
    const stayed = order.filter((n) => !changes.includes(`move /shapes/number[.='${n}']`));
    t.deepEqual(
      stayed,
      stayed.toSorted((a, b) => a - b),
    );
    t.is(stayed.length, Math.max(0, ...longest));
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});

for (const example of [types, constraints]) {
  test(`applying a diff gives the target, but for its order: ${example.ns}`, (t) => {
    const apply = (root: InnerNode, { path, after }: Change): InnerNode => withNodeAt(root, path, after);
    const sorted = (root: InnerNode): string =>
      example
        .select(root, '//*')
        .map(({ path, value }) => `${show(path)}=${value?.text}`)
        .sort()
        .join();
    const property = fc.property(editBatches(example, 30), (batches) => {
      const before = batches.slice(0, 15).flat().reduce(applyEdit, emptyNode(example.schema.root));
      const after = batches.slice(15).flat().reduce(applyEdit, before);
      t.is(sorted(diff(before, after).reduce(apply, before)), sorted(after));
      t.is(sorted(diff(after, before).reduce(apply, after)), sorted(before));
    });
    fc.assert(property, { seed: 3, numRuns: 60 });
  });
}
