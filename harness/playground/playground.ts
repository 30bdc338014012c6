import { trimXmlSpace, type XmlElement } from '../../protocol/xml/element.ts';
import { describeReply, type Reply } from '../client/reply.ts';
import { type Datastore, getConfig, subtreeFilter } from '../client/requests.ts';
import { orBlocked, QUIET, type Session } from '../client/session.ts';
import { Blocked } from '../outcomes.ts';
import { returnStartup, type StartupLoan } from '../safety/startup-loan.ts';
import { type Binding, KEY_PREFIX } from './binding.ts';
import { type Edit, operate, toXml } from './edits.ts';
import { Entry } from './entry.ts';
import type { Place } from './place.ts';
import { findAll, outline } from './reading.ts';
import { type Route, type WriteOptions, writeRunning } from './writing.ts';

export interface PlaygroundOptions {
  readonly binding: Binding | undefined;
  readonly route: Route;
  /** The session that sets up, reads back and cleans up. It takes no part in a case's conversation. */
  keeper(): Promise<Session>;
  /** A name that no other case, and no earlier run, has used. */
  uniqueName(): string;
}

export interface Leftover {
  readonly datastore: Datastore;
  readonly place: Place;
}

/** The part of a device's configuration that one case may change. */
export class Playground {
  private readonly claimed = new Map<string, Place>();
  /** Why cleaning last failed, if it did. */
  lastRefusal: string | undefined;
  /** Cleaning could not put the device's own data back into startup. */
  isStartupDamaged = false;
  private route: Route;
  private startupLoan: StartupLoan | undefined;

  constructor(private readonly options: PlaygroundOptions) {
    this.route = options.route;
  }

  private get binding(): Binding {
    if (!this.options.binding) throw new Error('the case uses the playground without needing it');
    return this.options.binding;
  }

  /** The list as a whole, without a key. */
  get list(): Place {
    return this.binding.list;
  }

  get claims(): Place[] {
    return [...this.claimed.values()];
  }

  /** Sends all further writes through the candidate, even if running is writable. */
  useCandidate(): void {
    this.route = 'candidate';
  }

  /** Makes a node the case's own: it is part of every snapshot, and is deleted at the end. */
  claim(place: Place): void {
    this.claimed.set(place.id, place);
  }

  /** Startup equals running now, and the case is about to save its data there. Cleaning saves again. */
  claimStartup(loan: StartupLoan): void {
    this.startupLoan = loan;
  }

  /** Names an entry that does not exist yet. */
  newEntry(keySuffix = ''): Entry {
    return this.entryWithKey(`${KEY_PREFIX}${this.options.uniqueName()}${keySuffix}`);
  }

  /** Names a new entry whose key begins with that of another. */
  namesake(entry: Entry, keySuffix: string): Entry {
    return this.entryWithKey(entry.key + keySuffix);
  }

  private entryWithKey(key: string): Entry {
    const entry = new Entry(this.binding, key);
    this.claim(entry.outermostOwn);
    return entry;
  }

  async createEntry(content: (entry: Entry) => readonly Edit[] = () => [], keySuffix = ''): Promise<Entry> {
    const entry = this.newEntry(keySuffix);
    await this.prepare([...entry.written('merge'), ...content(entry)]);
    return entry;
  }

  async createPair(): Promise<[Entry, Entry]> {
    const pair: [Entry, Entry] = [this.newEntry(), this.newEntry()];
    await this.prepare(pair.flatMap((entry) => entry.written('merge')));
    return pair;
  }

  /** Merges set-up data into running, and makes sure that it is there. */
  async prepare(edits: readonly Edit[]): Promise<void> {
    orBlocked(await this.attempt(await this.options.keeper(), edits, QUIET), 'that creates the test data');
    const data = await this.read(this.claims);
    for (const { place, value } of new Map(edits.map((edit) => [edit.place.id, edit])).values()) {
      const [found] = findAll(data, place);
      if (!found || (value !== undefined && trimXmlSpace(found.text) !== trimXmlSpace(value))) {
        throw new Blocked(`the target accepted ${place} as test data, but does not return it as written`);
      }
    }
  }

