import type { Case } from '../../harness/case.ts';
import { runCases } from '../../harness/run/run-cases.ts';
import { inRunningOrder, selectCases } from '../../harness/run/selection.ts';
import { choosePlayground, survey } from '../../harness/run/survey.ts';
import { ConnectError } from '../../protocol/transport/channel.ts';
import { faults } from '../../reference-server/faults/index.ts';
import { suites } from '../../suites/index.ts';
import { withEmbeddedServer } from '../embedded.ts';
import { type Outcome, requirementsBlamed, STANDARD, type Trial, type TrialResult } from './trials.ts';

// A faulty server makes some cases wait this long; a legal one never does, so it can have more on a busy machine.
const FAULT_TIMEOUT_MS = 2000;
const LEGAL_TIMEOUT_MS = 30_000;

/** Every case that is chiefly about a broken requirement; of those that only touch on it, just until one catches it. */
function* casesAgainst(
  breaks: readonly string[],
  cases: readonly Case[],
  outcomes: readonly Outcome[],
): Iterable<Case> {
  const isChief = ({ checks }: Case): boolean => breaks.includes(checks[0].id);
  const isCaught = (id: string): boolean =>
    outcomes.some((outcome) =>
      cases.some((each) => each.id === outcome.id && requirementsBlamed(each, outcome).includes(id)),
    );
  yield* cases.filter(isChief);
  for (const testCase of cases.filter((each) => !isChief(each))) {
    if (testCase.checks.some(({ id }) => breaks.includes(id) && !isCaught(id))) yield testCase;
  }
}

export function runTrial(trial: Trial): Promise<TrialResult> {
  const cases = inRunningOrder(selectCases(suites, trial.cases));
  const fault = faults.find(({ id }) => trial.kind === 'fault' && id === trial.id);
  const behaviour = { faults: fault ? [fault.id] : [], variants: fault || trial.id === STANDARD ? [] : [trial.id] };
  const timeoutMs = fault ? FAULT_TIMEOUT_MS : LEGAL_TIMEOUT_MS;
  const outcomes: Outcome[] = [];
  const serverBugs: string[] = [];
  return withEmbeddedServer(
    behaviour,
    async (target) => {
      const chosen = fault ? casesAgainst(fault.breaks, cases, outcomes) : cases;
      const venue = await survey(target, { timeoutMs });
      await choosePlayground(venue);
      const { leftovers } = await runCases(chosen, venue, {
        allow: 'disrupt',
        watchers: fault ? [] : suites.flatMap((suite) => suite.cases).filter(({ watches }) => watches),
        onResult: ({ id, verdict, message, findings }) => void outcomes.push({ id, verdict, message, findings }),
      });
      return { ...trial, outcomes, leftovers, serverBugs };
    },
    (error) => void serverBugs.push(error instanceof Error ? (error.stack ?? error.message) : String(error)),
  ).catch((error: unknown) => {
    if (!(error instanceof ConnectError)) throw error;
    return { ...trial, outcomes, leftovers: [], serverBugs: [`no run can start: ${error.message}`] };
  });
}
