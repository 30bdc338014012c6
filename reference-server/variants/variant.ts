import type { Override } from '../core/rulebook.ts';

/** A legal server that differs from ours. No case may have a finding against it. */
export interface Variant {
  readonly id: string;
  /** The suite whose specification gives the freedom. Every suite runs against a variant of `base`. */
  readonly suite: string;
  readonly summary: string;
  readonly overrides: readonly Override[];
}
