import { z } from 'zod';
import { type Suite, suiteOf } from '../harness/case.ts';
import { selectSuites } from '../harness/run/selection.ts';
import { YamlFile } from '../harness/yaml-file.ts';
import { packageFile } from '../protocol/package-files.ts';
import { faults } from '../reference-server/faults/index.ts';
import { variants } from '../reference-server/variants/index.ts';
import { suites as allSuites } from '../suites/index.ts';
import { appliesTo } from './selftest/trials.ts';

interface Row {
  /** What --json prints. */
  readonly item: { readonly id: string; readonly suite: string };
  readonly text: string;
}

const errataSchema = z.array(
  z.object({
    id: z.string(),
    suite: z.string(),
    document: z.string(),
    section: z.string(),
    defect: z.string(),
    reading: z.string(),
  }),
);

function isIn(suites: readonly Suite[], suite: string): boolean {
  return suites.some(({ name }) => name === suite);
}

const LISTS = {
  cases: (suites) =>
    suites.flatMap(({ name: suite, cases }) =>
      cases.map(({ id, title, impact, checks }) => ({
        item: { id, suite, title, impact, requirements: checks.map((requirement) => requirement.id) },
        text: `${impact.padEnd(7)}  ${title}`,
      })),
    ),

  requirements: (suites) =>
    suites.flatMap(({ name: suite, requirements }) =>
      requirements.map((requirement) => {
        const { id, section, level, summary, excluded = null } = requirement;
        const cases = allSuites
          .flatMap((each) => each.cases)
          .filter(({ checks }) => checks.includes(requirement))
          .map((each) => each.id);
        const faultIds = faults.filter(({ breaks }) => breaks.includes(id)).map((each) => each.id);
        const coverage = excluded ? `Not tested: ${excluded}` : `Cases: ${cases.length}. Faults: ${faultIds.length}.`;
        return {
          item: { ...requirement, suite, cases, faults: faultIds, excluded },
          text: `${section.padEnd(7)}  ${level.padEnd(6)}  ${summary} ${coverage}`,
        };
      }),
    ),

  faults: (suites) =>
    faults
      .filter((fault) => isIn(suites, suiteOf(fault)))
      .map((fault) => {
        const { id, summary, breaks, on = null } = fault;
        return { item: { id, suite: suiteOf(fault), summary, breaks, variant: on }, text: summary };
      }),

  variants: (suites) =>
    variants
      .filter((variant) => suites.some((suite) => appliesTo(variant, suite)))
      .map(({ id, suite, summary }) => ({ item: { id, suite, summary }, text: summary })),

  errata: (suites) =>
    new YamlFile(packageFile('vectors', 'errata.yaml'))
      .read(errataSchema)
      .filter(({ suite }) => isIn(suites, suite))
      .map((item) => ({ item, text: `${item.section}: ${item.defect} Our reading: ${item.reading}` })),
} satisfies Record<string, (suites: readonly Suite[]) => Row[]>;

export function listCommand(
  what: keyof typeof LISTS,
  flags: { readonly suite?: string[]; readonly json?: boolean },
): void {
  const rows: Row[] = LISTS[what](selectSuites(allSuites, flags.suite ?? []));
  const width = Math.max(...rows.map(({ item }) => item.id.length));
  const lines = rows.map(({ item, text }) => `${item.id.padEnd(width)}  ${text}`);
  console.log(
    flags.json
      ? JSON.stringify(
          rows.map(({ item }) => item),
          null,
          2,
        )
      : lines.join('\n'),
  );
}
