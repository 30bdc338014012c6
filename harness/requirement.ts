export type Level = 'MUST' | 'SHOULD' | 'MAY';

/** One normative statement. A statement of fact without a keyword counts as a MUST. */
export interface Requirement {
  readonly id: string;
  readonly document: string;
  readonly section: string;
  readonly level: Level;
  /** In our own words. */
  readonly summary: string;
  /** Why no case checks it. */
  readonly excluded?: string;
}

type LedgerLine = Omit<Requirement, 'id' | 'document'>;

/** The key `noMatches` of document `rfc5717` gets the id `rfc5717/no-matches`. */
export function defineLedger<Key extends string>(
  document: string,
  lines: Record<Key, LedgerLine>,
): Record<Key, Requirement> {
  const entries = Object.entries<LedgerLine>(lines).map(([key, line]) => {
    const slug = key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    return [key, { id: `${document}/${slug}`, document, ...line }];
  });
  return Object.fromEntries(entries);
}
