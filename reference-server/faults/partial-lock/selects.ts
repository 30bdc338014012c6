import { mergeTrees } from '../../../protocol/data/tree.ts';
import { NO_PREFIXES, type Prefixes, type QualifiedText } from '../../../protocol/xml/element.ts';
import { Parameters } from '../../core/parameters.ts';
import { type Override, override } from '../../core/rulebook.ts';
import { rpcRules } from '../../netconf/answer.ts';
import { partialLockMessageRules } from '../../partial-lock/index.ts';
import { scopeRules } from '../../partial-lock/scope.ts';
import { altered, type Fault, misreporting, onRefusal } from '../fault.ts';

function readingSelects(change: (select: QualifiedText, above: Prefixes) => QualifiedText): Override {
  return override(partialLockMessageRules, (base) => ({
    selectsOf: (request) => base.selectsOf(request).map((select) => change(select, request.prefixes)),
  }));
}

function lockingAlso(datastore: 'candidate' | 'startup'): Override {
  return override(scopeRules, (base) => ({
    lockableTree: (server) => mergeTrees(base.lockableTree(server), server.datastores.read(datastore)),
  }));
}

export const selectFaults: readonly Fault[] = [
  {
    id: 'partial-lock/state-lockable',
    summary: 'Selects are evaluated on all that get returns, so state data can be locked.',
    breaks: ['rfc5717/configuration-only'],
    overrides: [override(scopeRules, () => ({ lockableTree: (server) => server.runningWithState() }))],
  },
  {
    id: 'partial-lock/candidate-lockable',
    summary: 'Selects also match nodes that exist only in the candidate.',
    breaks: ['rfc5717/candidate-not-lockable'],
    overrides: [lockingAlso('candidate')],
  },
  {
    id: 'partial-lock/startup-lockable',
    summary: 'Selects also match nodes that exist only in startup.',
    breaks: ['rfc5717/startup-not-lockable'],
    overrides: [lockingAlso('startup')],
  },
  {
    id: 'partial-lock/single-quotes-only',
    summary: 'A key in double quotes is taken for a syntax error.',
    breaks: ['rfc5717/instance-identifiers'],
    overrides: [readingSelects(({ text, prefixes }) => ({ text: text.replaceAll('"', '`'), prefixes }))],
  },
  {
    id: 'partial-lock/second-key-ignored',
    summary: 'Only the first predicate of a step is applied.',
    breaks: ['rfc5717/instance-identifiers'],
    overrides: [readingSelects(({ text, prefixes }) => ({ text: text.replace(/\](\[[^\]]*\])+/g, ']'), prefixes }))],
  },
  {
    id: 'partial-lock/xpath-restricted',
    summary: 'Only instance identifiers are accepted, although :xpath is advertised.',
    breaks: ['rfc5717/full-xpath'],
    overrides: [
      override(scopeRules, (base) => ({
        refuseUnrestricted: (select, schema) => base.refuseUnrestricted(select, schema, false),
      })),
    ],
  },
  {
    id: 'partial-lock/xpath-unrestricted',
    summary: 'Any XPath is evaluated, although :xpath is not advertised.',
    breaks: ['rfc5717/lock-specification-error'],
    on: 'no-xpath',
    overrides: [override(scopeRules, () => ({ refuseUnrestricted: () => undefined }))],
  },
  {
    id: 'partial-lock/specification-app-tag-missing',
    summary: 'A select that is no instance identifier is refused without the app-tag.',
    breaks: ['rfc5717/lock-specification-error'],
    on: 'no-xpath',
    overrides: [
      misreporting('partial-lock', (error) => error.tag === 'invalid-value' && altered(error, { appTag: undefined })),
    ],
  },
  {
    id: 'partial-lock/context-is-top-node',
    summary: 'The context node of a select is the first top-level node, not the root.',
    breaks: ['rfc5717/context-is-root'],
    overrides: [
      override(scopeRules, (base) => ({
        evaluate: (xpath, root, budget) => base.evaluate(xpath, [...root.childElements()][0] ?? root, budget),
      })),
    ],
  },
  {
    id: 'partial-lock/own-prefixes-only',
    summary: 'Only the namespace declarations on the select itself are seen.',
    breaks: ['rfc5717/namespaces-in-scope'],
    overrides: [
      readingSelects(({ text, prefixes }, above) => ({
        text,
        prefixes: prefixes === above ? NO_PREFIXES : { ...prefixes },
      })),
    ],
  },
  {
    id: 'partial-lock/outer-prefix-wins',
    summary: 'Of two declarations of a prefix, the outer one is taken.',
    breaks: ['rfc5717/namespaces-in-scope'],
    overrides: [readingSelects(({ text, prefixes }, above) => ({ text, prefixes: { ...prefixes, ...above } }))],
  },
  {
    id: 'partial-lock/prefixes-shared-by-selects',
    summary: "The declarations of all selects go into one table, where a later one overwrites an earlier one's.",
    breaks: ['rfc5717/namespaces-in-scope'],
    overrides: [
      override(partialLockMessageRules, (base) => ({
        selectsOf: (request) =>
          base
            .selectsOf(request)
            .map(({ text }, _index, all) => ({ text, prefixes: all.at(-1)?.prefixes ?? NO_PREFIXES })),
      })),
    ],
  },
  {
    id: 'partial-lock/first-select-only',
    summary: 'Every select but the first is ignored.',
    breaks: ['rfc5717/several-selects'],
    overrides: [
      override(partialLockMessageRules, (base) => ({ selectsOf: (request) => base.selectsOf(request).slice(0, 1) })),
    ],
  },
  {
    id: 'partial-lock/every-select-must-match',
    summary: 'One select that matches nothing fails the request.',
    breaks: ['rfc5717/several-selects'],
    overrides: [
      override(scopeRules, (base) => ({
        combine: (sets) => base.combine(sets.some((set) => set.length === 0) ? [] : sets),
      })),
    ],
  },
  {
    id: 'partial-lock/bad-select-skipped',
    summary: 'A select that does not parse is passed over, and the others are locked.',
    breaks: ['rfc5717/invalid-xpath-error', 'rfc5717/atomic'],
    overrides: [
      override(scopeRules, (base) => ({
        compile: (select) =>
          onRefusal(
            () => base.compile(select),
            () => base.compile({ text: '/..', prefixes: NO_PREFIXES }),
          ),
      })),
    ],
  },
  {
    id: 'partial-lock/non-node-set-is-empty',
    summary: 'A select that gives a number, string or boolean is taken to match nothing.',
    breaks: ['rfc5717/not-node-set-error'],
    overrides: [
      override(scopeRules, (base) => ({
        evaluate: (...operands) =>
          onRefusal(
            () => base.evaluate(...operands),
            () => [],
          ),
      })),
    ],
  },
  {
    id: 'partial-lock/empty-lock-granted',
    summary: 'Selects that match nothing are granted a lock on nothing.',
    breaks: ['rfc5717/no-matches-error'],
    overrides: [override(scopeRules, () => ({ combine: (sets) => sets.flat() }))],
  },
  {
    id: 'partial-lock/no-matches-as-data-missing',
    summary: 'Selects that match nothing get data-missing.',
    breaks: ['rfc5717/no-matches-error'],
    overrides: [
      misreporting(
        'partial-lock',
        (error) => error.details.appTag === 'no-matches' && altered(error, { tag: 'data-missing' }),
      ),
    ],
  },
  {
    id: 'partial-lock/no-select-locks-all',
    summary: 'A request without a select locks everything.',
    breaks: ['rfc5717/request-schema'],
    overrides: [
      override(rpcRules, (base) => ({
        decodeParameters: (operation, request, server) =>
          operation.name === 'partial-lock'
            ? new Parameters(undefined)
            : base.decodeParameters(operation, request, server),
      })),
      override(partialLockMessageRules, (base) => ({
        selectsOf: (request) =>
          request.children.length > 0 ? base.selectsOf(request) : [{ text: '/', prefixes: NO_PREFIXES }],
      })),
    ],
  },
];