  /** Tries to change running, directly or through the candidate, as the device requires. */
  attempt(session: Session, edits: readonly Edit[], options?: WriteOptions): Promise<Reply> {
    return writeRunning(session, this.route, edits, options);
  }

  /** Like `attempt`, for a change that running should refuse: a refusal by the candidate would show nothing of that. */
  async attemptOnRunning(session: Session, edits: readonly Edit[], options?: WriteOptions): Promise<Reply> {
    const reply = await this.attempt(session, edits, options);
    return this.route === 'candidate' && reply.operation !== 'commit'
      ? orBlocked(reply, 'that edits the candidate')
      : reply;
  }

  /** Changes running as a set-up step: a refusal, or no effect, blocks the case. */
  async change(session: Session, edits: readonly Edit[], options?: WriteOptions): Promise<void> {
    const before = await this.snapshot();
    const reply = orBlocked(await this.attempt(session, edits, options));
    if (String(await this.snapshot()) === String(before)) {
      throw new Blocked(`the set-up step <${reply.operation}> was accepted, but changed nothing`);
    }
  }

  /** The elements at a place; several if it is a whole list. */
  async find(place: Place, source?: Datastore, reader?: Session): Promise<XmlElement[]> {
    // Reads the whole entry around the place: servers differ in whether a narrower filter returns the keys.
    const around = this.claims.find((claim) => claim.contains(place)) ?? place;
    return findAll(await this.read([around], source, reader), place);
  }

  async exists(place: Place, source?: Datastore): Promise<boolean> {
    return (await this.find(place, source)).length > 0;
  }

  async value(leaf: Place, source?: Datastore, reader?: Session): Promise<string | undefined> {
    const [found] = await this.find(leaf, source, reader);
    return found && trimXmlSpace(found.text);
  }

  /** All that the case has claimed, in a form that can be compared. */
  async snapshot(): Promise<string[]> {
    const data = await this.read(this.claims);
    return this.claims.flatMap((place) => findAll(data, place).flatMap((found) => outline(found, String(place))));
  }

  /** Deletes what was claimed, and returns what is still there. */
  async clean(): Promise<Leftover[]> {
    const present = await this.presentClaims('running');
    if (present.length > 0) {
      const deletions = present.map(({ place }) => operate('delete', place));
      const reply = await this.attempt(await this.options.keeper(), deletions, QUIET);
      this.lastRefusal = reply.accepted ? undefined : `the deletion was refused: ${describeReply(reply)}`;
    }
    const left = present.length > 0 ? await this.presentClaims('running') : [];
    if (!this.startupLoan) return left;
    if (left.length === 0) {
      this.isStartupDamaged = !(await returnStartup(await this.options.keeper(), this.claims, this.startupLoan));
    }
    return [...left, ...(await this.presentClaims('startup'))];
  }

  /** All that may be left if the target cannot be asked. */
  get possibleLeftovers(): Leftover[] {
    const datastores: Datastore[] = this.startupLoan ? ['running', 'startup'] : ['running'];
    return datastores.flatMap((datastore) => this.claims.map((place) => ({ datastore, place })));
  }

  private async presentClaims(datastore: Datastore): Promise<Leftover[]> {
    if (this.claimed.size === 0) return [];
    const data = await this.read(this.claims, datastore);
    return this.claims.filter((place) => findAll(data, place).length > 0).map((place) => ({ datastore, place }));
  }

  private async read(
    places: readonly Place[],
    source: Datastore = 'running',
    reader?: Session,
  ): Promise<XmlElement | undefined> {
    const filter = subtreeFilter(toXml(places.map((place) => ({ place }))));
    const session = reader ?? (await this.options.keeper());
    return (await session.perform(getConfig(source, filter), QUIET)).data;
  }
}
