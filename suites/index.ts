import type { Suite } from '../harness/case.ts';
import { baseSuite } from './base/index.ts';
import { partialLockSuite } from './partial-lock/index.ts';

export const suites: readonly Suite[] = [baseSuite, partialLockSuite];
