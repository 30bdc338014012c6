import { NETCONF_NS, nc } from '../../../../protocol/netconf/names.ts';
import { RpcError } from '../../../../protocol/netconf/rpc-error.ts';
import { isNamed, NO_PREFIXES, type XmlAttribute, type XmlElement } from '../../../../protocol/xml/element.ts';
import { XmlError } from '../../../../protocol/xml/parse.ts';
import { type Override, override } from '../../../core/rulebook.ts';
import { rpcRules } from '../../../netconf/answer.ts';
import { messageRules } from '../../../netconf/message-rules.ts';
import { altered, around, crash, type Fault, misreporting, onRefusal } from '../../fault.ts';

const DRAIN_MS = 20;

const isMessageId = (attribute: XmlAttribute): boolean => isNamed(attribute, '', 'message-id');

function replying(change: (reply: XmlElement) => XmlElement): Override {
  return override(rpcRules, (base) => ({ wrap: (content, rpc) => change(base.wrap(content, rpc)) }));
}

function writing(change: (text: string) => string): Override {
  return override(messageRules, (base) => ({
    serialize: (message) => (message.name === 'hello' ? base.serialize(message) : change(base.serialize(message))),
  }));
}

function withErrorChildren(change: (children: readonly XmlElement[]) => XmlElement[]): Override {
  return override(rpcRules, (base) => ({
    encodeErrors: (errors, request) =>
      base.encodeErrors(errors, request).map((error) => ({ ...error, children: change(error.children) })),
  }));
}

const outputFaults: readonly Fault[] = [
  {
    id: 'base/nul-after-reply',
    summary: 'The NUL that ends a C string is sent as part of each reply.',
    breaks: ['rfc6241/xml-well-formed'],
    overrides: [writing((text) => `${text}\0`)],
  },
  {
    id: 'base/repeated-xmlns',
    summary: "The reply's own namespace declaration is written beside the one copied from the request.",
    breaks: ['rfc6241/xml-well-formed'],
    overrides: [writing((text) => text.replace(` xmlns="${NETCONF_NS}"`, '$&$&'))],
  },
  {
    id: 'base/unescaped-description',
    summary: 'An error-message is written without escaping, and holds a "<".',
    breaks: ['rfc6241/xml-well-formed'],
    overrides: [writing((text) => text.replaceAll('</error-message>', ' (code < 500)</error-message>'))],
  },
  {
    id: 'base/declares-latin-1',
    summary: 'Replies declare the encoding ISO-8859-1.',
    breaks: ['rfc6241/xml-utf8'],
    overrides: [writing((text) => `<?xml version="1.0" encoding="ISO-8859-1"?>${text}`)],
  },
  {
    id: 'base/reply-without-message-id',
    summary: 'An error reply has no message-id.',
    breaks: ['rfc6241/reply-has-message-id'],
    overrides: [
      replying((reply) =>
        reply.children[0]?.name === 'rpc-error'
          ? { ...reply, attributes: reply.attributes.filter((each) => !isMessageId(each)) }
          : reply,
      ),
    ],
  },
  {
    id: 'base/message-id-as-number',
    summary: 'The message-id is parsed as an integer and printed again.',
    breaks: ['rfc6241/rpc-message-id-opaque'],
    overrides: [
      replying((reply) => ({
        ...reply,
        attributes: reply.attributes.map((each) =>
          isMessageId(each) ? { ...each, value: String(Number(each.value) || 0) } : each,
        ),
      })),
    ],
  },
  {
    id: 'base/attributes-dropped',
    summary: 'Only the message-id comes back.',
    breaks: ['rfc6241/rpc-attributes-returned', 'rfc6241/rpc-declarations-returned'],
    overrides: [
      replying((reply) => ({ ...reply, attributes: reply.attributes.filter(isMessageId), prefixes: NO_PREFIXES })),
    ],
  },
  {
    id: 'base/ok-beside-errors',
    summary: '<ok/> is appended to every reply without data, errors or not.',
    breaks: ['rfc6241/ok-only-without-errors'],
    overrides: [
      override(rpcRules, (base) => ({
        encodeErrors: (errors, request) => [...base.encodeErrors(errors, request), nc('ok')],
      })),
    ],
  },
  {
    id: 'base/empty-reply',
    summary: 'Success without data is an empty reply.',
    breaks: ['rfc6241/ok-if-no-data'],
    overrides: [replying((reply) => ({ ...reply, children: reply.children.filter(({ name }) => name !== 'ok') }))],
  },
  {
    id: 'base/error-without-severity',
    summary: 'An rpc-error has no error-severity.',
    breaks: ['rfc6241/error-fields'],
    overrides: [withErrorChildren((children) => children.filter(({ name }) => name !== 'error-severity'))],
  },
  {
    id: 'base/bad-element-unnamed',
    summary: 'missing-element does not say which.',
    breaks: ['rfc6241/error-info-mandatory'],
    overrides: [misreporting('*', (error) => error.tag === 'missing-element' && altered(error, { info: undefined }))],
  },
  {
    id: 'base/unmapped-errors-are-data-exists',
    summary: 'The table of error-tags lacks the errors in the form of a request, which all come out as data-exists.',
    breaks: ['rfc6241/error-tag-fits-cause'],
    overrides: [
      misreporting(
        '*',
        (error) => /^(missing|unknown|bad)-|-not-supported$/.test(error.tag) && altered(error, { tag: 'data-exists' }),
      ),
    ],
  },
  {
    id: 'base/error-path-prefixes-undeclared',
    summary: 'The prefixes in an error-path are not declared.',
    breaks: ['rfc6241/error-path-is-xpath'],
    overrides: [withErrorChildren((children) => children.map((child) => ({ ...child, prefixes: NO_PREFIXES })))],
  },
  {
    id: 'base/error-message-without-language',
    summary: 'An error-message has no xml:lang.',
    breaks: ['rfc6241/error-message-language'],
    overrides: [withErrorChildren((children) => children.map((child) => ({ ...child, attributes: [] })))],
  },
];

