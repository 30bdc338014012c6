import type { Topic } from '../topic.ts';
import { cancelCases } from './cancel.ts';
import { candidateCases } from './candidate.ts';
import { commitCases } from './commit.ts';
import { confirmedCommitCases } from './confirmed-commit.ts';
import { copyCases } from './copy.ts';
import { killCases } from './kill.ts';
import { lockCases } from './lock.ts';
import { persistCases } from './persist.ts';
import { protectionCases } from './protection.ts';
import { releaseCases } from './release.ts';
import { rfc6241 } from './requirements.ts';
import { startupCases } from './startup.ts';
import { timerCases } from './timer.ts';

export const datastores: Topic = {
  requirements: Object.values(rfc6241),
  cases: [
    ...lockCases,
    ...protectionCases,
    ...releaseCases,
    ...killCases,
    ...candidateCases,
    ...commitCases,
    ...copyCases,
    ...startupCases,
    ...confirmedCommitCases,
    ...timerCases,
    ...persistCases,
    ...cancelCases,
  ],
};
