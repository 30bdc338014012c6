import type { Case, CaseContext } from '../../../harness/case.ts';
import { type Datastore, lock, unlock } from '../../../harness/client/requests.ts';
import type { Session } from '../../../harness/client/session.ts';
import { startup } from '../../../harness/needs.ts';
import { dataCase, HAVING, sessionCase } from './define.ts';
import { rfc6241 } from './requirements.ts';
import { ENDED, ENDINGS, endSession, holdAgainst, lockOut, showLockable } from './steps.ts';

/** Something happens that is no reason to release the lock on running, and a rival is still denied it. */
function outlasts(event: (context: CaseContext, holder: Session) => Promise<unknown>): Case['run'] {
  return async (context) => {
    const [holder, rival] = await context.open('holder', 'rival');
    await holdAgainst(holder, rival);

    await event(context, holder);

    context.expect.refused(await rival.attempt(lock('running')), 'running to be still locked');
  };
}

const DATASTORES: readonly Datastore[] = ['running', 'candidate', 'startup'];

/** Servers tend to keep each datastore's lock by code of its own. */
function releaseCasesFor(datastore: Datastore): Case[] {
  const prefix = datastore === 'running' ? '' : `${datastore}-`;
  const needs = HAVING[datastore];
  return [
    ...ENDINGS.map((ending) =>
      sessionCase({
        id: `base/lock/${prefix}released-on-${ending}`,
        title: `A lock on ${datastore} is released when its session ${ENDED[ending]}`,
        checks: [ending === 'kill' ? rfc6241.killReleasesLocks : rfc6241.lockReleasedAtSessionEnd],
        needs,
        hazard: 'stale-locks',
        async run({ open, expect, eventually }) {
          const [holder, successor] = await open('holder', 'successor');
          await holdAgainst(holder, successor, datastore);

          await endSession(holder, ending, successor);

          expect.accepted(await eventually(() => successor.attempt(lock(datastore))), `${datastore} to become free`);
        },
      }),
    ),

    sessionCase({
      id: `base/unlock/${prefix}not-locked`,
      title: `Unlocking ${datastore} fails if it is not locked`,
      checks: [rfc6241.unlockNeedsLock],
      needs,
      async run({ open, expect }) {
        const [asker, bystander] = await open('asker', 'bystander');
        await showLockable(asker, datastore);
        // Shows that the lock is really gone.
        await showLockable(bystander, datastore);

        expect.refused(await asker.attempt(unlock(datastore)));
      },
    }),

    sessionCase({
      id: `base/unlock/${prefix}by-other-session`,
      title: `A session cannot release another's lock on ${datastore}`,
      checks: [rfc6241.unlockHolderOnly],
      needs,
      async run({ open, expect }) {
        const [holder, rival] = await open('holder', 'rival');
        await holdAgainst(holder, rival, datastore);

        expect.refused(await rival.attempt(unlock(datastore)));

        expect.refused(await rival.attempt(lock(datastore)), `${datastore} to be still locked`);
        await holder.perform(unlock(datastore));
      },
    }),
  ];
}

export const releaseCases: readonly Case[] = [
  dataCase({
    id: 'base/lock/outlasts-own-edit',
    title: "A lock outlasts its holder's change to the datastore",
    checks: [rfc6241.lockLasts],
    run: outlasts(({ playground }, holder) => playground.change(holder, playground.newEntry().written('merge'))),
  }),

  sessionCase({
    id: 'base/lock/outlasts-other-session',
    title: 'A lock outlasts another session of the same user',
    checks: [rfc6241.lockLasts],
    run: outlasts(async ({ open }) => {
      const [passer] = await open('passer-by');
      await passer.close();
    }),
  }),

  sessionCase({
    id: 'base/lock/outlasts-other-unlock',
    title: 'A lock on running outlasts its holder unlocking startup',
    checks: [rfc6241.lockLasts],
    needs: [startup],
    run: outlasts((_context, holder) => showLockable(holder, 'startup')),
  }),

  sessionCase({
    id: 'base/unlock/releases',
    title: 'After an unlock, another session gets the lock',
    checks: [rfc6241.unlockReleases],
    async run({ open, expect }) {
      const [holder, successor] = await open('holder', 'successor');
      await lockOut(holder, successor);

      expect.ok(await holder.attempt(unlock('running')));

      expect.accepted(await successor.attempt(lock('running')), 'running to be free');
    },
  }),

  ...DATASTORES.flatMap(releaseCasesFor),
];
