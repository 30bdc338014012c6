import { defineLedger } from '../../../harness/requirement.ts';

const YANG_ONLY = 'The rule is that of RFC 7950, and the suite claims RFC 6241 only.';

/** RFC 6241 §7.2, §8.2, §8.5, §8.6, and the errors of Appendix A that an edit can provoke. */
export const rfc6241 = defineLedger('rfc6241', {
  editCreatesDatastore: {
    section: '7.2',
    level: 'MUST',
    summary: 'A target datastore that does not exist is created.',
    excluded: 'Running and the candidate always exist.',
  },
  editFromUrl: {
    section: '7.2',
    level: 'MAY',
    summary: 'With :url, a URL may stand for the content.',
    excluded: 'The suite does not cover §8.8.',
  },
  editSameNodeTwice: {
    section: '7.2',
    level: 'MAY',
    summary: 'Several operations on one node may have any result.',
    excluded: 'Every answer is legal, and no case sends such an edit.',
  },
  editOperationNamespace: {
    section: '7.2',
    level: 'MUST',
    summary: "The operation attribute is that of the protocol's namespace.",
  },
  editSeveralOperations: {
    section: '7.2',
    level: 'MUST',
    summary: 'One edit may have operations on many elements, each of which applies where it stands.',
  },
  editOperationInherited: {
    section: '7.2',
    level: 'MUST',
    summary: 'An element without an operation takes that of its parent (erratum 4066).',
  },
  editMerge: { section: '7.2', level: 'MUST', summary: 'merge adds or changes what it names, and keeps the rest.' },
  editReplace: { section: '7.2', level: 'MUST', summary: 'After replace, a node holds what was sent and no more.' },
  editReplaceCreates: { section: '7.2', level: 'MUST', summary: 'replace creates a node that is missing.' },
  editReplaceConfined: { section: '7.2', level: 'MUST', summary: 'replace changes nothing outside its node.' },
  editCreate: { section: '7.2', level: 'MUST', summary: 'create adds a node that is missing.' },
  editCreateExisting: {
    section: '7.2',
    level: 'MUST',
    summary: 'create of a node that exists gets data-exists, and leaves it as it is.',
  },
  editDelete: { section: '7.2', level: 'MUST', summary: 'delete takes away a node that exists, and only that.' },
  editDeleteMissing: { section: '7.2', level: 'MUST', summary: 'delete of a missing node gets data-missing.' },
  editRemove: { section: '7.2', level: 'MUST', summary: 'remove takes away a node that exists, and only that.' },
  editRemoveMissing: { section: '7.2', level: 'MUST', summary: 'remove of a missing node succeeds and does nothing.' },
  editDefaultMerge: {
    section: '7.2',
    level: 'MUST',
    summary: 'With default-operation merge, or with no such parameter, content without an operation is merged.',
  },
  editDefaultReplace: {
    section: '7.2',
    level: 'MUST',
    summary: 'With default-operation replace, the content becomes the whole datastore.',
  },
  editDefaultNone: {
    section: '7.2',
    level: 'MUST',
    summary: 'With default-operation none, only the elements that have an operation change anything.',
  },
  editDefaultNoneMissing: {
    section: '7.2',
    level: 'MUST',
    summary: 'With default-operation none, a level that the datastore lacks gets data-missing and is not created.',
  },
  editOptionsNeedCapability: {
    section: '7.2',
    level: 'MUST',
    summary: 'test-option and rollback-on-error are sent only to a server that has their capabilities.',
    excluded: 'It binds the client.',
  },
  editTestThenSet: {
    section: '7.2',
    level: 'MUST',
    summary: 'With :validate, test-then-set is the default: a valid edit is applied, and no part of an invalid one.',
  },
  editTestSet: { section: '7.2', level: 'MUST', summary: 'With test-option set, the edit is applied (also §8.6.5.1).' },
  editTestSetSkipsValidation: {
    section: '7.2',
    level: 'MUST',
    summary: 'With test-option set, nothing is validated first.',
    excluded: 'It cannot be seen: §8.6.1 still has syntax checked, and YANG keeps running valid (RFC 7950 §8.3.3).',
  },
  editTestOnly: { section: '7.2', level: 'MUST', summary: 'With test-only, a valid edit is accepted and not applied.' },
  editStopOnError: {
    section: '7.2',
    level: 'MUST',
    summary: 'With stop-on-error, which is the default, an edit ends at its first error.',
  },
  editContinueOnError: {
    section: '7.2',
    level: 'MUST',
    summary: 'With continue-on-error, the rest of an edit is applied, and the error is still reported.',
  },
  editRollbackOnError: {
    section: '7.2',
    level: 'MUST',
    summary: 'With :rollback-on-error, that option is accepted, and an edit that fails leaves no change (also §8.5).',
  },
  editRollbackUnderLock: {
    section: '8.5.1',
    level: 'SHOULD',
    summary: 'A shared datastore is locked before rollback-on-error is used.',
    excluded: 'It binds the client.',
  },
  editInvalidRefused: {
    section: '7.2',
    level: 'MUST',
    summary: 'An edit that goes against the data model, or has an operation or option that is not defined, is refused.',
  },
  editYangInsert: {
    section: '7.2',
    level: 'MUST',
    summary: 'In YANG data, the insert attribute places an entry that the user orders (RFC 7950 §7.7.9, §7.8.6).',
    excluded: YANG_ONLY,
  },
  editYangChoice: {
    section: '7.2',
    level: 'MUST',
    summary: 'In YANG data, writing one case of a choice deletes the others (RFC 7950 §8.2).',
    excluded: YANG_ONLY,
  },
  editYangWhen: {
    section: '7.2',
    level: 'MUST',
    summary: 'In YANG data, a node goes when its when condition turns false (RFC 7950 §8.2).',
    excluded: YANG_ONLY,
  },
  editYangLeafList: {
    section: '7.2',
    level: 'MUST',
    summary: 'In YANG data, an operation on a leaf-list applies to the one value that it names (RFC 7950 §7.7.9).',
    excluded: YANG_ONLY,
  },
  editYangErrorTags: {
    section: '7.2',
    level: 'MUST',
    summary: 'In YANG data, each kind of mistake in the content has one error-tag of its own (RFC 7950 §8.3.1).',
    excluded: YANG_ONLY,
  },
  editAnsweredOk: {
    section: '7.2',
    level: 'MUST',
    summary: 'An edit or a validation that succeeds is answered with <ok> (also §8.6.4.1).',
    excluded: 'It repeats §4.4, under which every reply of the run is judged.',
  },
  valueKept: {
    section: '7.2',
    level: 'MUST',
    summary: 'A string that an edit writes is read back the same, whatever characters it holds.',
  },
  valueAnySpelling: {
    section: '7.2',
    level: 'MUST',
    summary: 'A value is the text that XML makes of it, also from CDATA sections and character references (§3).',
  },
  valueAsKey: {
    section: '7.2',
    level: 'MUST',
    summary: 'Any string can be the key by which an entry is created, read, changed and deleted.',
  },
  editWritableRunning: {
    section: '8.2.5.1',
    level: 'MUST',
    summary: 'With :writable-running, edit-config takes running as its target.',
  },
  editRunningByCopy: {
    section: '8.2.5.2',
    level: 'MUST',
    summary: 'With :writable-running, copy-config takes running as its target.',
    excluded: '§7.3 lets a server decline just that, so both answers are accepted.',
  },
  validateSyntax: {
    section: '8.6.1',
    level: 'MUST',
    summary: 'validate, and an edit with test-only, find at least the errors of syntax.',
  },
  validateSemantics: {
    section: '8.6.4.1',
    level: 'MAY',
    summary: 'validate may fail for a breach of any other rule of the data model.',
    excluded: 'This text demands only the check of syntax.',
  },
  validateOldVersion: {
    section: '8.6.1',
    level: 'MAY',
    summary: ':validate:1.0 may be advertised beside 1.1.',
    excluded: 'Both are legal. A server with 1.0 alone is not asked for test-only.',
  },
  validateSources: {
    section: '8.6.4.1',
    level: 'MUST',
    summary: 'With :validate, a datastore or a whole configuration in the request can be validated.',
  },
  validateChangesNothing: {
    section: '8.6.1',
    level: 'MUST',
    summary: 'validate checks a configuration without applying it.',
  },
  editErrorTag: {
    section: 'A',
    level: 'MUST',
    summary: 'A wrong element, attribute, namespace or value in an edit gets a tag that is defined for that mistake.',
  },
  editErrorNamesCulprit: {
    section: 'A',
    level: 'MUST',
    summary: 'bad-element, bad-attribute and bad-namespace name what was wrong.',
  },
  editNoPartialOperation: { section: 'A', level: 'SHOULD', summary: 'The obsolete tag partial-operation is not sent.' },
  editResourceErrors: {
    section: 'A',
    level: 'MUST',
    summary: 'too-big, resource-denied and rollback-failed report that the device has reached a limit or has failed.',
    excluded: 'No request is sure to bring these about.',
  },
});
