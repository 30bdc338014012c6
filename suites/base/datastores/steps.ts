import type { CaseContext } from '../../../harness/case.ts';
import { describeReply, type Reply } from '../../../harness/client/reply.ts';
import {
  copyConfig,
  type Datastore,
  editConfig,
  getConfig,
  killSession,
  lock,
  type Request,
  subtreeFilter,
  unlock,
} from '../../../harness/client/requests.ts';
import type { Session } from '../../../harness/client/session.ts';
import { QUIET } from '../../../harness/client/session.ts';
import { Blocked, NotApplicable } from '../../../harness/outcomes.ts';
import { type Edit, toXml } from '../../../harness/playground/edits.ts';
import type { Entry } from '../../../harness/playground/entry.ts';
import { CHANGED, changeLeaf } from '../../../harness/playground/entry.ts';
import { findAll } from '../../../harness/playground/reading.ts';
import { takeCandidate } from '../../../harness/playground/writing.ts';
import { trimXmlSpace } from '../../../protocol/xml/element.ts';

export function editCandidate(edits: readonly Edit[]): Request {
  return editConfig('candidate', toXml(edits));
}

export function readEntry(entry: Entry, source: Datastore): Request {
  return getConfig(source, subtreeFilter(toXml([{ place: entry }])));
}

export function leafIn({ data }: Reply, entry: Entry): string | undefined {
  const [leaf] = findAll(data, entry.leaf);
  return leaf && trimXmlSpace(leaf.text);
}

/** Where the entry's leaf is looked for. The candidate is read by its editor, who may have one of its own. */
export interface View {
  readonly reader: Session;
  readonly source: Datastore;
}

export const inRunning = (reader: Session): View => ({ reader, source: 'running' });
export const inCandidate = (reader: Session): View => ({ reader, source: 'candidate' });
export const inStartup = (reader: Session): View => ({ reader, source: 'startup' });

export async function expectLeaf(
  { expect }: Pick<CaseContext, 'expect'>,
  { reader, source }: View,
  entry: Entry,
  value: string | undefined,
): Promise<void> {
  const reply = await reader.perform(readEntry(entry, source));
  expect.equal(`${entry.leaf} in ${source}`, leafIn(reply, entry), value, reply);
}

/** Reads until the leaf has the value or time is up, and tells which. */
export async function leafBecomes(
  { eventually }: CaseContext,
  { reader, source }: View,
  entry: Entry,
  value: string,
): Promise<boolean> {
  const { accepted } = await eventually(async () => {
    // A server may refuse to be read while it rolls back.
    const reply = await reader.attempt(readEntry(entry, source), QUIET);
    return { ...reply, accepted: leafIn(reply, entry) === value };
  });
  return accepted;
}

/** For an effect that no message announces. */
export async function expectLeafSoon(context: CaseContext, view: View, entry: Entry, value: string): Promise<void> {
  await leafBecomes(context, view, entry, value);
  await expectLeaf(context, view, entry, value);
}

/** Changes the entry's leaf in the candidate, as a set-up step. */
export async function stage(
  { playground }: CaseContext,
  editor: Session,
  entry: Entry,
  value = CHANGED,
): Promise<void> {
  await editor.perform(editCandidate(changeLeaf(entry, value)));
  if ((await playground.value(entry.leaf, 'candidate', editor)) !== value) {
    throw new Blocked('an edit of the candidate was accepted, but the candidate does not show it');
  }
  if ((await playground.value(entry.leaf)) === value) {
    throw new Blocked('an edit of the candidate changed running');
  }
}

/** Returns an entry of running whose leaf the editor, who now has the candidate locked, has changed there. */
export async function stageChange(context: CaseContext, editor: Session): Promise<Entry> {
  const entry = await context.playground.createEntry();
  await takeCandidate(editor);
  await stage(context, editor, entry);
  return entry;
}

/** The text lets each session have a candidate of its own (§8.3.1), and then none can be in another's way. */
export async function requireShared({ playground }: CaseContext, other: Session, staged: Entry): Promise<void> {
  if ((await playground.value(staged.leaf, 'candidate', other)) !== CHANGED) {
    throw new NotApplicable('each session has a candidate of its own');
  }
}

/** Shows that nothing but what the case does next stands in the way of this lock. */
export async function showLockable(session: Session, datastore: Datastore): Promise<void> {
  await session.perform(lock(datastore), QUIET);
  await session.perform(unlock(datastore), QUIET);
}

/** Takes a lock, and shows that this keeps the rival out, so that a server without real locks is blamed only once. */
export async function holdAgainst(holder: Session, rival: Session, datastore: Datastore = 'running'): Promise<void> {
  await showLockable(rival, datastore);
  await lockOut(holder, rival, datastore);
}

/** Like `holdAgainst`, for a case that shows later that the rival can lock, or must not rely on unlock. */
export async function lockOut(holder: Session, rival: Session, datastore: Datastore = 'running'): Promise<void> {
  await holder.perform(lock(datastore));
  if (!(await rival.attempt(lock(datastore), QUIET)).accepted) return;
  // Whether that is because each has its own (§8.3.1) is for base/lock/candidate-denied-to-rival to find out.
  if (datastore === 'candidate') throw new NotApplicable('two sessions can each have a candidate locked');
  throw new Blocked('the lock does not keep another session from locking in the first place');
}

/** The case holds no lock yet, so a conflict is with the device's own software or another user. */
export async function firstLock(session: Session, datastore: Datastore): Promise<Reply> {
  const reply = await session.attempt(lock(datastore));
  if (reply.errors.some(({ tag }) => tag === 'lock-denied' || tag === 'in-use')) {
    throw new Blocked(`someone else is using ${datastore} (${describeReply(reply)}); run again when they are done`);
  }
  return reply;
}

export const ENDINGS = ['close', 'drop', 'kill'] as const;
export type Ending = (typeof ENDINGS)[number];

export const ENDED: Readonly<Record<Ending, string>> = {
  close: 'is closed',
  drop: 'loses its connection',
  kill: 'is killed',
};

export async function endSession(session: Session, ending: Ending, survivor: Session): Promise<void> {
  if (ending === 'close') return session.close();
  if (ending === 'drop') return session.drop();
  await survivor.perform(killSession(session.id));
  session.expectEnd();
}

/** Saves running, with the entry in it, to startup, as a set-up step. */
export async function save({ playground }: CaseContext, saver: Session, entry: Entry): Promise<void> {
  await saver.perform(copyConfig('running', 'startup'));
  if (!(await playground.exists(entry, 'startup'))) {
    throw new Blocked('a copy to startup was accepted, but startup does not show it');
  }
}
