import { defineLedger } from '../../../../harness/requirement.ts';
import { IS_THE_TEST } from './reasons.ts';

/** RFC 6241 §8.7. */
export const startupLedger = defineLedger('rfc6241', {
  startupNotAutomatic: {
    section: '8.7.1',
    level: 'MUST',
    summary: 'A change to running reaches startup only by a copy, even after a confirmed commit (§8.4.1).',
  },
  startupSaved: {
    section: '8.7.1',
    level: 'MUST',
    summary: 'A copy from running to startup saves the configuration.',
  },
  startupLoadedAtBoot: {
    section: '8.7.1',
    level: 'MUST',
    summary: 'The device loads startup when it boots.',
    excluded: 'NETCONF has no way to reboot a device.',
  },
  startupCapability: {
    section: '8.7.3',
    level: 'MUST',
    summary: 'A server with a distinct startup announces :startup:1.0.',
    excluded: IS_THE_TEST,
  },
  startupAsSource: {
    section: '8.7.5.1',
    level: 'MUST',
    summary: 'Startup can be the source of get-config, of copy-config and, with :validate:1.1, of validate.',
  },
  startupLockable: {
    section: '8.7.5.1',
    level: 'MUST',
    summary: 'Startup can be locked and unlocked.',
  },
});