/** Gives the parser's refusals, and the text that drew them, to `instead`. */
function onMalformed(instead: (text: string, parse: (text: string) => XmlElement) => XmlElement): Override {
  return override(messageRules, (base) => ({
    parse(message) {
      try {
        return base.parse(message);
      } catch (error) {
        if (!(error instanceof XmlError)) throw error;
        return instead(message.toString(), (text) => base.parse(Buffer.from(text)));
      }
    },
  }));
}

const inputFaults: readonly Fault[] = [
  {
    id: 'base/requests-matched-as-text',
    summary: "A request is recognised by its first bytes, '<rpc message-id=\"' or '<rpc xmlns=\"', not parsed as XML.",
    breaks: ['rfc6241/xml-any-spelling'],
    overrides: [
      override(messageRules, (base) => ({
        parse(message) {
          if (/^<(hello|rpc) (message-id|xmlns)="/.test(message.toString())) return base.parse(message);
          throw new XmlError('it does not begin with <rpc.');
        },
      })),
    ],
  },
  {
    id: 'base/malformed-answered-ok',
    summary: "The parser's error is not looked at, and with no operation to run the answer is <ok/>.",
    breaks: ['rfc6241/xml-bad-input-refused'],
    overrides: [
      onMalformed((_text, parse) => parse(`<rpc xmlns="${NETCONF_NS}" message-id=""><unparsed/></rpc>`)),
      override(rpcRules, (base) => ({
        refuseUnknown: (request) => (request.name === 'unparsed' ? undefined : base.refuseUnknown(request)),
      })),
    ],
  },
  {
    id: 'base/malformed-as-operation-failed',
    summary: 'Malformed XML gets operation-failed from every client.',
    breaks: ['rfc6241/xml-malformed-message-error'],
    overrides: [override(rpcRules, (base) => ({ refuseMalformed: (cause) => base.refuseMalformed(cause, '1.0') }))],
  },
  {
    id: 'base/malformed-message-to-old-client',
    summary: 'Malformed XML gets malformed-message in a base:1.0 session too.',
    breaks: ['rfc6241/error-new-tag-for-new-clients'],
    overrides: [override(rpcRules, (base) => ({ refuseMalformed: (cause) => base.refuseMalformed(cause, '1.1') }))],
  },
  {
    id: 'base/envelope-namespace-ignored',
    summary: 'Any element named rpc is a request.',
    breaks: ['rfc6241/xml-protocol-namespace'],
    overrides: [override(rpcRules, (base) => ({ unwrap: (rpc) => base.unwrap({ ...rpc, ns: NETCONF_NS }) }))],
  },
  {
    id: 'base/message-id-optional',
    summary: 'A request without a message-id is carried out.',
    breaks: ['rfc6241/error-without-message-id'],
    overrides: [
      override(rpcRules, (base) => ({
        unwrap: (rpc) =>
          base.unwrap({ ...rpc, attributes: [...rpc.attributes, { ns: '', name: 'message-id', value: '' }] }),
      })),
    ],
  },
  {
    id: 'base/unknown-operation-answered-ok',
    summary: 'An operation without a handler is answered with <ok/>.',
    breaks: ['rfc6241/error-reported'],
    overrides: [override(rpcRules, () => ({ refuseUnknown: () => undefined }))],
  },
  {
    id: 'base/bad-parameters-defaulted',
    summary: 'If the parameters of a get-config cannot be decoded, running is read with an empty filter.',
    breaks: ['rfc6241/error-reported'],
    overrides: [
      override(rpcRules, (base) => ({
        decodeParameters: (operation, request, server) =>
          onRefusal(
            () => base.decodeParameters(operation, request, server),
            () =>
              base.decodeParameters(operation, nc(request.name, [nc('source', [nc('running')]), nc('filter')]), server),
          ),
      })),
    ],
  },
  {
    id: 'base/dies-on-missing-parameter',
    summary: 'A mandatory parameter is used without looking whether it is there, which breaks every connection.',
    breaks: ['rfc6241/error-reported'],
    overrides: [
      override(rpcRules, (base) => ({
        decodeParameters: (operation, request, server) =>
          onRefusal(
            () => base.decodeParameters(operation, request, server),
            (error) => {
              if (error.tag === 'missing-element' || error.tag === 'data-missing') crash(server);
              throw error;
            },
          ),
      })),
    ],
  },
  {
    id: 'base/close-leaves-session-open',
    summary: 'close-session is answered, and the session goes on until the client hangs up.',
    breaks: ['rfc6242/close-ends-channel', 'rfc6241/close-ignores-later'],
    overrides: [around('close-session', () => [])],
  },
  {
    id: 'base/close-drains-queue',
    summary: 'close-session shuts the output, and requests that have already arrived are still carried out.',
    breaks: ['rfc6241/close-ignores-later'],
    overrides: [
      around('close-session', (call, proceed) => {
        queueMicrotask(() => call.session.channel.stream.end());
        setTimeout(() => proceed(call), DRAIN_MS);
        return [];
      }),
    ],
  },
  {
    id: 'base/close-answered-with-data',
    summary: 'close-session is answered with an empty <data>.',
    breaks: ['rfc6241/close-answered-ok'],
    overrides: [around('close-session', (call, proceed) => [...proceed(call), nc('data')])],
  },
  {
    id: 'base/close-not-implemented',
    summary: 'close-session is refused, and the client has to hang up.',
    breaks: ['rfc6241/close-answered-ok'],
    overrides: [
      around('close-session', () => {
        throw new RpcError('operation-not-supported', 'Close the connection instead.');
      }),
    ],
  },
  {
    id: 'base/close-unanswered',
    summary: 'On close-session the channel is closed before the reply is written.',
    breaks: ['rfc6241/close-answered-ok'],
    overrides: [
      around('close-session', (call, proceed) => {
        call.session.channel.close();
        return proceed(call);
      }),
    ],
  },
];

export const envelopeFaults: readonly Fault[] = [...outputFaults, ...inputFaults];
