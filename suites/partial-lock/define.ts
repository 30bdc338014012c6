import type { Case } from '../../harness/case.ts';
import { blocked, capability, type Need, playground } from '../../harness/needs.ts';

const partialLockCapability = capability('partial-lock', '1.0');

/** A case that needs :partial-lock and a playground, and has the impact `write` unless it says otherwise. */
export function lockCase(testCase: Omit<Case, 'needs' | 'impact'> & Partial<Case>): Case {
  return { impact: 'write', ...testCase, needs: [partialLockCapability, playground, ...(testCase.needs ?? [])] };
}

export const listInContainer: Need = ({ binding }) =>
  binding && binding.list.steps.length > 1
    ? undefined
    : blocked('the playground must be a list inside a container; name another one, or load ncspec-test');
