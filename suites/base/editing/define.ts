import type { Case } from '../../../harness/case.ts';
import { playground } from '../../../harness/needs.ts';

/** A case that writes to the playground. */
export function editCase(parts: Omit<Case, 'needs' | 'impact'> & Partial<Pick<Case, 'needs' | 'impact'>>): Case {
  return { impact: 'write', ...parts, needs: [...(parts.needs ?? []), playground] };
}
