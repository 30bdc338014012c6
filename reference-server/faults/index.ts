import type { Fault } from './fault.ts';
import { partialLockFaults } from './partial-lock/index.ts';

export const faults: readonly Fault[] = [...partialLockFaults];
