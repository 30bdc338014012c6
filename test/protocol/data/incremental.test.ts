import test from 'ava';
import fc from 'fast-check';
import { settleWhens } from '../../../protocol/data/constraints/settle-whens.ts';
import { MOST_ERRORS, validateChanges, validateTree } from '../../../protocol/data/constraints/validate.ts';
import { cursorAt, rootCursor } from '../../../protocol/data/cursor.ts';
import { diff } from '../../../protocol/data/diff.ts';
import type { InnerNode } from '../../../protocol/data/node.ts';
import { emptyNode } from '../../../protocol/data/tree.ts';
import type { RpcError } from '../../../protocol/netconf/rpc-error.ts';
import { applyEdit, editBatches } from './random-edits.ts';
import { constraints, repeat, show } from './support.ts';

const RUNS = { seed: 7, numRuns: 40 };

const linked = (n: number): string =>
  `<port><name>${n}</name><address>${n}</address><medium>single-mode</medium><place><rack>${n}</rack></place><unit><id>2</id></unit></port>
   <route><id>${n}</id><port>${n}</port><unit>2</unit><live/><optical/></route>`;
// Lists that are long enough to be indexed, and short ones.
const starts = fc.constantFrom(
  ...[0, 3, 12].map((size) => constraints.tree(`<network>${repeat(size, linked)}</network>`)),
);

const summary = (errors: RpcError[]): string[] =>
  errors.map((error) => `${error.details.path?.text} ${error.message}`).sort();

const isFalseWhen = (error: RpcError): boolean => error.tag === 'unknown-element';

test('checking the changes finds the errors that checking the whole tree finds', (t) => {
  const verdicts = new Set<string>();
  const property = fc.property(starts, editBatches(constraints, 80), (start, batches) => {
    let valid = start;
    for (const batch of batches) {
      const edited = batch.reduce(applyEdit, valid);
      const changes = diff(valid, edited);
      const { root } = settleWhens(edited, changes);
      if (root !== edited && validateChanges(edited, changes).length === 0) return false;
      const errors = validateTree(root);
      const found = validateChanges(root, diff(valid, root));
      if (errors.length < MOST_ERRORS && summary(found).join() !== summary(errors).join()) return false;
      for (const error of errors) verdicts.add(error.details.appTag ?? error.tag);
      if (errors.length === 0) valid = root;
    }
    return true;
  });
  fc.assert(property, RUNS);
  t.true(verdicts.size >= 7, `the edits break too few kinds of constraint: ${[...verdicts]}`);
});

test('settling the changes of an invalid tree removes exactly the nodes whose when is false', (t) => {
  let removals = 0;
  const property = fc.property(starts, editBatches(constraints, 60), (start, batches) => {
    let settled: InnerNode = start;
    for (const batch of batches) {
      const edited = batch.reduce(applyEdit, settled);
      const { root, removed } = settleWhens(edited, diff(settled, edited));
      const whole = settleWhens(edited, diff(emptyNode(edited.schema), edited));
      const view = rootCursor(root, { implicit: 'containers' });
      const isAllowed = removed.some((path) =>
        path.slice(-1).some(({ schema }) => cursorAt(view, path.slice(0, -1))?.allows(schema)),
      );
      const isLeft = validateTree(root).some(isFalseWhen);
      if (isAllowed || isLeft || diff(root, whole.root).length > 0) return false;
      removals += removed.length;
      settled = root;
    }
    return true;
  });
  fc.assert(property, RUNS);
  t.true(removals > 50);
});

test('an instance identifier notices that a default went out of use, though nothing was deleted', (t) => {
  for (const [target, written] of [
    ['/x:timer/x:period', '<timer><daily/></timer>'],
    ["/x:bounds/x:level[.='2']", '<bounds><level>1</level></bounds>'],
  ]) {
    const network = `<network><watched>${target}</watched></network>`;
    const [before, after] = [constraints.tree(network), constraints.tree(network + written)];
    t.deepEqual(validateTree(before), []);
    t.is(validateChanges(after, diff(before, after))[0]?.details.appTag, 'instance-required');
  }
});

function settle(before: string, after: string): { xml: string; removed: (string | undefined)[] } {
  const edited = constraints.tree(after);
  const { root, removed } = settleWhens(edited, diff(constraints.tree(before), edited));
  return { xml: constraints.xml(root), removed: removed.map(show) };
}

test('a deletion cascades, and a when is judged after those of the nodes it reads', (t) => {
  const rest = '<third>1</third><second>1</second>';
  t.deepEqual(settle(`<chain><first>1</first>${rest}</chain>`, `<chain><fallback>1</fallback>${rest}</chain>`), {
    xml: '<chain><fallback>1</fallback></chain>',
    removed: ['/chain/second', '/chain/third'],
  });
});

test('a default that goes out of use takes its dependants along', (t) => {
  const chain = (first: number): string => `<chain><first>${first}</first><follower>1</follower></chain>`;
  t.deepEqual(settle(chain(2), chain(3)).removed, ['/chain/follower']);
});

test('freshly written nodes are removed too: containers whole, lists by entry', (t) => {
  const written =
    '<counted><slot><id>1</id></slot><slot><id>2</id></slot></counted><chain><box><item>1</item></box></chain>';
  t.deepEqual(settle('', written), {
    xml: '<counted/>',
    removed: ["/counted/slot[id='1']", "/counted/slot[id='2']", '/chain/box'],
  });
});
