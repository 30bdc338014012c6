import type { Case, CaseContext } from '../../../harness/case.ts';
import { killSession, lock, marker } from '../../../harness/client/requests.ts';
import { orBlocked, QUIET, type Session } from '../../../harness/client/session.ts';
import { Violation } from '../../../harness/outcomes.ts';
import { CHANGED, changeLeaf } from '../../../harness/playground/entry.ts';
import { dataCase, sessionCase } from './define.ts';
import { rfc6241 } from './requirements.ts';
import { endSession, expectLeaf, inRunning, lockOut } from './steps.ts';

type Fate = 'a closed connection' | 'a session that still answers' | 'a silent connection that stays open';

/** Keeps asking the victim until its connection ends, which here is no crash. */
async function fateOf({ eventually }: CaseContext, victim: Session): Promise<Fate> {
  try {
    await eventually(async () => ({ ...(await victim.attempt(marker(), QUIET)), accepted: false }));
    return 'a session that still answers';
  } catch (error) {
    if (error instanceof Violation && error.finding.kind === 'crash') return 'a closed connection';
    if (error instanceof Violation && error.finding.kind === 'hang') return 'a silent connection that stays open';
    throw error;
  }
}

export const killCases: readonly Case[] = [
  sessionCase({
    id: 'base/kill/closes-connection',
    title: 'Killing a session closes its connection, and leaves the killer at work',
    checks: [rfc6241.killEndsSession],
    async run(context) {
      const { open, expect } = context;
      const [victim, killer] = await open('victim', 'killer');
      await victim.perform(marker(), QUIET);

      const reply = await killer.attempt(killSession(victim.id));

      expect.ok(reply);
      const fate = await fateOf(context, victim);
      expect.that(fate === 'a closed connection', "the victim's connection to be closed", fate, reply);
      await killer.perform(marker());
    },
  }),

  sessionCase({
    id: 'base/kill/own-session',
    title: 'A session that tries to kill itself gets invalid-value, and lives on',
    checks: [rfc6241.killSelf],
    async run({ open, expect }) {
      const [victim, killer] = await open('victim', 'killer');
      await endSession(victim, 'kill', killer);

      const reply = await killer.attempt(killSession(killer.id));

      expect.error(reply, { tag: 'invalid-value' });
      await killer.perform(marker());
    },
  }),

  dataCase({
    id: 'base/kill/keeps-changes',
    title: 'What a session changed under its lock stays when it is killed',
    checks: [rfc6241.killKeepsChanges],
    hazard: 'stale-locks',
    async run(context) {
      const { open, playground, eventually } = context;
      const [victim, killer] = await open('victim', 'killer');
      const entry = await playground.createEntry();
      await lockOut(victim, killer);
      await playground.change(victim, changeLeaf(entry));

      await endSession(victim, 'kill', killer);

      // Once the lock is free, the server has dealt with the session.
      orBlocked(await eventually(() => killer.attempt(lock('running'))), "that takes the victim's lock");
      await expectLeaf(context, inRunning(killer), entry, CHANGED);
    },
  }),
];
