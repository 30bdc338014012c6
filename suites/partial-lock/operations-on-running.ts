import type { Case, CaseContext } from '../../harness/case.ts';
import type { Reply } from '../../harness/client/reply.ts';
import {
  commit,
  confirmedCommit,
  copyConfig,
  editConfig,
  editData,
  type Request,
} from '../../harness/client/requests.ts';
import type { Session } from '../../harness/client/session.ts';
import { unlessUnsupported } from '../../harness/client/session.ts';
import * as needs from '../../harness/needs.ts';
import { operate, toXml } from '../../harness/playground/edits.ts';
import type { Entry } from '../../harness/playground/entry.ts';
import { changeLeaf } from '../../harness/playground/entry.ts';
import { withValue } from '../../harness/playground/reading.ts';
import { takeCandidate } from '../../harness/playground/writing.ts';
import { borrowStartup, copyToRunning, readWhole } from '../../harness/whole-datastores.ts';
import type { XmlElement } from '../../protocol/xml/element.ts';
import { lockCase } from './define.ts';
import { rfc5717 } from './requirements.ts';
import { expectProtected, hold } from './steps.ts';

const CHECKS = [rfc5717.everyOperationAffected, rfc5717.inUseError] as const;

/** The rival has a change to the entry waiting in the candidate, from before the owner took the lock. */
function fromCandidate(send: (rival: Session) => Promise<Reply>, edits = changeLeaf): Case['run'] {
  return async (context) => {
    const [owner, rival] = await context.open('owner', 'rival');
    context.playground.useCandidate();
    const entry = await context.playground.createEntry();
    await takeCandidate(rival);
    await rival.perform(editConfig('candidate', toXml(edits(entry))));
    const lock = await hold(owner, entry.leaf);

    await expectProtected(context, { attempt: () => send(rival), release: lock.release });
  };
}

/** The whole of running, as a client would save it, with the entry's leaf changed. */
async function changedConfiguration(session: Session, entry: Entry): Promise<readonly XmlElement[]> {
  return withValue(await readWhole(session, 'running'), entry.leaf.steps, 'changed').children;
}

async function expectWholeConfigurationRefused(
  context: CaseContext,
  send: (rival: Session, config: readonly XmlElement[]) => Promise<Reply>,
): Promise<void> {
  const [owner, rival] = await context.open('owner', 'rival');
  const entry = await context.playground.createEntry();
  const config = await changedConfiguration(rival, entry);
  const { release } = await hold(owner, entry.leaf);

  await expectProtected(context, { attempt: () => send(rival, config), release });
}

export const operationCases: readonly Case[] = [
  lockCase({
    id: 'partial-lock/operation/commit',
    title: 'A commit that would change a locked leaf is refused',
    checks: CHECKS,
    needs: [needs.candidate],
    run: fromCandidate((rival) => rival.attempt(commit())),
  }),

  lockCase({
    id: 'partial-lock/operation/commit-deleting-parent',
    title: 'A commit that would delete the entry around a locked leaf is refused',
    checks: CHECKS,
    needs: [needs.candidate],
    run: fromCandidate(
      (rival) => rival.attempt(commit()),
      (entry) => [operate('delete', entry)],
    ),
  }),

  lockCase({
    id: 'partial-lock/operation/confirmed-commit',
    title: 'A confirmed commit that would change a locked leaf is refused',
    checks: CHECKS,
    needs: [needs.candidate, needs.confirmedCommit],
    impact: 'disrupt',
    run: fromCandidate((rival) => rival.attempt(confirmedCommit())),
  }),

  lockCase({
    id: 'partial-lock/operation/commit-of-older-candidate',
    title: "A commit cannot undo the owner's change by way of a candidate that is older than it",
    checks: [rfc5717.everyOperationAffected],
    needs: [needs.candidate, needs.writableRunning],
    async run({ open, playground, expect, note }) {
      const [owner, rival] = await open('owner', 'rival');
      const [mine, theirs] = await playground.createPair();
      await takeCandidate(rival);
      await rival.perform(editConfig('candidate', toXml(changeLeaf(theirs))));
      const { release } = await hold(owner, mine);
      await playground.change(owner, changeLeaf(mine));

      const reply = await rival.attempt(commit());

      expect.equal(String(mine.leaf), await playground.value(mine.leaf), 'changed', reply);
      await release();
      if (!reply.accepted) await rival.perform(commit());
      note(reply.accepted ? "the commit kept the owner's change" : 'the commit was refused');
    },
  }),

  lockCase({
    id: 'partial-lock/operation/edit-data',
    title: 'An edit-data of a locked leaf is refused',
    checks: CHECKS,
    needs: [needs.standardModule('ietf-netconf-nmda'), needs.writableRunning],
    async run(context) {
      const [owner, rival] = await context.open('owner', 'rival');
      const entry = await context.playground.createEntry();
      const { release } = await hold(owner, entry.leaf);
      const request = editData('running', toXml(changeLeaf(entry)));

      await expectProtected(context, { attempt: async () => unlessUnsupported(await rival.attempt(request)), release });
    },
  }),

  lockCase({
    id: 'partial-lock/operation/copy-config-from-candidate',
    title: 'Copying a candidate that differs in a locked leaf to running is refused',
    checks: CHECKS,
    needs: [needs.candidate, needs.writableRunning],
    impact: 'disrupt',
    run: fromCandidate((rival) => copyToRunning(rival, 'candidate')),
  }),

  lockCase({
    id: 'partial-lock/operation/copy-config-inline',
    title: 'Copying a whole configuration that differs in a locked leaf to running is refused',
    checks: CHECKS,
    needs: [needs.writableRunning, needs.replacingConfiguration],
    impact: 'disrupt',
    run: (context) => expectWholeConfigurationRefused(context, copyToRunning),
  }),

  lockCase({
    id: 'partial-lock/operation/default-operation-replace',
    title: 'Replacing the whole configuration by one that differs in a locked leaf is refused',
    checks: CHECKS,
    needs: [needs.writableRunning, needs.replacingConfiguration],
    impact: 'disrupt',
    run: (context) =>
      expectWholeConfigurationRefused(context, (rival, config) => {
        const request: Request = {
          ...editConfig('running', config, { defaultOperation: 'replace' }),
          confidential: true,
        };
        return rival.attempt(request);
      }),
  }),

  lockCase({
    id: 'partial-lock/operation/copy-config-from-startup',
    title: 'Copying a startup that differs in a locked leaf to running is refused',
    checks: CHECKS,
    needs: [needs.startup, needs.writableRunning],
    impact: 'disrupt',
    async run(context) {
      const [owner, rival] = await context.open('owner', 'rival');
      await borrowStartup(context, rival);
      const entry = await context.playground.createEntry();
      await rival.perform(copyConfig('running', 'startup'));
      await context.playground.change(owner, changeLeaf(entry));
      const { release } = await hold(owner, entry.leaf);

      await expectProtected(context, { attempt: () => copyToRunning(rival, 'startup'), release });
    },
  }),
];
