import { type Case, type Suite, suiteOf } from '../../harness/case.ts';
import type { CaseResult } from '../../harness/report.ts';
import type { Fault } from '../../reference-server/faults/fault.ts';
import type { Variant } from '../../reference-server/variants/variant.ts';

export const STANDARD = 'standard';

/** One server, and the suites whose cases run against it. Plain data, since it goes to a worker thread. */
export interface Trial {
  readonly kind: 'legal' | 'fault';
  /** A fault, a variant, or STANDARD. */
  readonly id: string;
  readonly suites: readonly string[];
}

export type Outcome = Pick<CaseResult, 'id' | 'verdict' | 'message' | 'findings'>;

export interface TrialResult extends Trial {
  readonly outcomes: readonly Outcome[];
  readonly leftovers: readonly string[];
  readonly serverBugs: readonly string[];
}

export interface Catalogue {
  readonly suites: readonly Suite[];
  readonly faults: readonly Pick<Fault, 'id' | 'breaks'>[];
  readonly variants: readonly Pick<Variant, 'id' | 'suite'>[];
}

export function appliesTo({ suite }: Pick<Variant, 'suite'>, { name }: Suite): boolean {
  return suite === 'base' || suite === name;
}

/** The long ones first, so that the workers finish together. */
export function planTrials({ suites, faults, variants }: Catalogue): Trial[] {
  const names = suites.map(({ name }) => name);
  const legal = [{ id: STANDARD, suite: 'base' }, ...variants].map(
    (variant): Trial => ({
      kind: 'legal',
      id: variant.id,
      suites: suites.filter((suite) => appliesTo(variant, suite)).map(({ name }) => name),
    }),
  );
  return [
    ...legal.filter((trial) => trial.suites.length > 0),
    ...faults
      .filter((fault) => names.includes(suiteOf(fault)))
      .map(({ id }): Trial => ({ kind: 'fault', id, suites: names })),
  ];
}

/** A crash, hang or garbled reply counts for the requirement that the case is chiefly about. */
export function requirementsBlamed(testCase: Case, { findings }: Outcome): string[] {
  return findings.map(({ requirement }) => requirement ?? testCase.checks[0].id);
}
