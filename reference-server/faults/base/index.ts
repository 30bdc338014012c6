import type { Fault } from '../fault.ts';
import { datastoresFaults } from './datastores/index.ts';
import { editingFaults } from './editing/index.ts';
import { filtersFaults } from './filters/index.ts';
import { messagesFaults } from './messages/index.ts';

export const baseFaults: readonly Fault[] = [
  ...messagesFaults,
  ...filtersFaults,
  ...editingFaults,
  ...datastoresFaults,
];
