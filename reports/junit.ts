import { createRequire } from 'node:module';
import type { Builder, TestCase } from 'junit-report-builder';
import type { CaseResult, Report } from '../harness/report.ts';
import { explain } from './explanation.ts';
import { oneLine, printable } from './plain-text.ts';

// Its type declarations promise a default export that the CommonJS file does not have.
const junit: Builder = createRequire(import.meta.url)('junit-report-builder');

/** JUnit has no "could not be tested", so `blocked` is an error there: it must not look green. */
export function renderJunit(report: Report): string {
  const builder = junit.newBuilder();
  for (const name of new Set(report.results.map(({ suite }) => suite))) {
    const results = report.results.filter(({ suite }) => suite === name);
    const suite = builder
      .testSuite()
      .name(name)
      .timestamp(new Date(report.startedAt))
      .time(results.reduce((total, { durationMs }) => total + durationMs, 0) / 1000)
      .property('target', oneLine(report.target.name));
    for (const result of results) {
      const testCase = suite
        .testCase()
        .className(name)
        .name(result.id)
        .time(result.durationMs / 1000);
      recordVerdict(testCase, result, report);
    }
  }
  const objections = [
    ...report.staleBaseline.map(({ id, cause }) => ({ name: `baseline entry ${id}`, message: cause })),
    ...report.unclaimed.map((name) => ({ name: `required suite ${name}`, message: 'the target does not claim it' })),
  ];
  const gate = objections.length > 0 ? builder.testSuite().name('gate') : undefined;
  for (const { name, message } of objections) gate?.testCase().className('gate').name(oneLine(name)).failure(message);
  return builder.build();
}

function recordVerdict(testCase: TestCase, result: CaseResult, report: Report): void {
  const { verdict } = result;
  const message = oneLine(result.message);
  const details = forCdata(result.findings.length > 0 ? explain(result, report).join('\n') : result.message);
  if (result.baseline) {
    testCase.skipped().standardOutput(forCdata(`${verdict}, accepted by the baseline: ${result.baseline.reason}`));
  } else if (verdict === 'fail' || (verdict === 'warn' && report.options.strict)) {
    testCase.failure(message, verdict).stacktrace(details);
  } else if (verdict === 'error' || verdict === 'blocked') {
    testCase.error(message, verdict, details);
  } else if (verdict !== 'pass') {
    if (verdict !== 'warn') testCase.skipped();
    testCase.standardOutput(`${verdict}: ${details}`);
  }
}

// The builder splits only the first end-of-CDATA mark in a text, and NETCONF's delimiter holds two.
function forCdata(text: string): string {
  return printable(text).replaceAll(']]>', ']]\\u003e');
}
