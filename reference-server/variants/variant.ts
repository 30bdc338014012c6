import type { Override } from '../core/rulebook.ts';

/** A legal server that differs from ours. No case may have a finding against it. */
export interface Variant {
  readonly id: string;
  /** The suite whose specification gives the freedom. Every suite runs against a variant of `base`. */
  readonly suite: string;
  readonly summary: string;
  /** It differs in login or discovery, which all cases share, so the selftest runs a sample of them. */
  readonly differsOnlyAtStart?: boolean;
  /** It stands in the way of some cases, which must then be blocked and not failed. */
  readonly blocksCases?: boolean;
  readonly overrides: readonly Override[];
}
