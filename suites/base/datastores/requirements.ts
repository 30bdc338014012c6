import { candidateLedger } from './ledger/candidate.ts';
import { confirmedCommitLedger } from './ledger/confirmed-commit.ts';
import { copyLedger } from './ledger/copy.ts';
import { lockLedger } from './ledger/locks.ts';
import { startupLedger } from './ledger/startup.ts';

/**
 * Every normative statement of RFC 6241 §7.3 to §7.6, §7.9, §8.3, §8.4 and §8.7, and those of §2.1 and §7.8 on locks.
 * That a reply is ok or an error, which each operation repeats, is judged with its effect.
 */
export const rfc6241 = { ...lockLedger, ...copyLedger, ...candidateLedger, ...confirmedCommitLedger, ...startupLedger };
