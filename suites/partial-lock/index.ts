import type { Suite } from '../../harness/case.ts';
import { accessCases } from './access.ts';
import { appendixCase, appendixResidue } from './appendix-c.ts';
import { atomicityCases } from './atomicity.ts';
import { confirmedCommitCases } from './confirmed-commit.ts';
import { conflictCases } from './conflict.ts';
import { datastoreCases } from './datastores.ts';
import { deletionCases } from './deletion.ts';
import { errorCases } from './errors.ts';
import { freedomCases } from './freedom.ts';
import { globalLockCases } from './global-lock.ts';
import { grantCases } from './grant.ts';
import { lifetimeCases } from './lifetime.ts';
import { PARTIAL_LOCK_CAPABILITY } from './operations.ts';
import { operationCases } from './operations-on-running.ts';
import { otherInterfaceCases } from './other-interfaces.ts';
import { overlapCases } from './overlap.ts';
import { protectionCases } from './protection.ts';
import { protectionDetailCases } from './protection-details.ts';
import { replyCases } from './reply.ts';
import { rfc5717 } from './requirements.ts';
import { scopeCases } from './scope.ts';
import { selectCases } from './select.ts';
import { sharedEntryCases } from './shared-entry.ts';
import { unlockCases } from './unlock.ts';

export const partialLockSuite: Suite = {
  name: 'partial-lock',
  documentsOf: (device) => (device.has(PARTIAL_LOCK_CAPABILITY) ? ['rfc5717'] : []),
  residues: [appendixResidue],
  requirements: Object.values(rfc5717),
  cases: [
    ...grantCases,
    ...selectCases,
    ...replyCases,
    ...errorCases,
    ...conflictCases,
    ...atomicityCases,
    ...protectionCases,
    ...protectionDetailCases,
    ...sharedEntryCases,
    ...operationCases,
    ...freedomCases,
    ...scopeCases,
    ...deletionCases,
    ...overlapCases,
    ...globalLockCases,
    ...unlockCases,
    ...datastoreCases,
    ...confirmedCommitCases,
    ...otherInterfaceCases,
    appendixCase,
    ...accessCases,
    ...lifetimeCases,
  ],
};
