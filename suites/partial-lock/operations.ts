import { canonicalNumber, type Reply } from '../../harness/client/reply.ts';
import type { Request } from '../../harness/client/requests.ts';
import { Place } from '../../harness/playground/place.ts';
import { capabilityUrn } from '../../protocol/netconf/names.ts';
import { type ElementBuilder, elementsIn, type QualifiedText, type XmlElement } from '../../protocol/xml/element.ts';

export const PARTIAL_LOCK_NS = 'urn:ietf:params:xml:ns:netconf:partial-lock:1.0';
export const PARTIAL_LOCK_CAPABILITY: string = capabilityUrn('partial-lock:1.0');
export const pl: ElementBuilder = elementsIn(PARTIAL_LOCK_NS);

export type Select = Place | QualifiedText;

export function partialLock(...selects: readonly Select[]): Request {
  const elements = selects.map((select) => pl('select', select instanceof Place ? select.xpath() : select));
  return { body: pl('partial-lock', elements), impact: 'write', undo: unlockGranted };
}

export function partialUnlock(lockId: string): Request {
  return { body: pl('partial-unlock', [pl('lock-id', lockId)]), impact: 'write' };
}

function unlockGranted(reply: Reply): Request[] {
  const lockId = lockIdOf(reply);
  return lockId === undefined ? [] : [partialUnlock(lockId)];
}

export function lockIdOf(reply: Reply): string | undefined {
  const [lockId] = resultsNamed(reply, 'lock-id');
  return lockId && canonicalNumber(lockId.text);
}

/** In any namespace, and inside <data> too: one case judges the reply's form, and the others go on regardless. */
export function resultsNamed({ xml, data }: Reply, name: string): XmlElement[] {
  return (data ?? xml).children.filter((child) => child.name === name);
}
