import { commonVersion, readHello } from '../../protocol/netconf/hello.ts';
import { ietfModuleNamespace, NETCONF_NS } from '../../protocol/netconf/names.ts';
import { attributeValue, childText, isNamed, trimXmlSpace, type XmlElement } from '../../protocol/xml/element.ts';
import { canonicalNumber } from '../client/reply.ts';
import type { Request } from '../client/requests.ts';
import { CLIENT_CAPABILITIES } from '../client/session.ts';
import type { Place } from '../playground/place.ts';
import { fits } from '../playground/reading.ts';
import { IMPACTS, type Impact } from '../report.ts';

/** What a case has made its own so far. */
export interface Holdings {
  readonly claims: readonly Place[];
  readonly sessionIds: ReadonlySet<string>;
  readonly holdsCandidate: boolean;
}

export const NOTHING_HELD: Holdings = { claims: [], sessionIds: new Set(), holdsCandidate: false };

const KNOWN_NAMESPACES = [NETCONF_NS, ...['ietf-netconf-nmda', 'ietf-netconf-monitoring'].map(ietfModuleNamespace)];

export function exceeds(impact: Impact, allowed: Impact): boolean {
  return IMPACTS.indexOf(impact) > IMPACTS.indexOf(allowed);
}

function childCalled(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return parent?.children.find((child) => child.name === name);
}

/** The local name of the datastore that an operation works on. */
function targetOf(body: XmlElement): string | undefined {
  const named = childCalled(body, 'target')?.children[0] ?? childCalled(body, 'datastore');
  return named?.name === 'datastore' ? trimXmlSpace(named.text).replace(/^.*:/, '') : named?.name;
}

export function touchesCandidate(body: XmlElement): boolean {
  if (['commit', 'discard-changes'].includes(body.name)) return true;
  if (body.name === 'copy-config' && childCalled(childCalled(body, 'source'), 'candidate')) return true;
  return ['lock', 'edit-config', 'edit-data', 'copy-config'].includes(body.name) && targetOf(body) === 'candidate';
}

/** What a request can do to a device, judged by its XML. Whatever is not known to be harmless is `disrupt`. */
export function impactOf({ body, impact = 'disrupt' }: Request, holdings: Holdings): Impact {
  if (!KNOWN_NAMESPACES.includes(body.ns)) return impact;
  const writeIf = (isContained: boolean): Impact => (isContained ? 'write' : 'disrupt');
  switch (body.name) {
    case 'get':
    case 'get-config':
    case 'get-data':
    case 'get-schema':
    case 'close-session':
      return 'read';
    case 'validate':
      // A faulty server applies it, and so loses whatever it hides from get-config.
      return childCalled(childCalled(body, 'source'), 'config') ? 'disrupt' : 'read';
    case 'lock':
    case 'unlock':
      return 'write';
    case 'kill-session':
      return writeIf(holdings.sessionIds.has(canonicalNumber(childText(body, NETCONF_NS, 'session-id') ?? '')));
    case 'commit':
    case 'discard-changes':
      return writeIf(holdings.holdsCandidate && body.children.length === 0);
    case 'edit-config':
    case 'edit-data':
      return writeIf(isContainedEdit(body, holdings));
    default:
      return 'disrupt';
  }
}

/** For bytes that a case wrote itself. Undefined stands for a message that is malformed. */
export function impactOfMessage(message: XmlElement | undefined): Impact {
  const hello = message && readHello(message);
  if (hello)
    return hello.sessionId === undefined && commonVersion(CLIENT_CAPABILITIES, hello.capabilities) ? 'read' : 'disrupt';
  const [body, second] = message?.children ?? [];
  const isSound =
    message && isNamed(message, NETCONF_NS, 'rpc') && attributeValue(message, '', 'message-id') !== undefined;
  return isSound && body && !second && !touchesCandidate(body) ? impactOf({ body }, NOTHING_HELD) : 'disrupt';
}

function isContainedEdit(body: XmlElement, { claims, holdsCandidate }: Holdings): boolean {
  const target = targetOf(body);
  const configs = body.children.filter(({ name }) => name === 'config');
  const replacesAll = body.children.some(({ name, text }) => name === 'default-operation' && text.includes('replace'));
  if (replacesAll || childCalled(body, 'url') || !(target === 'running' || (target === 'candidate' && holdsCandidate)))
    return false;
  return configs.every(
    (config) => config.attributes.length === 0 && config.children.every((top) => staysWithin(top, claims, 0)),
  );
}

/** Above a claimed node there may be only the way down to it: its ancestors and their keys, with no operation. */
function staysWithin(node: XmlElement, claims: readonly Place[], depth: number): boolean {
  const ahead = claims.filter(({ steps }) => {
    const step = steps[depth];
    return step && isNamed(node, step.ns, step.name) && fits(node, step);
  });
  if (ahead.some(({ steps }) => steps.length === depth + 1)) return true;
  const isKey = (child: XmlElement): boolean =>
    child.attributes.length === 0 &&
    ahead.some(({ steps }) =>
      steps[depth]?.predicates.some((key) => key.kind === 'key' && isNamed(child, key.ns, key.name)),
    );
  return (
    ahead.length > 0 &&
    node.attributes.length === 0 &&
    node.children.every((child) => isKey(child) || staysWithin(child, ahead, depth + 1))
  );
}
