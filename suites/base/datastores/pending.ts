import { isDeepStrictEqual } from 'node:util';
import type { CaseContext } from '../../../harness/case.ts';
import type { Reply } from '../../../harness/client/reply.ts';
import {
  cancelCommit,
  confirmedCommit,
  discardChanges,
  lock,
  PERSIST_TOKEN,
  type Request,
  unlock,
} from '../../../harness/client/requests.ts';
import type { Session } from '../../../harness/client/session.ts';
import { QUIET } from '../../../harness/client/session.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { CHANGED, type Entry, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { outline } from '../../../harness/playground/reading.ts';
import { readWhole } from '../../../harness/whole-datastores.ts';
import { nc } from '../../../protocol/netconf/names.ts';
import { inRunning, leafBecomes, stageChange } from './steps.ts';

// Steps for the cases about confirmed commits.

export const WRONG_TOKEN = 'ncspec-wrong';

export const persistentCommit = (): Request => confirmedCommit({ persist: PERSIST_TOKEN });

/** Gives the token anew, since the text does not say whether a follow-up keeps it. */
export function persistentFollowUp(): Request {
  const request = persistentCommit();
  return { ...request, body: nc('commit', [...request.body.children, nc('persist-id', PERSIST_TOKEN)]) };
}

export async function showCommitted({ playground }: CaseContext, entry: Entry): Promise<void> {
  if ((await playground.value(entry.leaf)) !== CHANGED) {
    throw new Blocked('a confirmed commit was accepted, but running does not show its change');
  }
}

/** Returns an entry whose leaf has been changed by a pending confirmed commit. The candidate stays locked. */
export async function startPending(
  context: CaseContext,
  committer: Session,
  request: Request = confirmedCommit(),
): Promise<Entry> {
  const entry = await stageChange(context, committer);
  await committer.perform(request);
  await showCommitted(context, entry);
  return entry;
}

/** Unlocks the candidate too, so that its lock is no second reason to refuse another session. */
export async function leavePending(context: CaseContext, committer: Session, request?: Request): Promise<Entry> {
  const entry = await startPending(context, committer, request);
  await committer.perform(unlock('candidate'), QUIET);
  return entry;
}

/**
 * Sends a commit that publishes nobody's changes. Some servers grant no lock at all while a commit is pending,
 * and there a comparison has to stand in for the lock.
 */
export async function commitNothing(session: Session, request: Request): Promise<Reply> {
  if ((await session.attempt(lock('candidate'), QUIET)).accepted) {
    await session.perform(discardChanges(), QUIET);
    const reply = await session.attempt(request);
    await session.perform(unlock('candidate'), QUIET);
    return reply;
  }
  const [candidate, running] = [await readWhole(session, 'candidate'), await readWhole(session, 'running')];
  if (!isDeepStrictEqual(outline(candidate, ''), outline(running, ''))) {
    throw new Blocked('the candidate differs from running; ncspec does not commit what may be the work of others');
  }
  return session.attempt(request);
}

/** Waits for a rollback that the case relies on and is not about. */
export async function awaitRollback(context: CaseContext, reader: Session, entry: Entry, cause: string): Promise<void> {
  if (!(await leafBecomes(context, inRunning(reader), entry, INITIAL_VALUE))) {
    throw new Blocked(`a confirmed commit is not reverted ${cause} in the first place`);
  }
}

/** Shows that closing a session tells a pending commit from a settled one. */
export async function showRevertedOnClose(context: CaseContext, reader: Session): Promise<void> {
  const [scout] = await context.open('scout');
  const entry = await leavePending(context, scout);
  await scout.close();
  await awaitRollback(context, reader, entry, 'when its session is closed');
}

/** Shows that cancelling with the token tells a pending commit from a settled one. */
export async function showRevertedByToken(context: CaseContext, committer: Session): Promise<void> {
  const entry = await leavePending(context, committer, persistentCommit());
  await committer.perform(cancelCommit(PERSIST_TOKEN));
  await awaitRollback(context, committer, entry, 'by cancel-commit');
}
