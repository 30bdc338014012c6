import type { Fault } from '../../fault.ts';
import { candidateFaults } from './candidate.ts';
import { confirmedCommitFaults } from './confirmed-commit.ts';
import { copyFaults } from './copy.ts';
import { lockFaults } from './locks.ts';
import { releaseFaults } from './release.ts';

export const datastoresFaults: readonly Fault[] = [
  ...lockFaults,
  ...releaseFaults,
  ...candidateFaults,
  ...copyFaults,
  ...confirmedCommitFaults,
];
