import test from 'ava';
import { assess } from '../../cli/selftest/assess.ts';
import { runTrial } from '../../cli/selftest/run-trial.ts';
import { defineLedger } from '../../harness/requirement.ts';

const ledger = defineLedger('doc', {
  rule: { section: '1', level: 'MUST', summary: '' },
  other: { section: '2', level: 'MUST', summary: '', excluded: 'It binds the client.' },
});
const failure = (requirement) => ({ id: 's/t/case', verdict: 'fail', message: 'm', findings: [{ requirement }] });
const verdict = (name) => ({ id: 's/t/case', verdict: name, message: 'm', findings: [] });

function problemsWith({
  requirements = Object.values(ledger),
  checks = [ledger.rule],
  faults = [{ id: 's/bug', breaks: ['doc/rule'] }],
  legal = verdict('pass'),
  faulty = failure('doc/rule'),
  leftovers = [],
}) {
  const suites = [{ name: 's', requirements, cases: [{ id: 's/t/case', checks }] }];
  return assess({ suites, faults, variants: [] }, [
    { kind: 'legal', id: 'standard', outcomes: [legal], leftovers, serverBugs: [] },
    { kind: 'fault', id: 's/bug', outcomes: [faulty], leftovers: [], serverBugs: [] },
  ]).problems;
}

test('a suite whose every check can fail, and passes on a legal server, has no problem', (t) => {
  t.deepEqual(problemsWith({}), []);
});

const PROBLEMS = {
  'doc/rule has no fault': { faults: [] },
  'the fault s/bug is not caught under doc/rule': { faulty: verdict('pass') },
  'no fault makes s/t/case fail under doc/rule': { faulty: failure('doc/other') },
  'the fault s/bug is not caught under doc/typo': { faults: [{ id: 's/bug', breaks: ['doc/rule', 'doc/typo'] }] },
  'against standard, s/t/case is fail: m': { legal: failure('doc/rule') },
  'against standard, s/t/case is blocked: m': { legal: verdict('blocked') },
  'against s/bug, s/t/case is error: m': { faulty: verdict('error') },
  's/t/case passes on no legal server': { legal: verdict('not-applicable') },
  'against standard, the run left /x behind': { leftovers: ['/x'] },
  'doc/other is excluded, yet a case checks it': { checks: [ledger.rule, ledger.other] },
  'doc/new has no case, and no reason for that': { requirements: [ledger.rule, { id: 'doc/new' }] },
};

for (const [problem, setting] of Object.entries(PROBLEMS)) {
  test(`reports: ${problem}`, (t) => void t.true(problemsWith(setting).includes(problem)));
}

test("a trial runs a fault's cases against a server that has it", async (t) => {
  const { outcomes } = await runTrial({
    kind: 'fault',
    id: 'partial-lock/rights-checked-last',
    cases: ['partial-lock/*'],
  });
  t.like(outcomes, [{ id: 'partial-lock/access/checked-before-conflicts', verdict: 'warn' }]);
});
