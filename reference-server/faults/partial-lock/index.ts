import type { Fault } from '../fault.ts';
import { conflictFaults } from './conflicts.ts';
import { grantFaults } from './grants.ts';
import { protectionFaults } from './protection.ts';
import { releaseFaults } from './release.ts';
import { replyFaults } from './replies.ts';
import { scopeFaults } from './scope.ts';
import { selectFaults } from './selects.ts';

export const partialLockFaults: readonly Fault[] = [
  ...grantFaults,
  ...conflictFaults,
  ...selectFaults,
  ...replyFaults,
  ...protectionFaults,
  ...scopeFaults,
  ...releaseFaults,
];
