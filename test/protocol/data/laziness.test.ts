import test from 'ava';
import { settleWhens } from '../../../protocol/data/constraints/settle-whens.ts';
import { validateChanges, validateTree } from '../../../protocol/data/constraints/validate.ts';
import { diff } from '../../../protocol/data/diff.ts';
import type { InnerNode } from '../../../protocol/data/node.ts';
import { collectionOf, mergeTrees, withNodeAt } from '../../../protocol/data/tree.ts';
import { Example, repeat } from './support.ts';

const example = new Example(
  'large',
  `container top {
    list host {
      key name; unique address; max-elements 9999;
      leaf name { type string; }
      leaf address { type string; mandatory true; }
      leaf low { type uint8; default 1; must ". <= ../high"; }
      leaf high { type uint8; default 5; }
      leaf spare { when "../high > 3"; type string; }
    }
    list link {
      key name;
      leaf name { type string; }
      leaf host { type leafref { path "../../host/name"; } must "deref(.)/../high > 1"; }
      leaf address { type leafref { path "/top/host/address"; } }
      leaf fast { when "/top/host[name = current()/../host]/high > 2"; type empty; }
      leaf watch { type instance-identifier; }
    }
  }`,
);

const SIZE = 2000;
const hosts = repeat(SIZE + 1, (n) => `<host><name>h${n}</name><address>a${n}</address><spare>s</spare></host>`);
const links = repeat(
  SIZE,
  (n) =>
    `<link><name>l${n}</name><host>h${n}</host><address>a${n}</address><fast/><watch>/x:top/x:host[x:name='h${n}']</watch></link>`,
);

const visited = new Set<InnerNode>();

/** The same tree, but its list entries tell when they are looked into. */
function watched(node: InnerNode): InnerNode {
  const members = new Map(node.members);
  for (const [schema, member] of members) {
    if (member.kind === 'inner') members.set(schema, watched(member));
    if (member.kind !== 'collection') continue;
    const entries = [...member.entries.values()].map((entry) => (entry.kind === 'inner' ? watched(entry) : entry));
    members.set(schema, collectionOf(member.schema, entries));
  }
  return {
    ...node,
    get members() {
      if (node.schema.kind === 'list') visited.add(node);
      return members;
    },
  };
}

const root = watched(example.tree(`<top>${hosts}${links}</top>`));

const merging = (xml: string) => (): InnerNode => mergeTrees(root, example.tree(`<top>${xml}</top>`));
const deleting = (xpath: string) => (): InnerNode => withNodeAt(root, example.find(root, xpath).path, undefined);

const EDITS: readonly [title: string, edit: () => InnerNode, errors: string[]][] = [
  ['changing a leaf', merging('<host><name>h7</name><high>9</high></host>'), []],
  ['making a when false in another list', merging('<host><name>h7</name><high>2</high></host>'), []],
  ['breaking a must in another list', merging('<host><name>h7</name><high>1</high></host>'), ['must-violation']],
  ['creating an entry', merging('<host><name>new</name><address>new</address></host>'), []],
  ['repeating a unique value', merging('<host><name>new</name><address>a9</address></host>'), ['data-not-unique']],
  ['creating a referrer', merging('<link><name>new</name><host>h9</host><address>a8</address></link>'), []],
  ['changing a target', merging('<host><name>h7</name><address>new</address></host>'), ['instance-required']],
  ['deleting an entry', deleting(`/top/host[name='h${SIZE}']`), []],
  ['deleting a target', deleting("/top/host[name='h7']"), [...Array(3).fill('instance-required'), 'must-violation']],
];

function errorsAfter(edit: () => InnerNode): (string | undefined)[] {
  const edited = edit();
  const settled = settleWhens(edited, diff(root, edited)).root;
  return validateChanges(settled, diff(root, settled))
    .map((error) => error.details.appTag)
    .sort();
}

test.before((t) => {
  t.deepEqual(validateTree(root), []);
  t.is(visited.size, 2 * SIZE + 1);
  // An index is built when it is first needed.
  for (const [, edit] of EDITS) errorsAfter(edit);
});

for (const [title, edit, errors] of EDITS) {
  test(`${title} visits a handful of entries`, (t) => {
    visited.clear();
    t.deepEqual(errorsAfter(edit), errors);
    t.true(visited.size <= 6, `visited ${visited.size}`);
  });
}

for (const xpath of [
  "/top/host[name='h1500']/address",
  '/top/host[1500]/address',
  "deref(/top/link[name='l9']/address)",
]) {
  test(`${xpath} visits no entry that it does not need`, (t) => {
    example.select(root, xpath);
    visited.clear();
    t.is(example.select(root, xpath, { implicit: 'defaults' }).length, 1);
    t.true(visited.size <= 2, `visited ${visited.size}`);
  });
}
