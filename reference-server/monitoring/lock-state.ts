import { ietfModuleNamespace } from '../../protocol/netconf/names.ts';
import { type ElementBuilder, elementsIn, type XmlElement } from '../../protocol/xml/element.ts';
import type { GlobalLock } from '../datastores/global-locks.ts';
import type { DatastoreName } from '../datastores/write.ts';

export const MONITORING_NS: string = ietfModuleNamespace('ietf-netconf-monitoring');
export const ncm: ElementBuilder = elementsIn(MONITORING_NS);

export function lockInfo({ owner, since }: GlobalLock): XmlElement[] {
  return [ncm('locked-by-session', String(owner.sessionId)), ncm('locked-time', since.toISOString())];
}

/** The `locks` container is there only while something is locked. */
export function datastoreState(name: DatastoreName, locks: readonly XmlElement[]): XmlElement {
  return ncm('datastore', [ncm('name', name), locks.length > 0 ? ncm('locks', locks) : undefined]);
}
