import { defineLedger } from '../../../../harness/requirement.ts';

const NO_URL = 'The :url capability is outside this suite.';

/** RFC 6241 §7.3 and §7.4. */
export const copyLedger = defineLedger('rfc6241', {
  copyReplaces: {
    section: '7.3',
    level: 'MUST',
    summary: 'After a copy-config, answered with ok, the target holds what the source holds and nothing else.',
  },
  copyInline: {
    section: '7.3',
    level: 'MUST',
    summary: 'The source of a copy can be a complete configuration inside the request.',
  },
  copyCreates: {
    section: '7.3',
    level: 'MUST',
    summary: 'A target that does not exist yet is created, where that is allowed.',
    excluded: 'Only a URL or a deleted startup can be missing, and the suite uses neither.',
  },
  copyUrl: {
    section: '7.3',
    level: 'MUST',
    summary: 'With :url, a URL can be the source or target of a copy, and the target of a delete-config (§7.4).',
    excluded: NO_URL,
  },
  copyToRunningOptional: {
    section: '7.3',
    level: 'MAY',
    summary: 'A server may decline running as the target of a copy, even with :writable-running.',
    excluded: 'It is a freedom of the server. Cases that copy to running are not applicable where it is used.',
  },
  copyRemoteOptional: {
    section: '7.3',
    level: 'MAY',
    summary: 'A server may decline a copy from one URL to another.',
    excluded: NO_URL,
  },
  copyOntoItself: {
    section: '7.3',
    level: 'MUST',
    summary: 'A copy whose source is its target is refused with invalid-value.',
  },
  deleteDatastore: {
    section: '7.4',
    level: 'MUST',
    summary: 'A delete-config removes its target; for startup that means the factory defaults (§8.7.5.1).',
    excluded: 'A reset to factory defaults may take keys and accounts with it, and nothing over NETCONF can undo that.',
  },
  deleteNotRunning: {
    section: '7.4',
    level: 'MUST',
    summary: 'Running cannot be deleted.',
    excluded: 'A server with this bug would lose its whole configuration, and with it the access needed to restore it.',
  },
});
