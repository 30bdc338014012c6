import type { CaseContext } from '../../../harness/case.ts';
import type { Reply } from '../../../harness/client/reply.ts';
import { type EditOptions, editConfig, lock } from '../../../harness/client/requests.ts';
import { orBlocked, type Session } from '../../../harness/client/session.ts';
import type { Expect } from '../../../harness/expect.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { type Edit, type EditOperation, operate, set, toXml } from '../../../harness/playground/edits.ts';
import { CHANGED, type Entry, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import type { Place } from '../../../harness/playground/place.ts';
import type { Playground } from '../../../harness/playground/playground.ts';
import { outline } from '../../../harness/playground/reading.ts';
import { defaultRoute, type Route, takeCandidate } from '../../../harness/playground/writing.ts';
import { capabilityUrn } from '../../../protocol/netconf/names.ts';

export const UNKNOWN_NAME = 'ncspec-unknown';
export const UNKNOWN_NS = 'urn:ncspec:unknown';
export const NO_ENTRY = '(no entry)';
export const NO_VALUE = '(an entry without the value)';

/**
 * Edits one datastore and reads the same one back. The candidate is never committed: what a refused edit left
 * there would be lost in the discard that follows.
 */
export class Editor {
  constructor(
    readonly session: Session,
    readonly target: Route,
    private readonly playground: Playground,
    /** What the leaf shows in an entry that was written without it. */
    private readonly shownDefault?: string,
  ) {}

  /** Keeps other writers out until the case ends. The candidate is locked from the start. */
  async excludeOthers(): Promise<void> {
    if (this.target === 'running') await this.session.perform(lock('running'), { housekeeping: true });
  }

  attempt(edits: readonly Edit[], options?: EditOptions): Promise<Reply> {
    return this.session.attempt(editConfig(this.target, toXml(edits), options));
  }

  /** A set-up step: a refusal blocks the case. */
  async perform(edits: readonly Edit[], options?: EditOptions): Promise<void> {
    orBlocked(await this.attempt(edits, options));
  }

  /** For a case about what follows from an error. Whether the edit is one is for another case to judge. */
  async requireRefusal(edits: readonly Edit[], what: string): Promise<void> {
    if ((await this.attempt(edits)).accepted)
      throw new Blocked(`the case needs an error, but the target accepts ${what}`);
  }

  /** A set-up step: blocks the case unless the entry is gone afterwards. */
  async requireDeletion(entry: Entry): Promise<void> {
    await this.perform([operate('delete', entry)]);
    if ((await this.stateOf(entry)) !== NO_ENTRY) throw new Blocked('the first delete had no effect');
  }

  /** The value of the entry's leaf, NO_VALUE or NO_ENTRY. */
  async stateOf(entry: Entry): Promise<string> {
    const value = await this.playground.value(entry.leaf, this.target, this.session);
    if (value === INITIAL_VALUE || value === CHANGED) return value;
    if (value !== undefined) return value === this.shownDefault ? NO_VALUE : value;
    return (await this.playground.find(entry, this.target, this.session)).length > 0 ? NO_VALUE : NO_ENTRY;
  }

  async outlineOf(entry: Entry): Promise<string[]> {
    const found = await this.playground.find(entry, this.target, this.session);
    return found.flatMap((xml) => outline(xml, String(entry)));
  }

  async expectState(expect: Expect, entry: Entry, state: string): Promise<void> {
    expect.equal(`${entry.leaf} in ${this.target}`, await this.stateOf(entry), state);
  }

  async expectValue(expect: Expect, leaf: Place, value: string | undefined): Promise<void> {
    expect.equal(`${leaf} in ${this.target}`, await this.playground.value(leaf, this.target, this.session), value);
  }

  async expectPresence(expect: Expect, place: Place, isPresent: boolean): Promise<void> {
    const found = await this.playground.find(place, this.target, this.session);
    expect.equal(`the number of ${place} in ${this.target}`, found.length, isPresent ? 1 : 0);
  }
}

/** Takes the candidate if that is the target, so the playground's entries must be created first. */
export async function openEditor(
  { open, device, playground }: CaseContext,
  target: Route = defaultRoute(device),
  shownDefault?: string,
): Promise<Editor> {
  const [session] = await open('editor');
  if (target === 'candidate') await takeCandidate(session);
  return new Editor(session, target, playground, shownDefault);
}

/** A mistake of the device does least harm in a candidate that is never committed. */
export async function openSafestEditor(context: CaseContext): Promise<Editor> {
  const editor = await openEditor(
    context,
    context.device.has(capabilityUrn('candidate:1.0')) ? 'candidate' : 'running',
  );
  await editor.excludeOthers();
  return editor;
}

/** A valid entry that does not name the leaf. */
export function withoutLeaf(entry: Entry, operation: EditOperation): Edit[] {
  return entry.written(operation).filter(({ place }) => place !== entry.leaf);
}

export function withoutOperations(edits: readonly Edit[]): Edit[] {
  return edits.map(({ place, value }) => set(place, value));
}

/** An element that no data model has: an error of syntax on any device. */
export function unknownChild(entry: Entry): Edit {
  return set(entry.child(UNKNOWN_NAME), CHANGED);
}

interface FullAndBare {
  readonly editor: Editor;
  /** An entry with the leaf. */
  readonly full: Entry;
  /** One written without it. */
  readonly bare: Entry;
  /** The leaf may count as existing even in `bare` (RFC 6243 §2.1.3). */
  readonly mayHaveDefault: boolean;
}

/** Blocks the case if the device insists on the leaf. */
export async function openOnFullAndBare(context: CaseContext): Promise<FullAndBare> {
  const { playground, device, target } = context;
  const [full, bare] = [playground.newEntry(), playground.newEntry()];
  await playground.prepare([...full.written('merge'), ...withoutLeaf(bare, 'merge')]);
  const shownDefault = await playground.value(bare.leaf);
  const reportsAll = device.capabilities.some(
    (uri) => uri.startsWith(capabilityUrn('with-defaults:1.0?')) && /[?&]basic-mode=report-all(&|$)/.test(uri),
  );
  // The leaves of the built-in playgrounds have no default.
  const mayHaveDefault = shownDefault !== undefined || (reportsAll && target.playground !== undefined);
  return { editor: await openEditor(context, defaultRoute(device), shownDefault), full, bare, mayHaveDefault };
}
