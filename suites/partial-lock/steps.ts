import { isDeepStrictEqual } from 'node:util';
import type { CaseContext } from '../../harness/case.ts';
import { describeReply, type ErrorPattern, type Reply } from '../../harness/client/reply.ts';
import { orBlocked, type Session } from '../../harness/client/session.ts';
import type { Expect } from '../../harness/expect.ts';
import { Blocked } from '../../harness/outcomes.ts';
import type { Edit } from '../../harness/playground/edits.ts';
import type { Entry } from '../../harness/playground/entry.ts';
import { changeLeaf } from '../../harness/playground/entry.ts';
import type { Requirement } from '../../harness/requirement.ts';
import { lockIdOf, partialLock, partialUnlock, type Select } from './operations.ts';
import { rfc5717 } from './requirements.ts';

export const LOCKED: ErrorPattern = { tag: 'in-use', appTag: 'locked' };
export const NO_MATCHES: ErrorPattern = { tag: 'operation-failed', appTag: 'no-matches' };

export interface HeldLock {
  readonly id: string;
  readonly reply: Reply;
  /** Unlocks, as a set-up step. */
  release(): Promise<unknown>;
}

function held(owner: Session, reply: Reply, id: string): HeldLock {
  return { id, reply, release: () => owner.perform(partialUnlock(id)) };
}

/** Takes a lock as a set-up step. */
export async function hold(owner: Session, ...selects: readonly Select[]): Promise<HeldLock> {
  const reply = await owner.attempt(partialLock(...selects));
  const id = lockIdOf(reply);
  if (!reply.accepted || id === undefined) {
    throw new Blocked(`no lock is granted, and the case needs one: <partial-lock> got ${describeReply(reply)}`);
  }
  return held(owner, reply, id);
}

/** Shows that a request without the defect under test is granted, so that the refusal can have no other cause. */
export async function showLockable(session: Session, ...selects: readonly Select[]): Promise<void> {
  await (await hold(session, ...selects)).release();
}

/**
 * Shows that the entry's leaf is protected to begin with, so that a server whose locks never protect it is neither
 * blamed for losing a lock nor credited with releasing one.
 */
export async function showProtected({ playground }: CaseContext, rival: Session, entry: Entry): Promise<void> {
  const reply = await playground.attemptOnRunning(rival, changeLeaf(entry, 'too early'), { housekeeping: true });
  if (reply.accepted) throw new Blocked('the lock does not protect its node in the first place');
}

export function expectGrantedReply(expect: Expect, owner: Session, reply: Reply): HeldLock {
  const id = lockIdOf(reply);
  expect.accepted(reply, 'the lock to be granted');
  expect.that(id !== undefined, 'the lock to be granted, with a lock-id', describeReply(reply), reply);
  return held(owner, reply, id ?? '');
}

export async function expectGranted(expect: Expect, owner: Session, ...selects: readonly Select[]): Promise<HeldLock> {
  return expectGrantedReply(expect, owner, await owner.attempt(partialLock(...selects)));
}

export interface Intrusion {
  attempt(): Promise<Reply>;
  /** Lifts the protection. */
  release(): Promise<unknown>;
  /** Reads what is protected; by default, all that the case has created. */
  observe?(): Promise<string[]>;
}

/**
 * The change is refused as locked and leaves no trace, and the same change works once the lock is gone.
 * Judges rfc5717/in-use-error too.
 */
export async function expectProtected({ expect, playground }: CaseContext, intrusion: Intrusion): Promise<void> {
  const { attempt, release, observe = () => playground.snapshot() } = intrusion;
  const before = await observe();
  const reply = await attempt();
  const after = await observe();
  if (!isDeepStrictEqual(before, after)) expect.refused(reply, 'a change to the protected area to be refused');
  expect.unchanged(before, after, reply);

  await release();
  orBlocked(await attempt(), 'that repeats the change without the lock');
  if (isDeepStrictEqual(before, await observe())) {
    throw new Blocked('the change has no effect on this target even without the lock, so it shows nothing');
  }
  expect.refused(reply, 'a change to the protected area to be refused, not ignored');
  expect.under(rfc5717.inUseError).error(reply, LOCKED);
}

/** `expectProtected` for the commonest intrusion: another session sets the entry's leaf. */
export function expectLeafProtected(context: CaseContext, rival: Session, entry: Entry, lock: HeldLock): Promise<void> {
  const attempt = (): Promise<Reply> => context.playground.attemptOnRunning(rival, changeLeaf(entry));
  return expectProtected(context, { attempt, release: lock.release });
}

/**
 * The change is accepted, and made. If it is refused, `release` lifts the lock and the change is tried again:
 * one that the target refuses anyway says nothing about locks.
 */
export async function expectWritable(
  { expect, playground }: Pick<CaseContext, 'expect' | 'playground'>,
  session: Session,
  edits: readonly Edit[],
  release?: () => Promise<unknown>,
): Promise<void> {
  const before = await playground.snapshot();
  const reply = await playground.attempt(session, edits);
  if (!reply.accepted && release) {
    await release();
    orBlocked(await playground.attempt(session, edits), 'that repeats the change without the lock');
  }
  expect.accepted(reply, 'the change to be accepted');
  const changed = !isDeepStrictEqual(before, await playground.snapshot());
  expect.that(changed, 'the accepted change to be made', 'the same data as before', reply);
}

/** Nobody holds the entry: the session can change it and lock it. */
export async function expectFree(
  context: Pick<CaseContext, 'expect' | 'playground'>,
  session: Session,
  entry: Entry,
): Promise<void> {
  await expectWritable(context, session, changeLeaf(entry, 'free'));
  await expectGranted(context.expect, session, entry);
}

/** The context for a part of a case that is about another of its requirements. */
export function under(context: CaseContext, requirement: Requirement): CaseContext {
  return { ...context, expect: context.expect.under(requirement) };
}

/** Shows that a lock spares its neighbours, so that a server whose locks do not is not blamed for a wrong scope. */
export async function showSiblingsFree({ playground }: CaseContext, owner: Session, rival: Session): Promise<void> {
  const [locked, sibling] = await playground.createPair();
  const { release } = await hold(owner, locked);
  await playground.change(rival, changeLeaf(sibling), { housekeeping: true });
  await release();
}
