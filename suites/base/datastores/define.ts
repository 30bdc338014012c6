import type { Case } from '../../../harness/case.ts';
import type { Datastore } from '../../../harness/client/requests.ts';
import { candidate, capability, confirmedCommit, type Need, playground, startup } from '../../../harness/needs.ts';

type Outline = Omit<Case, 'needs' | 'impact'> & Partial<Case>;

export const HAVING: Readonly<Record<Datastore, readonly Need[]>> = {
  running: [],
  candidate: [candidate],
  startup: [startup],
};

/** For cancel-commit and persist, which RFC 4741 did not have. */
export const confirmedCommit11: Need = capability('confirmed-commit', '1.1');

/** A case that needs no data, and has the impact `write` unless it says otherwise. */
export function sessionCase(outline: Outline): Case {
  return { impact: 'write', needs: [], ...outline };
}

/** A case that needs a playground. */
export function dataCase(outline: Outline): Case {
  return sessionCase({ ...outline, needs: [...(outline.needs ?? []), playground] });
}

/** A case that makes all its changes through the candidate. */
export function candidateCase(outline: Outline): Case {
  return dataCase({
    ...outline,
    needs: [candidate, ...(outline.needs ?? [])],
    run(context) {
      context.playground.useCandidate();
      return outline.run(context);
    },
  });
}

/** A rollback restores all of running, and so undoes what others changed meanwhile: hence `disrupt`. */
export function confirmedCase(outline: Outline): Case {
  return candidateCase({ impact: 'disrupt', ...outline, needs: [confirmedCommit, ...(outline.needs ?? [])] });
}
