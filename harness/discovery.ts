import { hasCapability } from '../protocol/netconf/hello.ts';
import { capabilityUrn, ietfModuleNamespace } from '../protocol/netconf/names.ts';
import { childNamed, childrenNamed, childText, elementsIn, type XmlElement } from '../protocol/xml/element.ts';
import { get, getData, subtreeFilter } from './client/requests.ts';
import type { Session } from './client/session.ts';

export interface ListedModule {
  readonly name: string;
  readonly ns: string;
  readonly revision: string | undefined;
  readonly listedIn: readonly ('hello' | 'modules-state' | 'yang-library')[];
}

/** What a target claims. A module's being listed does not prove that it is supported. */
export class Device {
  constructor(
    readonly capabilities: readonly string[],
    readonly modules: ReadonlyMap<string, ListedModule>,
  ) {}

  has(capability: string): boolean {
    return hasCapability(this.capabilities, capability);
  }

  /** Whether it has a standard capability, such as `validate`, in one of these versions. */
  hasAny(name: string, ...versions: readonly string[]): boolean {
    return versions.some((version) => this.has(capabilityUrn(`${name}:${version}`)));
  }

  hasNamespace(ns: string): boolean {
    return [...this.modules.values()].some((module) => module.ns === ns);
  }
}

const LIBRARY_NS = ietfModuleNamespace('ietf-yang-library');
const library = elementsIn(LIBRARY_NS);

/** Modules can be listed in the hello, in /yang-library or in /modules-state, and some servers use only one. */
export async function discover(session: Session): Promise<Device> {
  const modules = [
    ...session.capabilities.flatMap(moduleOfCapability),
    ...childrenNamed(await readLibrary(session, 'modules-state'), LIBRARY_NS, 'module')
      .filter((module) => childText(module, LIBRARY_NS, 'conformance-type') !== 'import')
      .map((module) => moduleOfLibrary(module, 'modules-state')),
    ...childrenNamed(await readLibrary(session, 'yang-library'), LIBRARY_NS, 'module-set')
      .flatMap((set) => childrenNamed(set, LIBRARY_NS, 'module'))
      .map((module) => moduleOfLibrary(module, 'yang-library')),
  ];
  const byName = new Map<string, ListedModule>();
  for (const module of modules) {
    const listedIn = new Set([...(byName.get(module.name)?.listedIn ?? []), ...module.listedIn]);
    byName.set(module.name, { ...module, listedIn: [...listedIn] });
  }
  return new Device(session.capabilities, byName);
}

/** One request for each tree, because a server may refuse a filter that names a node it lacks. */
async function readLibrary(session: Session, tree: string): Promise<XmlElement | undefined> {
  const found = childNamed((await session.attempt(get(subtreeFilter([library(tree)])))).data, LIBRARY_NS, tree);
  if (found || tree !== 'yang-library' || !hasCapability(session.capabilities, capabilityUrn('yang-library:1.1')))
    return found;
  // RFC 8526 promises this tree only in the operational datastore.
  return childNamed((await session.attempt(getData('operational', [library(tree)]))).data, LIBRARY_NS, tree);
}

function moduleOfCapability(uri: string): ListedModule[] {
  const [ns = '', query] = uri.split('?');
  const parameters = new URLSearchParams(query);
  const name = parameters.get('module');
  return name ? [{ name, ns, revision: parameters.get('revision') ?? undefined, listedIn: ['hello'] }] : [];
}

function moduleOfLibrary(module: XmlElement, place: ListedModule['listedIn'][number]): ListedModule {
  return {
    listedIn: [place],
    name: childText(module, LIBRARY_NS, 'name') ?? '',
    ns: childText(module, LIBRARY_NS, 'namespace') ?? '',
    revision: childText(module, LIBRARY_NS, 'revision') || undefined,
  };
}
