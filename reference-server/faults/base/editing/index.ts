import type { Fault } from '../../fault.ts';
import { errorFaults } from './errors.ts';
import { nodeKindFaults } from './node-kinds.ts';
import { operationFaults } from './operations.ts';
import { optionAndValidateFaults } from './options.ts';
import { valueFaults } from './values.ts';

export const editingFaults: readonly Fault[] = [
  ...operationFaults,
  ...nodeKindFaults,
  ...optionAndValidateFaults,
  ...errorFaults,
  ...valueFaults,
];
