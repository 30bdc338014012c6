import type { DataNode, InnerNode, Member } from '../../protocol/data/node.ts';
import { collectionOf, type Entry } from '../../protocol/data/tree.ts';
import { BASE_1_0, NETCONF_NS, nc } from '../../protocol/netconf/names.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import { frame } from '../../protocol/transport/framing.ts';
import { element, isNamed, type XmlElement } from '../../protocol/xml/element.ts';
import { writeXml } from '../../protocol/xml/write.ts';
import { type NetconfFeature, profileRules } from '../core/profile.ts';
import { type Override, override } from '../core/rulebook.ts';
import { confirmedCommitRules } from '../datastores/confirmed-commit.ts';
import { around } from '../faults/fault.ts';
import { rpcRules } from '../netconf/answer.ts';
import { messageRules } from '../netconf/message-rules.ts';
import { sessionRules } from '../netconf/session.ts';
import { readRules } from '../read/read.ts';
import type { Variant } from './variant.ts';

const VENDOR_NS = 'urn:example:vendor';
const WARNING = nc('rpc-error', [
  nc('error-type', 'application'),
  nc('error-tag', 'operation-failed'),
  nc('error-severity', 'warning'),
]);
const RELEASE_DELAY_MS = 30;
const TIMER_DELAY_MS = 1200;
const NOTIFICATION =
  '<notification xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0">' +
  `<eventTime>2026-01-01T00:00:00Z</eventTime><heartbeat xmlns="${VENDOR_NS}"/></notification>`;

function without(...dropped: NetconfFeature[]): Override {
  return override(profileRules, ({ features }) => ({
    features: features.filter((feature) => !dropped.includes(feature)),
  }));
}

/** Descending, so that it differs from the order of creation as a rule, and not by chance. */
function sorted(node: InnerNode): InnerNode {
  const sortedNode = <Node extends DataNode>(child: Node): Node | InnerNode =>
    child.kind === 'inner' ? sorted(child) : child;
  const sortedMember = (member: Member): Member => {
    if (member.kind !== 'collection') return sortedNode(member);
    const entries = [...member.entries.entries()];
    if (!member.schema.orderedByUser) entries.sort(([a], [b]) => (a < b ? 1 : -1));
    return collectionOf(
      member.schema,
      entries.map(([, entry]): Entry => sortedNode(entry)),
    );
  };
  return { ...node, members: new Map([...node.members].map(([schema, member]) => [schema, sortedMember(member)])) };
}

/** The values in an rpc-error or a hello are tokens, so white space around them means nothing. */
function padded(node: XmlElement): XmlElement {
  const isToken =
    node.ns === NETCONF_NS && ['capability', 'session-id', 'error-path', 'error-message'].includes(node.name);
  if (isToken) return { ...node, text: `\n      ${node.text}\n    ` };
  return isNamed(node, NETCONF_NS, 'data') ? node : { ...node, children: node.children.map(padded) };
}

function embellished(error: RpcError): RpcError {
  const info = [...(error.details.info ?? []), element(VENDOR_NS, 'code', '4711')];
  return new RpcError(error.tag, error.message, {
    ...error.details,
    appTag: error.details.appTag ?? 'vendor-detail',
    info,
  });
}

export const baseVariants: readonly Variant[] = [
  {
    id: 'candidate-only',
    suite: 'base',
    summary: 'Running can be changed only by a commit.',
    overrides: [without('writable-running')],
  },
  {
    id: 'running-only',
    suite: 'base',
    summary: 'There is no candidate and no startup.',
    overrides: [without('candidate', 'confirmed-commit', 'startup')],
  },
  { id: 'no-xpath', suite: 'base', summary: 'There is no :xpath.', overrides: [without('xpath')] },
  {
    id: 'base-1.0-only',
    suite: 'base',
    summary: 'Only base 1.0 is offered, so every message ends in the delimiter.',
    overrides: [override(profileRules, () => ({ baseVersions: [BASE_1_0] }))],
  },
  {
    id: 'sorted-lists',
    suite: 'base',
    summary: 'System-ordered lists come back sorted by key, not in the order of creation.',
    overrides: [override(readRules, () => ({ finish: sorted }))],
  },
  {
    id: 'other-style',
    suite: 'base',
    summary: 'Output has an XML declaration, comments, prefixes on all elements, indentation and one-byte chunks.',
    overrides: [
      override(messageRules, () => ({
        serialize: (message) =>
          `<?xml version="1.0" encoding="utf-8"?>\r\n<!--\n####\n-->\n${writeXml(padded(message), { indent: true, prefixElements: true })}\r\n`,
        frame: (text, framing) => frame(text, framing, 1),
      })),
    ],
  },
  {
    id: 'vendor-extras',
    suite: 'base',
    summary: 'Replies have a vendor attribute; errors come in twos, with vendor details; a commit warns.',
    overrides: [
      around('commit', (call, proceed) => [...proceed(call), WARNING]),
      override(rpcRules, (base) => ({
        encodeErrors: (errors, request) =>
          base.encodeErrors(
            [new RpcError('operation-failed', 'See the next error.'), ...errors].map(embellished),
            request,
          ),
        wrap(content, rpc) {
          const reply = base.wrap(content, rpc);
          return { ...reply, attributes: [...reply.attributes, { ns: VENDOR_NS, name: 'took', value: '1' }] };
        },
      })),
    ],
  },
  {
    id: 'notifications-before-replies',
    suite: 'base',
    summary: 'A notification is sent before each reply.',
    overrides: [
      override(messageRules, (base) => ({
        frame: (text, framing) =>
          Buffer.concat(
            [...(text.startsWith('<hello') ? [] : [NOTIFICATION]), text].map((each) => base.frame(each, framing)),
          ),
      })),
    ],
  },
  {
    id: 'partial-nmda',
    suite: 'base',
    summary: 'There is no intended and no edit-data, operational omits configuration, and timestamps end in +00:00.',
    overrides: [
      around('edit-data', () => {
        throw new RpcError('operation-not-supported', 'Use edit-config.');
      }),
      around('get-data', (call, proceed) => {
        if (call.parameters.text('datastore') !== 'ietf-datastores:intended') return proceed(call);
        throw new RpcError('invalid-value', 'There is no intended datastore.');
      }),
      override(readRules, (base) => ({
        treeOf: (server, source) => (source === 'operational' ? server.state() : base.treeOf(server, source)),
      })),
      override(messageRules, (base) => ({
        serialize: (message) => base.serialize(message).replace(/(T\d\d:\d\d:[\d.]+)Z</g, '$1+00:00<'),
      })),
    ],
  },
  {
    id: 'no-copy-to-running',
    suite: 'base',
    summary: 'copy-config does not take running as its target.',
    overrides: [
      around('copy-config', (call, proceed) => {
        if (!call.parameters.container('target').has('running')) return proceed(call);
        throw new RpcError('operation-not-supported', 'Running is no target for a copy.');
      }),
    ],
  },
  {
    id: 'slow-to-notice-drops',
    suite: 'base',
    summary:
      'What a broken connection held is released a moment later, and a confirmed commit expires over a second late.',
    overrides: [
      override(confirmedCommitRules, (base) => ({
        pendingAfter(earlier, request, before) {
          const pending = base.pendingAfter(earlier, request, before);
          return pending && { ...pending, deadline: pending.deadline + TIMER_DELAY_MS };
        },
      })),
      override(sessionRules, (base) => ({
        release: (session, ending, server) =>
          ending === 'dropped'
            ? void setTimeout(() => base.release(session, ending, server), RELEASE_DELAY_MS)
            : base.release(session, ending, server),
      })),
    ],
  },
];
