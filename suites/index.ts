import type { Suite } from '../harness/case.ts';
import { partialLockSuite } from './partial-lock/index.ts';

export const suites: readonly Suite[] = [partialLockSuite];
