import type { Fault } from '../../fault.ts';
import { retrievalFaults } from './retrieval.ts';
import { subtreeFaults } from './subtree.ts';
import { xpathFaults } from './xpath.ts';

export const filtersFaults: readonly Fault[] = [...retrievalFaults, ...subtreeFaults, ...xpathFaults];
