import type { Case } from '../../harness/case.ts';
import { xpath } from '../../harness/needs.ts';
import type { Entry } from '../../harness/playground/entry.ts';
import { changeLeaf } from '../../harness/playground/entry.ts';
import type { QualifiedText } from '../../protocol/xml/element.ts';
import { lockCase } from './define.ts';
import { expression } from './expressions.ts';
import { rfc5717 } from './requirements.ts';
import { expectLeafProtected, expectWritable, hold, showProtected, showSiblingsFree } from './steps.ts';

/** Every leaf that has this entry's key as its value, which only the case's own entries can have. */
function markedFor(entry: Entry): QualifiedText {
  return expression(entry, ({ list, leafName, key }) => `${list}[${leafName}=${key}]/${leafName}`);
}

export const scopeCases: readonly Case[] = [
  lockCase({
    id: 'partial-lock/scope/new-entry-not-locked',
    title: 'A lock on all entries of a list does not cover one that is created later',
    checks: [rfc5717.scopeFixed],
    needs: [xpath],
    async run(context) {
      const [owner, rival] = await context.open('owner', 'rival');
      await showSiblingsFree(context, owner, rival);
      const entry = await context.playground.createEntry();
      await hold(owner, context.playground.list);
      await showProtected(context, rival, entry);
      const newcomer = context.playground.newEntry();

      await expectWritable(context, rival, newcomer.written('create'));
      await expectWritable(context, rival, changeLeaf(newcomer));
    },
  }),

  lockCase({
    id: 'partial-lock/scope/empty-select-reserves-nothing',
    title: 'A select that matched nothing does not lock the entry once it exists',
    checks: [rfc5717.scopeFixed],
    async run(context) {
      const [owner, rival] = await context.open('owner', 'rival');
      await showSiblingsFree(context, owner, rival);
      const newcomer = context.playground.newEntry();
      const entry = await context.playground.createEntry();
      await hold(owner, entry.leaf, newcomer.leaf);
      await showProtected(context, rival, entry);

      await expectWritable(context, rival, newcomer.written('create'));
      await expectWritable(context, rival, changeLeaf(newcomer));
    },
  }),

  lockCase({
    id: 'partial-lock/scope/starts-to-match',
    title: 'A leaf that comes to match the select is not locked',
    checks: [rfc5717.scopeFixed],
    needs: [xpath],
    async run(context) {
      const { open, playground } = context;
      const [owner, rival] = await open('owner', 'rival');
      await showSiblingsFree(context, owner, rival);
      const [mine, other] = await playground.createPair();
      await playground.prepare(changeLeaf(mine, mine.key));
      await hold(owner, markedFor(mine));
      await showProtected(context, rival, mine);

      await playground.change(owner, changeLeaf(other, mine.key));

      await expectWritable(context, rival, changeLeaf(other));
    },
  }),

  lockCase({
    id: 'partial-lock/scope/ceases-to-match',
    title: 'A leaf that no longer matches the select stays locked',
    checks: [rfc5717.scopeFixed, rfc5717.inUseError],
    needs: [xpath],
    async run(context) {
      const { open, playground } = context;
      const [owner, rival] = await open('owner', 'rival');
      const entry = await playground.createEntry((it) => changeLeaf(it, it.key));
      const lock = await hold(owner, markedFor(entry));
      await showProtected(context, rival, entry);

      await playground.change(owner, changeLeaf(entry, 'unmarked'));

      await expectLeafProtected(context, rival, entry, lock);
    },
  }),
];
