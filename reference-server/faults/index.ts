import { baseFaults } from './base/index.ts';
import type { Fault } from './fault.ts';
import { partialLockFaults } from './partial-lock/index.ts';

export const faults: readonly Fault[] = [...baseFaults, ...partialLockFaults];
