import { type Case, type Suite, suiteOf } from '../../harness/case.ts';
import type { CaseResult } from '../../harness/report.ts';
import type { Fault } from '../../reference-server/faults/fault.ts';
import type { Variant } from '../../reference-server/variants/variant.ts';

export const STANDARD = 'standard';
const SAMPLE_STEP = 10;

/** One server, and the cases to run against it. Plain data, since it goes to a worker thread. */
export interface Trial {
  readonly kind: 'legal' | 'fault';
  /** A fault, a variant, or STANDARD. */
  readonly id: string;
  readonly cases: readonly string[];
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
  readonly variants: readonly Omit<Variant, 'summary' | 'overrides'>[];
}

export function appliesTo({ suite }: Pick<Variant, 'suite'>, { name }: Suite): boolean {
  return suite === 'base' || suite === name;
}

/** The part of the catalogue that concerns some cases: the requirements they are chiefly about, with all their cases and faults. */
export function narrow({ suites, faults, variants }: Catalogue, cases: readonly Case[]): Catalogue {
  const isChief = (id: string): boolean => cases.some(({ checks }) => checks[0].id === id);
  const isWhole = suites.every((suite) => suite.cases.every((each) => cases.includes(each)));
  const ofSuites = faults.filter((fault) => suites.some(({ name }) => name === suiteOf(fault)));
  if (isWhole) return { suites, faults: ofSuites, variants };
  return {
    suites: suites.map((suite) => ({
      ...suite,
      cases: suite.cases.filter(({ checks }) => isChief(checks[0].id)),
      requirements: suite.requirements.filter(({ id }) => isChief(id)),
    })),
    faults: ofSuites
      .map(({ id, breaks }) => ({ id, breaks: breaks.filter(isChief) }))
      .filter(({ breaks }) => breaks.length > 0),
    variants,
  };
}

/** The long ones first, so that the workers finish together. */
export function planTrials({ suites, faults, variants }: Catalogue): Trial[] {
  const idsIn = (some: readonly Suite[]): string[] => some.flatMap(({ cases }) => cases.map(({ id }) => id));
  const legal = [{ id: STANDARD, suite: 'base' }, ...variants].map((variant: Catalogue['variants'][number]): Trial => {
    const ids = idsIn(suites.filter((suite) => appliesTo(variant, suite)));
    return {
      kind: 'legal',
      id: variant.id,
      cases: variant.differsOnlyAtStart ? ids.filter((_, index) => index % SAMPLE_STEP === 0) : ids,
    };
  });
  const faulty = faults.map(
    (fault): Trial => ({
      kind: 'fault',
      id: fault.id,
      cases: idsIn(suites.filter(({ name }) => name === suiteOf(fault))),
    }),
  );
  return [...legal.filter(({ cases }) => cases.length > 0), ...faulty];
}

/** A crash, hang or garbled reply counts for the requirement that the case is chiefly about. */
export function requirementsBlamed(testCase: Case, { findings }: Outcome): string[] {
  return findings.map(({ requirement }) => requirement ?? testCase.checks[0].id);
}
