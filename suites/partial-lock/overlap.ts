import type { Case } from '../../harness/case.ts';
import type { Entry } from '../../harness/playground/entry.ts';
import type { Place } from '../../harness/playground/place.ts';
import { lockCase } from './define.ts';
import { rfc5717 } from './requirements.ts';
import { expectGranted, expectLeafProtected, hold, showProtected } from './steps.ts';

type Pick = (entry: Entry) => Place;
const entryItself: Pick = (entry) => entry;
const itsLeaf: Pick = (entry) => entry.leaf;

function overlap(name: string, title: string, older: Pick, newer: Pick, released: 'older' | 'newer'): Case {
  return lockCase({
    id: `partial-lock/overlap/${name}`,
    title,
    checks: [rfc5717.overlapProtected, rfc5717.multipleLocks, rfc5717.inUseError],
    async run(context) {
      const [owner, rival] = await context.open('owner', 'rival');
      const entry = await context.playground.createEntry();
      for (const pick of [older, newer]) {
        const alone = await hold(owner, pick(entry));
        await showProtected(context, rival, entry);
        await alone.release();
      }
      const locks = {
        older: await hold(owner, older(entry)),
        newer: await expectGranted(context.expect.under(rfc5717.multipleLocks), owner, newer(entry)),
      };

      await locks[released].release();

      await expectLeafProtected(context, rival, entry, locks[released === 'older' ? 'newer' : 'older']);
    },
  });
}

export const overlapCases: readonly Case[] = [
  overlap(
    'same-node-older-released',
    'A leaf locked twice stays protected when the older lock is released',
    itsLeaf,
    itsLeaf,
    'older',
  ),
  overlap(
    'same-node-newer-released',
    'A leaf locked twice stays protected when the newer lock is released',
    itsLeaf,
    itsLeaf,
    'newer',
  ),
  overlap(
    'outer-released',
    'A locked leaf stays protected when the lock on its entry is released',
    entryItself,
    itsLeaf,
    'older',
  ),
  overlap(
    'inner-released',
    'A leaf of a locked entry stays protected when its own lock is released',
    itsLeaf,
    entryItself,
    'older',
  ),
];
