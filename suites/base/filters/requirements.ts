import { defineLedger } from '../../../harness/requirement.ts';

const BINDS_CLIENT = 'It binds the client.';

/** RFC 6241 §6, §7.1, §7.7 and §8.9. */
export const rfc6241 = defineLedger('rfc6241', {
  filterNoDuplicates: {
    section: '6.1',
    level: 'MUST',
    summary: 'Data that several parts of a filter select is returned once.',
  },
  filterNamespaceMatches: {
    section: '6.2.1',
    level: 'MUST',
    summary: 'A filter element that has a namespace selects only nodes of that namespace.',
  },
  filterNamespaceWildcard: {
    section: '6.2.1',
    level: 'MUST',
    summary: 'A filter element without a namespace is tried in every namespace of the server.',
  },
  filterPrefixIrrelevant: { section: '6.2.1', level: 'MUST', summary: 'The prefixes in a filter make no difference.' },
  filterAttributeMustMatch: {
    section: '6.2.2',
    level: 'MUST',
    summary: 'A filter element may have any attributes, and then selects no node that lacks one of them.',
  },
  filterAttributeSelects: {
    section: '6.2.2',
    level: 'MUST',
    summary: 'A node with the same attribute values is selected. The wildcard does not cover attributes (§6.2.1).',
    excluded: 'It needs data with attributes, and YANG defines none in the base protocol.',
  },
  filterContainment: {
    section: '6.2.3',
    level: 'MUST',
    summary: 'Nested elements select every instance at that path, and nothing beside it (also §6.1).',
  },
  filterSelection: {
    section: '6.2.4',
    level: 'MUST',
    summary: 'Each empty element selects its node with all below it, and the siblings not named are left out.',
  },
  filterSelectionBlank: {
    section: '6.2.4',
    level: 'MUST',
    summary: 'An element that holds only white space counts as empty (also §6.2.5).',
  },
  filterMatchForm: {
    section: '6.2.5',
    level: 'MUST',
    summary: 'A content match holds some text and no elements; mixed and list content cannot be matched.',
    excluded: BINDS_CLIENT,
  },
  filterMatchSelectsSiblings: {
    section: '6.2.5',
    level: 'MUST',
    summary: 'Content matches that stand alone select the entries for which they hold, each with all its nodes.',
  },
  filterMatchExact: {
    section: '6.2.5',
    level: 'MUST',
    summary: 'A content match holds only for the very same value, with the same white space inside it.',
  },
  filterMatchAll: { section: '6.2.5', level: 'MUST', summary: 'Sibling content matches must all hold.' },
  filterMatchTrimmed: {
    section: '6.2.5',
    level: 'MUST',
    summary: 'White space around the text of a content match does not count.',
  },
  filterMatchWithSelection: {
    section: '6.2.5',
    level: 'MUST',
    summary: 'Beside empty elements, a content match that holds yields its own leaf and their nodes, and no others.',
  },
  filterMatchWithContainment: {
    section: '6.2.5',
    level: 'MUST',
    summary: 'Beside a content match that holds, a nested filter is applied in its turn (also §6.3).',
  },
  filterMatchFails: {
    section: '6.2.5',
    level: 'MUST',
    summary: 'If a content match fails, nothing of its sibling set is returned, nor the entry around it (§6.4.7).',
  },
  filterKeysOptional: {
    section: '6.3',
    level: 'MAY',
    summary: 'The keys of an entry may be returned although the filter does not ask for them (erratum 3980).',
    excluded: 'Both are legal, and every case accepts them.',
  },
  filterSeveralSubtrees: {
    section: '6.3',
    level: 'MUST',
    summary: 'A filter with several subtrees returns what any of them selects.',
  },
  filterUnknownNode: {
    section: '6.3',
    level: 'MUST',
    summary:
      "A subtree that fits no data model selects nothing, and is no error (the verifier's note on erratum 4544).",
  },
  filterEmpty: {
    section: '6.4.2',
    level: 'MUST',
    summary: 'A filter without elements selects nothing, and is no error (also §6.2.1).',
  },
  filterTypeDefault: {
    section: '7.1',
    level: 'MUST',
    summary: 'A filter without a type is a subtree filter (also §7.7).',
  },
  getReturnsData: {
    section: '7.1',
    level: 'MUST',
    summary: 'A read that succeeds is answered with <data>, even if that is empty (also §7.7).',
  },
  getConfigWhole: {
    section: '7.1',
    level: 'MUST',
    summary: 'Without a filter, get-config returns all of the configuration.',
  },
  getConfigFiltered: { section: '7.1', level: 'MUST', summary: 'With one, get-config returns the part selected.' },
  getConfigNoState: { section: '7.1', level: 'MUST', summary: 'get-config returns no state data (also §1.4).' },
  getConfigSource: {
    section: '7.1',
    level: 'MUST',
    summary: 'get-config reads the datastore that it names.',
    excluded: 'It is judged with the candidate (§8.3.5.1) and with startup (§8.7.5.1).',
  },
  getFailureReported: {
    section: '7.1',
    level: 'MUST',
    summary: 'A read that cannot be carried out gets an rpc-error (also §7.7).',
    excluded: 'It repeats §4.3, and is judged there.',
  },
  getIncludesRunning: { section: '7.7', level: 'MUST', summary: 'get returns the running configuration too.' },
  getWhole: {
    section: '7.7',
    level: 'MUST',
    summary: 'Without a filter, get returns all configuration and all state (also §6.4.1).',
  },
  xpathSelects: {
    section: '8.9.1',
    level: 'MUST',
    summary: 'With :xpath, get and get-config return the subtrees that the expression selects (also §8.9.5.1).',
  },
  xpathPrefixesInScope: {
    section: '8.9.1',
    level: 'MUST',
    summary: 'A prefix in the expression means what is declared for it on <filter> or above.',
  },
  xpathVariables: {
    section: '8.9.1',
    level: 'MUST',
    summary: 'The only variables are those that the data model defines.',
    excluded: "A device's models may define any, so no name is sure to be unbound.",
  },
  xpathCoreFunctions: { section: '8.9.1', level: 'MUST', summary: 'The core functions of XPath 1.0 can be used.' },
  xpathContextIsRoot: {
    section: '8.9.1',
    level: 'MUST',
    summary: 'The expression starts at the root, whose children are the top-level nodes.',
  },
  xpathNodeSetOnly: {
    section: '8.9.1',
    level: 'MUST',
    summary: 'An expression whose value is no node set gets invalid-value.',
  },
  xpathNoDuplicates: { section: '8.9.1', level: 'MUST', summary: 'Data that is selected twice is returned once.' },
  xpathSelectRequired: {
    section: '8.9.5.1',
    level: 'MUST',
    summary: 'An XPath filter has a select attribute, so one without it cannot be carried out.',
  },
  xpathFilterForm: {
    section: '8.9.5.1',
    level: 'MUST',
    summary:
      'An XPath filter is empty, selects only nodes of the data model, and is sent only to a server with :xpath.',
    excluded: BINDS_CLIENT,
  },
  xpathAncestorsAndKeys: {
    section: '8.9.5.1',
    level: 'MUST',
    summary: 'A selected node comes inside its ancestors, with the keys that identify it (also §8.9.1).',
  },
});
