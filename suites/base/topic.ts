import type { Suite } from '../../harness/case.ts';

/** A group of sections of RFC 6241 and RFC 6242, with its part of the ledger. */
export type Topic = Pick<Suite, 'requirements' | 'cases'>;
