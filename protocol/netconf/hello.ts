import { childNamed, childrenNamed, childText, isNamed, trimXmlSpace, type XmlElement } from '../xml/element.ts';
import { BASE_1_0, BASE_1_1, NETCONF_NS, nc } from './names.ts';

export interface Hello {
  readonly capabilities: readonly string[];
  readonly sessionId?: string | undefined;
}

export function helloElement({ capabilities, sessionId }: Hello): XmlElement {
  return nc('hello', [
    nc(
      'capabilities',
      capabilities.map((uri) => nc('capability', uri)),
    ),
    sessionId === undefined ? undefined : nc('session-id', sessionId),
  ]);
}

export function readHello(message: XmlElement): Hello | undefined {
  if (!isNamed(message, NETCONF_NS, 'hello')) return undefined;
  const listed = childrenNamed(childNamed(message, NETCONF_NS, 'capabilities'), NETCONF_NS, 'capability');
  return {
    capabilities: listed.map(({ text }) => trimXmlSpace(text)),
    sessionId: childText(message, NETCONF_NS, 'session-id'),
  };
}

/** Parameters are no part of a capability's name (RFC 6241 §8.1). */
export function hasCapability(capabilities: readonly string[], name: string): boolean {
  return capabilities.some((uri) => uri === name || uri.startsWith(`${name}?`));
}

export function commonVersion(ours: readonly string[], theirs: readonly string[]): '1.0' | '1.1' | undefined {
  const shared = (base: string): boolean => hasCapability(ours, base) && hasCapability(theirs, base);
  if (shared(BASE_1_1)) return '1.1';
  return shared(BASE_1_0) ? '1.0' : undefined;
}
