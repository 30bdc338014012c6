import type { Case } from '../../harness/case.ts';
import type { Requirement } from '../../harness/requirement.ts';
import { type Catalogue, requirementsBlamed, type TrialResult } from './trials.ts';

/** A case found a fault, and blamed this requirement. */
export interface Catch {
  readonly requirement: string;
  readonly fault: string;
  readonly case: string;
}

export interface Assessment {
  readonly catches: readonly Catch[];
  /** Empty if the suites can be trusted. */
  readonly problems: readonly string[];
}

export function assess(catalogue: Catalogue, results: readonly TrialResult[]): Assessment {
  const { suites, faults, variants } = catalogue;
  const cases = suites.flatMap((suite) => suite.cases);
  const requirements = suites.flatMap((suite) => suite.requirements);
  const catches = findCatches(cases, faults, results);
  const legal = results.filter(({ kind }) => kind === 'legal');
  const problems = [
    ...requirements.flatMap((requirement) => ledgerProblems(requirement, cases, faults)),
    ...faults.flatMap(({ id, breaks }) =>
      breaks
        .filter((broken) => !catches.some(({ fault, requirement }) => fault === id && requirement === broken))
        .map((broken) => `the fault ${id} is not caught under ${broken}`),
    ),
    ...cases.flatMap((testCase) => caseProblems(testCase, catches, legal)),
    ...results.flatMap((result) =>
      trialProblems(
        result,
        variants.some(({ id, blocksCases }) => id === result.id && blocksCases),
      ),
    ),
  ];
  return { catches, problems };
}

function findCatches(cases: readonly Case[], faults: Catalogue['faults'], results: readonly TrialResult[]): Catch[] {
  return faults.flatMap(({ id: fault, breaks }) =>
    (results.find(({ kind, id }) => kind === 'fault' && id === fault)?.outcomes ?? []).flatMap((outcome) =>
      cases
        .filter(({ id }) => id === outcome.id)
        .flatMap((testCase) => requirementsBlamed(testCase, outcome))
        .filter((requirement) => breaks.includes(requirement))
        .map((requirement) => ({ requirement, fault, case: outcome.id })),
    ),
  );
}

function ledgerProblems(requirement: Requirement, cases: readonly Case[], faults: Catalogue['faults']): string[] {
  const { id, excluded } = requirement;
  const isChecked = cases.some(({ checks }) => checks.includes(requirement));
  if (excluded !== undefined) return isChecked ? [`${id} is excluded, yet a case checks it`] : [];
  if (!isChecked) return [`${id} has no case, and no reason for that`];
  return faults.some(({ breaks }) => breaks.includes(id)) ? [] : [`${id} has no fault`];
}

function caseProblems({ id, checks }: Case, catches: readonly Catch[], legal: readonly TrialResult[]): string[] {
  const canFail = catches.some((each) => each.case === id && each.requirement === checks[0].id);
  const canPass = legal.some(({ outcomes }) =>
    outcomes.some((outcome) => outcome.id === id && outcome.verdict === 'pass'),
  );
  return [
    ...(canFail ? [] : [`no fault makes ${id} fail under ${checks[0].id}`]),
    ...(canPass ? [] : [`${id} passes on no legal server`]),
  ];
}

function trialProblems({ kind, id, outcomes, leftovers, serverBugs }: TrialResult, mayBlock: boolean): string[] {
  const isLegal = kind === 'legal';
  const wrong = outcomes.filter(({ verdict }) =>
    isLegal ? !['pass', 'not-applicable', mayBlock && 'blocked'].includes(verdict) : verdict === 'error',
  );
  return [
    ...wrong.map((outcome) => `against ${id}, ${outcome.id} is ${outcome.verdict}: ${outcome.message}`),
    ...(isLegal ? leftovers.map((path) => `against ${id}, the run left ${path} behind`) : []),
    ...[...new Set(serverBugs)].map((bug) => `with ${id}, the server is broken: ${bug}`),
  ];
}
