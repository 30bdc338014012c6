import { defineLedger } from '../../../harness/requirement.ts';

const BINDS_CLIENT = 'It binds the client.';

/** RFC 6241 §3, §4, §8.1, the reply of §7.8, and the rules of Appendix A that hold for every error. */
export const rfc6241 = defineLedger('rfc6241', {
  xmlWellFormed: {
    section: '3',
    level: 'MUST',
    summary: 'Every message is well-formed XML, without a doctype (§3.2).',
  },
  xmlUtf8: { section: '3', level: 'MUST', summary: 'Every message is encoded in UTF-8.' },
  xmlBadInputRefused: {
    section: '3',
    level: 'MUST',
    summary: 'A request that is not well-formed UTF-8 XML gets an error, or ends the session.',
  },
  xmlMalformedMessageError: { section: '3', level: 'SHOULD', summary: 'Such a request gets malformed-message.' },
  xmlAnySpelling: {
    section: '3',
    level: 'MUST',
    summary: 'A request is read as XML: a declaration, comments and the choice of prefixes make no difference.',
  },
  xmlProtocolNamespace: {
    section: '3.1',
    level: 'MUST',
    summary: "The protocol's elements are those of its namespace; one of that name in another is something else.",
  },
  capabilityIsUri: { section: '3.1', level: 'MUST', summary: 'A capability is a URI, never the shorthand (§8).' },
  rpcMessageIdNormalized: {
    section: '4.1',
    level: 'MUST',
    summary: 'A sender that wants its message-id back unchanged normalizes it first.',
    excluded: BINDS_CLIENT,
  },
  rpcMessageIdOpaque: {
    section: '4.1',
    level: 'MUST',
    summary: 'A message-id is any string, and comes back as it was.',
  },
  rpcAttributesReturned: {
    section: '4.1',
    level: 'MUST',
    summary: 'Further attributes of an <rpc> come back unchanged on its reply (also §4.2).',
  },
  rpcDeclarationsReturned: {
    section: '4.1',
    level: 'MUST',
    summary: 'The namespace declarations of an <rpc> come back on its reply too.',
  },
  replyHasMessageId: { section: '4.2', level: 'MUST', summary: 'A reply carries the message-id of its request.' },
  errorReported: { section: '4.3', level: 'MUST', summary: 'A request that cannot be carried out gets an rpc-error.' },
  errorsMayBeSeveral: {
    section: '4.3',
    level: 'MAY',
    summary: 'A reply may hold several errors, or only one of several, and each may have further error-info.',
    excluded: 'All of these are legal, and every case accepts them.',
  },
  errorRespectsRights: {
    section: '4.3',
    level: 'MUST',
    summary: 'An error shows no data that the client may not read.',
    excluded: "It needs data that the user is denied, which depends on each device's access control.",
  },
  errorFields: {
    section: '4.3',
    level: 'MUST',
    summary:
      'An rpc-error has an error-type, an error-tag and an error-severity, each with a value that the RFC lists.',
  },
  errorAppTagOfModel: {
    section: '4.3',
    level: 'MUST',
    summary: "A data model's app-tag wins over the implementation's own.",
    excluded: 'It is judged where a model gives an app-tag, as in the partial-lock suite.',
  },
  errorPathIsXpath: {
    section: '4.3',
    level: 'MUST',
    summary: 'An error-path is an absolute XPath whose prefixes are declared.',
  },
  errorMessageLanguage: { section: '4.3', level: 'SHOULD', summary: 'An error-message has an xml:lang.' },
  errorWithoutMessageId: { section: '4.3', level: 'MUST', summary: 'A request without a message-id gets an error.' },
  okOnlyWithoutErrors: {
    section: '4.4',
    level: 'MUST',
    summary: '<ok> is sent only if there was no error or warning.',
  },
  okIfNoData: { section: '4.4', level: 'MUST', summary: 'A reply without data and without errors holds <ok>.' },
  pipelineSerial: { section: '4.5', level: 'MUST', summary: 'Requests are carried out one after another.' },
  pipelineInOrder: {
    section: '4.5',
    level: 'MUST',
    summary: 'A client need not wait for a reply before its next request, and the replies come in order.',
  },
  closeAnsweredOk: {
    section: '7.8',
    level: 'MUST',
    summary: 'close-session is answered with ok before the session ends.',
  },
  closeIgnoresLater: {
    section: '7.8',
    level: 'MUST',
    summary: 'Requests after close-session are not carried out (also RFC 6242 §5).',
  },
  helloIgnoresUnknown: { section: '8', level: 'MUST', summary: 'A capability that a peer does not know is ignored.' },
  helloAtOnce: { section: '8.1', level: 'MUST', summary: "A server sends its hello without waiting for the client's." },
  helloHasBase11: {
    section: '8.1',
    level: 'MUST',
    summary: 'A hello lists base:1.1.',
    excluded:
      'A server with base:1.0 alone follows RFC 4741, which this text provides for. It is judged on what it has.',
  },
  helloNeedsCommonVersion: { section: '8.1', level: 'MUST', summary: 'Without a version in common, the session ends.' },
  helloVersionWithParameters: {
    section: '8.1',
    level: 'MUST',
    summary: 'Versions are compared by the URI alone, without any parameters.',
  },
  helloHasSessionId: {
    section: '8.1',
    level: 'MUST',
    summary: "A server's hello gives a session-id, from 1 to 4294967295, that no other open session has.",
  },
  helloRefusesSessionId: {
    section: '8.1',
    level: 'MUST',
    summary: 'A client hello with a session-id ends the session.',
  },
  helloClientChecks: {
    section: '8.1',
    level: 'MUST',
    summary: 'A client sends no session-id, and ends a session whose server sends none.',
    excluded: BINDS_CLIENT,
  },
  errorTagFitsCause: {
    section: 'A',
    level: 'MUST',
    summary:
      'An error has a tag whose meaning fits what went wrong; for no message-id that is missing-attribute (§4.3).',
  },
  errorInfoMandatory: { section: 'A', level: 'MUST', summary: 'An error has the error-info that its tag demands.' },
  errorTypeFitsTag: {
    section: 'A',
    level: 'MUST',
    summary: 'An error has one of the error-types that are listed for its tag.',
    excluded: 'Later RFCs pair tags with other types, and clients act on the tag. Only the values are judged.',
  },
  errorNewTagForNewClients: {
    section: 'A',
    level: 'MUST',
    summary: 'malformed-message is not sent in a base:1.0 session.',
  },
});

