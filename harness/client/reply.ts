import { NETCONF_NS } from '../../protocol/netconf/names.ts';
import { childNamed, childrenNamed, childText, trimXmlSpace, type XmlElement } from '../../protocol/xml/element.ts';

export interface ReportedError {
  readonly tag: string | undefined;
  readonly appTag: string | undefined;
  readonly message: string | undefined;
  /** From error-info. */
  readonly sessionId: string | undefined;
  readonly xml: XmlElement;
}

export interface Reply {
  /** The name of the operation that it answers. */
  readonly operation: string;
  readonly xml: XmlElement;
  /** Without those of severity `warning`. */
  readonly errors: readonly ReportedError[];
  readonly accepted: boolean;
  readonly hasOk: boolean;
  readonly hasWarning: boolean;
  readonly data: XmlElement | undefined;
  /** Its index in the transcript. */
  readonly at: number;
  /** It was not well-formed, and `xml` is our best guess. */
  readonly isSalvaged?: boolean;
}

export interface ErrorPattern {
  readonly tag: string;
  readonly appTag?: string;
  readonly sessionId?: string;
}

export function readReply(operation: string, xml: XmlElement, at: number): Reply {
  const reported = childrenNamed(xml, NETCONF_NS, 'rpc-error');
  const errors = reported
    .filter((error) => childText(error, NETCONF_NS, 'error-severity') !== 'warning')
    .map(readError);
  return {
    operation,
    xml,
    errors,
    accepted: errors.length === 0,
    hasOk: childNamed(xml, NETCONF_NS, 'ok') !== undefined,
    hasWarning: reported.length > errors.length,
    // get-data and get-schema have a <data> of their own namespace.
    data: xml.children.find(({ name }) => name === 'data'),
    at,
  };
}

function readError(xml: XmlElement): ReportedError {
  const sessionId = childText(childNamed(xml, NETCONF_NS, 'error-info'), NETCONF_NS, 'session-id');
  return {
    tag: childText(xml, NETCONF_NS, 'error-tag'),
    appTag: childText(xml, NETCONF_NS, 'error-app-tag'),
    message: childText(xml, NETCONF_NS, 'error-message'),
    sessionId: sessionId === undefined ? undefined : canonicalNumber(sessionId),
    xml,
  };
}

/** `+007` and `7` are the same session or lock. */
export function canonicalNumber(text: string): string {
  return trimXmlSpace(text).replace(/^\+?0*(?=\d+$)/, '');
}

export function matchesError(error: ReportedError, { tag, appTag, sessionId }: ErrorPattern): boolean {
  return (
    error.tag === tag &&
    (appTag === undefined || error.appTag === appTag) &&
    (sessionId === undefined || error.sessionId === sessionId)
  );
}

export function describeErrorPattern({ tag, appTag, sessionId }: ErrorPattern | ReportedError): string {
  const parts = [`error-tag ${tag ?? 'missing'}`];
  if (appTag !== undefined) parts.push(`error-app-tag ${appTag}`);
  if (sessionId !== undefined) parts.push(`session-id ${sessionId}`);
  return parts.join(', ');
}

const ERRORS_SHOWN = 3;

export function describeReply({ errors, xml }: Reply): string {
  if (errors.length > 0) {
    const shown = errors
      .slice(0, ERRORS_SHOWN)
      .map((error) => describeErrorPattern(error) + (error.message ? ` ("${error.message}")` : ''));
    return shown.join('; ') + (errors.length > ERRORS_SHOWN ? `; and ${errors.length - ERRORS_SHOWN} more` : '');
  }
  const names = new Set(xml.children.map(({ name }) => (name === 'ok' ? '<ok/>' : `<${name}>`)));
  return names.size === 0 ? 'an empty reply' : `a reply with ${[...names].join(', ')}`;
}
