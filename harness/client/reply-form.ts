import { NETCONF_NS } from '../../protocol/netconf/names.ts';
import { childNamed, childrenNamed, childText, trimXmlSpace, type XmlElement } from '../../protocol/xml/element.ts';
import { compileXPath, XPathError } from '../../protocol/xpath/index.ts';
import type { Tolerate } from './read-message.ts';

const ATTRIBUTE_INFO = ['bad-attribute', 'bad-element'];

/** The error tags of RFC 6241 Appendix A, each with the error-info that it must have. */
const MANDATORY_INFO = new Map<string, readonly string[]>([
  ...[
    'in-use',
    'invalid-value',
    'too-big',
    'access-denied',
    'resource-denied',
    'rollback-failed',
    'data-exists',
    'data-missing',
    'operation-not-supported',
    'operation-failed',
    'partial-operation',
    'malformed-message',
  ].map((tag): [string, string[]] => [tag, []]),
  ['missing-attribute', ATTRIBUTE_INFO],
  ['bad-attribute', ATTRIBUTE_INFO],
  ['unknown-attribute', ATTRIBUTE_INFO],
  ['missing-element', ['bad-element']],
  ['bad-element', ['bad-element']],
  ['unknown-element', ['bad-element']],
  ['unknown-namespace', ['bad-element', 'bad-namespace']],
  ['lock-denied', ['session-id']],
]);

const FIELDS: Readonly<Record<string, readonly string[]>> = {
  'error-type': ['transport', 'rpc', 'protocol', 'application'],
  'error-tag': [...MANDATORY_INFO.keys()],
  'error-severity': ['error', 'warning'],
};

/** The rules of RFC 6241 §4.2 to §4.4 that hold for every reply, whatever was asked. */
export function checkReplyForm(reply: XmlElement, tolerate: Tolerate): void {
  const errors = childrenNamed(reply, NETCONF_NS, 'rpc-error');
  if (reply.children.length === 0) tolerate('empty-reply', '<ok/>, data or an error', 'an empty <rpc-reply>');
  if (errors.length > 0 && childNamed(reply, NETCONF_NS, 'ok')) {
    tolerate('ok-beside-errors', 'no <ok/> beside an error or warning', 'both');
  }
  for (const error of errors) {
    checkFields(error, tolerate);
    checkInfo(error, tolerate);
    checkPath(error, tolerate);
  }
}

function checkFields(error: XmlElement, tolerate: Tolerate): void {
  for (const [field, values] of Object.entries(FIELDS)) {
    const value = childText(error, NETCONF_NS, field);
    if (values.includes(value ?? '')) continue;
    tolerate('error-fields', `one of the RFC's values as ${field}`, value === undefined ? `no ${field}` : `"${value}"`);
  }
}

function checkInfo(error: XmlElement, tolerate: Tolerate): void {
  const tag = childText(error, NETCONF_NS, 'error-tag') ?? '';
  const info = childNamed(error, NETCONF_NS, 'error-info');
  const missing = MANDATORY_INFO.get(tag)?.find((name) => !childNamed(info, NETCONF_NS, name));
  if (missing) tolerate('error-info', `<${missing}> in the error-info of ${tag}`, 'none');
}

function checkPath(error: XmlElement, tolerate: Tolerate): void {
  const path = childNamed(error, NETCONF_NS, 'error-path');
  if (!path) return;
  const text = trimXmlSpace(path.text);
  try {
    const { ast } = compileXPath(text, { prefixes: path.prefixes });
    if (ast.kind !== 'path' || ast.start !== 'root') tolerate('error-path', 'an absolute XPath as error-path', text);
  } catch (thrown) {
    if (!(thrown instanceof XPathError)) throw thrown;
    tolerate('error-path', 'an absolute XPath as error-path', `${text} (${thrown.message})`);
  }
}