/** RFC 6242 §3 to §5. */
export const rfc6242 = defineLedger('rfc6242', {
  subsystem: {
    section: '3',
    level: 'MUST',
    summary: 'NETCONF is the SSH subsystem "netconf", by default on port 830 only.',
    excluded: 'Without the subsystem no run starts, and a default cannot be seen on a configured device.',
  },
  otherPorts: {
    section: '3',
    level: 'SHOULD',
    summary: 'A server can be set up to offer the subsystem on further ports.',
    excluded: "How that is set up is each device's own matter, and a change to its ports could cut the run off.",
  },
  userName: {
    section: '3',
    level: 'MUST',
    summary: 'The SSH user is the NETCONF user, and one whose name XML cannot hold is turned away.',
    excluded: 'It needs an account with such a name.',
  },
  helloDelimited: {
    section: '4.1',
    level: 'MUST',
    summary: 'The hello ends in the delimiter.',
    excluded: 'Without it no session begins, and the run exits 2.',
  },
  framingByVersion: {
    section: '4.1',
    level: 'MUST',
    summary:
      'After the hellos, messages are chunked if both list base:1.1, and else end in the delimiter (RFC 6241 §8.1).',
  },
  streamGoesOn: {
    section: '4.1',
    level: 'MUST',
    summary: 'Whatever follows the delimiter of the hello is the next message, in the same packet too.',
  },
  chunksWritten: {
    section: '4.2',
    level: 'MUST',
    summary: 'Nothing stands between chunks, or between chunked messages.',
  },
  chunksRead: {
    section: '4.2',
    level: 'MUST',
    summary: 'A message may come in any number of chunks, of any size, holding any bytes.',
  },
  chunkSizeInBytes: { section: '4.2', level: 'MUST', summary: 'The size of a chunk counts bytes.' },
  badChunkEndsSession: { section: '4.2', level: 'MUST', summary: 'A chunk that cannot be decoded ends the session.' },
  noBufferOverrun: {
    section: '4.2',
    level: 'MUST',
    summary: 'No input makes a peer write past a buffer.',
    excluded: 'Memory cannot be seen over the wire. A crash on a large or bad chunk fails the case that sent it.',
  },
  delimiterRead: {
    section: '4.3',
    level: 'MUST',
    summary: 'In the older framing a message is all that stands between two delimiters, however it arrives.',
  },
  closeEndsChannel: { section: '5', level: 'MUST', summary: 'After close-session the server closes the channel.' },
});
