import type { Case, CaseContext } from '../../../harness/case.ts';
import { describeReply, type Reply } from '../../../harness/client/reply.ts';
import { marker, subtreeFilter } from '../../../harness/client/requests.ts';
import type { Session } from '../../../harness/client/session.ts';
import { Blocked, NotApplicable } from '../../../harness/outcomes.ts';
import { NETCONF_NS, nc } from '../../../protocol/netconf/names.ts';
import type { ErrorTag } from '../../../protocol/netconf/rpc-error.ts';
import { attributeValue, childNamed, type XmlElement } from '../../../protocol/xml/element.ts';
import { XML_NAMESPACE } from '../../../protocol/xml/write.ts';
import { attemptWithoutSource, failingRead, NO_ERROR } from './draw-error.ts';
import { rfc6241 } from './requirements.ts';
import { HARMLESS, OTHER_NS, rpc } from './texts.ts';

interface FaultyRequest {
  readonly name: string;
  readonly described: string;
  /** The closest first. Appendix A gives meanings that overlap, so each tag that can be read to fit is here. */
  readonly tags: readonly [ErrorTag, ...ErrorTag[]];
  attempt(context: CaseContext, client: Session): Promise<Reply>;
}

/** The catch-all, what a parser that knows the schema says, and what may stop a request before it is understood. */
const FIT_ANY_REQUEST: readonly ErrorTag[] = [
  'operation-failed',
  'malformed-message',
  'access-denied',
  'resource-denied',
];

const NOT_KNOWN = ['unknown-element', 'bad-element', 'invalid-value'] as const;

function sending(body: XmlElement): FaultyRequest['attempt'] {
  return (_context, client) => client.attempt({ body });
}

const FAULTY_REQUESTS: readonly FaultyRequest[] = [
  {
    name: 'unknown-operation',
    described: 'An operation that does not exist',
    tags: ['operation-not-supported', ...NOT_KNOWN],
    attempt: sending(nc('ncspec-no-such-operation')),
  },
  {
    name: 'operation-of-other-namespace',
    described: 'A <get-config> of an unknown namespace',
    tags: ['unknown-namespace', 'operation-not-supported', ...NOT_KNOWN],
    attempt: sending({ ...marker().body, ns: OTHER_NS }),
  },
  {
    name: 'missing-parameter',
    described: 'A get-config without a source',
    // An empty mandatory choice is data-missing (RFC 7950 §15.6), and a parser may stumble over the filter instead.
    tags: ['missing-element', 'data-missing', ...NOT_KNOWN],
    attempt: attemptWithoutSource,
  },
  {
    name: 'unknown-parameter',
    described: 'A get-config with a parameter that does not exist',
    tags: [...NOT_KNOWN, 'operation-not-supported'],
    attempt: sending(nc('get-config', [...marker().body.children, nc('ncspec-no-such-parameter')])),
  },
  {
    name: 'unknown-datastore',
    described: 'A get-config of a datastore that does not exist',
    tags: [...NOT_KNOWN, 'operation-not-supported', 'missing-element', 'data-missing'],
    attempt: sending(nc('get-config', [nc('source', [nc('ncspec-none')]), subtreeFilter([])])),
  },
];

export const errorCases: readonly Case[] = [
  {
    id: 'base/rpc/no-message-id',
    title: 'A request without a message-id gets missing-attribute',
    checks: [rfc6241.errorWithoutMessageId, rfc6241.errorTagFitsCause],
    needs: [],
    impact: 'disrupt',
    hazard: 'crash',
    async run({ openRaw, expect }) {
      const client = await openRaw();

      client.send(rpc(HARMLESS, ''));

      const reply = await client.replyOrEnd('an error');
      expect.that(
        reply?.accepted === false,
        'an error',
        reply ? describeReply(reply) : 'the end of the session',
        reply,
      );
      // §4.3 shows this very request with its answer.
      if (reply) expect.under(rfc6241.errorTagFitsCause).error(reply, { tag: 'missing-attribute' });
    },
  },

  ...FAULTY_REQUESTS.map(
    ({ name, described, tags, attempt }): Case => ({
      id: `base/error/${name}`,
      title: `${described} gets a fitting error, and the session goes on`,
      checks: [rfc6241.errorReported, rfc6241.errorTagFitsCause],
      needs: [],
      impact: 'disrupt',
      hazard: 'crash',
      async run(context) {
        const { open, expect } = context;
        const [client] = await open('client');
        await client.perform(marker(), { housekeeping: true });

        const reply = await attempt(context, client);

        expect.refused(reply);
        expect.accepted(await client.attempt(marker()));
        const fits = [...tags, ...FIT_ANY_REQUEST].some((fitting) => reply.errors.some(({ tag }) => tag === fitting));
        expect
          .under(rfc6241.errorTagFitsCause)
          .that(fits, `an error-tag that fits, such as ${tags[0]}`, describeReply(reply), reply);
      },
    }),
  ),

  {
    id: 'base/error/message-language',
    title: 'An error-message says which language it is in',
    checks: [rfc6241.errorMessageLanguage],
    needs: [],
    impact: 'read',
    async run({ open, device, expect }) {
      const [client] = await open('client');

      const reply = await client.attempt(failingRead(device));

      if (reply.accepted) throw new Blocked(NO_ERROR);
      const messages = reply.errors.flatMap(({ xml }) => childNamed(xml, NETCONF_NS, 'error-message') ?? []);
      if (messages.length === 0) throw new NotApplicable('the target sends no error-message');
      const allTagged = messages.every((message) => attributeValue(message, XML_NAMESPACE, 'lang'));
      expect.that(allTagged, 'xml:lang on the error-message', 'none', reply);
    },
  },
];
