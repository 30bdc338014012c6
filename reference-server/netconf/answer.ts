import { validateParameters } from '../../protocol/data/constraints/validate.ts';
import { decodeTree } from '../../protocol/data/decode.ts';
import { NETCONF_NS, nc } from '../../protocol/netconf/names.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import { attributeValue, isNamed, type XmlElement } from '../../protocol/xml/element.ts';
import { XmlError } from '../../protocol/xml/parse.ts';
import type { OperationSchema } from '../../protocol/yang/schema.ts';
import type { Call, Operation } from '../core/extension.ts';
import { Parameters } from '../core/parameters.ts';
import { errorsOf, refuseIfAny } from '../core/refusals.ts';
import { defineRules } from '../core/rulebook.ts';
import type { Server } from '../core/server.ts';
import { messageRules, type Version } from './message-rules.ts';
import type { Session } from './session.ts';

function badElement(tag: 'unknown-element' | 'missing-element', name: string, message: string): RpcError {
  return new RpcError(tag, message, { type: 'protocol', info: [nc('bad-element', name)] });
}

/** RFC 6241 §4. */
export const rpcRules = defineRules({
  /** malformed-message must not be sent to a client of base 1.0 (Appendix A). */
  refuseMalformed: (cause: string, version: Version | undefined): RpcError =>
    new RpcError(version === '1.1' ? 'malformed-message' : 'operation-failed', `Malformed XML: ${cause}`, {
      type: 'rpc',
    }),

  /** The operation's element, if the envelope is sound. */
  unwrap(rpc: XmlElement): XmlElement {
    if (!isNamed(rpc, NETCONF_NS, 'rpc')) {
      throw badElement('unknown-element', rpc.name, `A request is an <rpc> in the namespace ${NETCONF_NS}.`);
    }
    if (attributeValue(rpc, '', 'message-id') === undefined) {
      const info = [nc('bad-attribute', 'message-id'), nc('bad-element', 'rpc')];
      throw new RpcError('missing-attribute', 'The <rpc> has no message-id.', { type: 'rpc', info });
    }
    const [request, second] = rpc.children;
    if (!request) throw badElement('missing-element', 'rpc', 'The <rpc> names no operation.');
    if (second) throw badElement('unknown-element', second.name, 'An <rpc> holds one operation.');
    return request;
  },

  refuseUnknown: ({ ns, name }: XmlElement): RpcError | undefined =>
    new RpcError('operation-not-supported', `There is no operation ${name} in the namespace "${ns}".`, {
      type: 'protocol',
    }),

  decodeParameters(operation: OperationSchema, request: XmlElement, server: Server): Parameters {
    const input = decodeTree(operation.input, request);
    refuseIfAny(validateParameters(input, server.datastores.read('running')));
    return new Parameters(input);
  },

  perform: (call: Call, operation: Operation): readonly XmlElement[] => operation(call),

  encodeErrors: (errors: readonly RpcError[], _request: XmlElement | undefined): XmlElement[] =>
    errors.map((error) => error.toXml()),

  /** Every attribute of the request comes back, its namespace declarations too. */
  wrap: (content: readonly XmlElement[], rpc: XmlElement | undefined): XmlElement => ({
    ...nc('rpc-reply', content.length > 0 ? content : [nc('ok')], rpc?.attributes),
    ...(rpc && { prefixes: rpc.prefixes }),
  }),
});

/** The reply to one message. Whatever goes wrong ends in an rpc-error. */
export function answer(server: Server, session: Session, message: Buffer): XmlElement {
  const rules = server.rules.get(rpcRules);
  let rpc: XmlElement | undefined;
  let request: XmlElement | undefined;
  try {
    rpc = server.rules.get(messageRules).parse(message);
    request = rules.unwrap(rpc);
    session.count('inRpcs');
    return rules.wrap(dispatch(server, session, request), rpc);
  } catch (thrown) {
    if (!request) session.count('inBadRpcs');
    session.count('outRpcErrors');
    const errors =
      thrown instanceof XmlError ? [rules.refuseMalformed(thrown.message, session.version)] : errorsOf(thrown);
    if (!errors) server.reportBug(thrown);
    const reported = errors ?? [new RpcError('operation-failed', 'The request ran into a bug in the server.')];
    return rules.wrap(rules.encodeErrors(reported, request), rpc);
  }
}

function dispatch(server: Server, session: Session, request: XmlElement): readonly XmlElement[] {
  const rules = server.rules.get(rpcRules);
  const operation = server.schema.root.operations.find(({ module, name }) => isNamed(request, module.ns, name));
  const handler = operation && server.operations.get(`${operation.module.name}:${operation.name}`);
  if (!handler) {
    const refusal = rules.refuseUnknown(request);
    if (refusal) throw refusal;
    return [];
  }
  for (const plugin of server.plugins) plugin.guardOperation?.(session, operation, request);
  const parameters = rules.decodeParameters(operation, request, server);
  return rules.perform({ server, session, operation, parameters, request }, handler);
}
