import { capabilityUrn } from '../../protocol/netconf/names.ts';
import { childText, type XmlElement } from '../../protocol/xml/element.ts';
import type { Suite } from '../case.ts';
import { cancelCommit, discardChanges, PERSIST_TOKEN } from '../client/requests.ts';
import type { Session } from '../client/session.ts';
import { isOutcome } from '../outcomes.ts';
import { type Binding, builtInBindings, KEY_PREFIX } from '../playground/binding.ts';
import { Entry } from '../playground/entry.ts';
import type { Place } from '../playground/place.ts';
import type { Leftover } from '../playground/playground.ts';
import { findAll } from '../playground/reading.ts';
import { Stage } from '../run/stage.ts';
import type { Venue } from '../run/venue.ts';
import { readWhole } from '../whole-datastores.ts';
import { differInForeignData, holdsOurEntries } from './foreign-data.ts';

export interface Cleaning {
  /** In words, since not all of it is data. */
  readonly done: readonly string[];
  readonly remaining: readonly Leftover[];
  /** Why something remains. */
  readonly troubles: readonly string[];
}

function ourEntries(data: XmlElement, binding: Binding): Place[] {
  const around = new Entry(binding, KEY_PREFIX).outermostOwn;
  if (around.steps.length < binding.list.steps.length) return findAll(data, around).length > 0 ? [around] : [];
  return findAll(data, binding.list)
    .map((entry) => childText(entry, binding.key.ns, binding.key.name) ?? '')
    .filter((key) => key.startsWith(KEY_PREFIX))
    .map((key) => new Entry(binding, key));
}

/** Removes what a killed run left. The target has released that run's locks by itself, or says who holds them. */
export async function clean(venue: Venue, suites: readonly Suite[]): Promise<Cleaning> {
  const { target, device } = venue;
  const bindings = [...(target.playground ? [target.playground] : []), ...builtInBindings(device)];
  const oursIn = (data: XmlElement): Place[] => [
    ...bindings.flatMap((binding) => ourEntries(data, binding)),
    ...suites
      .flatMap(({ residues = [] }) => residues)
      .flatMap(({ marker, places }) => (findAll(data, marker).length > 0 ? [...places, marker] : []))
      .filter((place) => findAll(data, place).length > 0),
  ];
  const stage = new Stage(venue, { name: 'clean', impact: 'disrupt' });
  const done: string[] = [];
  const troubles: string[] = [];
  const found: Leftover[] = [];

  const survey = async (session: Session): Promise<void> => {
    if (
      device.has(capabilityUrn('confirmed-commit:1.1')) &&
      (await session.attempt(cancelCommit(PERSIST_TOKEN))).accepted
    ) {
      done.push('cancelled a pending confirmed commit');
    }
    const running = await readWhole(session, 'running');
    const startup = device.has(capabilityUrn('startup:1.0')) ? await readWhole(session, 'startup') : undefined;
    found.push(...oursIn(running).map((place): Leftover => ({ datastore: 'running', place })));
    found.push(...(startup ? oursIn(startup) : []).map((place): Leftover => ({ datastore: 'startup', place })));
    for (const { place } of found) stage.playground.claim(place);
    if (startup && found.some(({ datastore }) => datastore === 'startup')) {
      const lists = bindings.map(({ list }) => list);
      if (!differInForeignData([running, startup], stage.playground.claims, lists))
        stage.playground.claimStartup({ lists });
      else troubles.push('running has unsaved changes of someone else; saving it will clean startup too');
    }
    const candidate = device.has(capabilityUrn('candidate:1.0')) ? await readWhole(session, 'candidate') : undefined;
    // The client lets this through only if nothing else differs from running.
    if (candidate && holdsOurEntries(candidate)) await session.perform(discardChanges());
  };

  const outcomes = await survey(await stage.keeper()).then(
    () => [],
    (error: unknown) => [error],
  );
  const { errors, leftovers } = await stage.clear();
  for (const error of [...outcomes, ...errors]) {
    if (!isOutcome(error)) throw error;
    troubles.push(error.message);
  }
  const isStartupKept = !stage.playground.possibleLeftovers.some(({ datastore }) => datastore === 'startup');
  const stays = ({ datastore, place }: Leftover): boolean =>
    (datastore === 'startup' && isStartupKept) ||
    leftovers.some((left) => left.datastore === datastore && left.place.id === place.id);
  return {
    done: [
      ...done,
      ...found.filter((each) => !stays(each)).map(({ place, datastore }) => `removed ${place} from ${datastore}`),
    ],
    remaining: found.filter(stays),
    troubles: [...new Set([...troubles, ...(stage.playground.lastRefusal ? [stage.playground.lastRefusal] : [])])],
  };
}
