import { NETCONF_NS, nc } from '../../../protocol/netconf/names.ts';
import { NO_PREFIXES } from '../../../protocol/xml/element.ts';
import { type Override, override } from '../../core/rulebook.ts';
import { partialLockMessageRules } from '../../partial-lock/index.ts';
import { around, type Fault } from '../fault.ts';

export const replyFaults: readonly Fault[] = [
  {
    id: 'partial-lock/locked-node-omitted',
    summary: 'The reply has only the lock-id.',
    breaks: ['rfc5717/reports-nodes', 'rfc5717/reply-schema'],
    overrides: [override(partialLockMessageRules, () => ({ lockedNodes: () => [] }))],
  },
  {
    id: 'partial-lock/locked-node-without-keys',
    summary: 'A locked-node names the list, not the entry.',
    breaks: ['rfc5717/reports-nodes'],
    overrides: [respelling((text) => text.replace(/\[.*\]/, ''))],
  },
  {
    id: 'partial-lock/locked-node-echoes-select',
    summary: 'The selects are sent back as the locked nodes.',
    breaks: ['rfc5717/locked-node-format'],
    overrides: [override(partialLockMessageRules, () => ({ lockedNodes: ({ selects }) => [...selects] }))],
  },
  {
    id: 'partial-lock/locked-node-always-apostrophes',
    summary: 'A key is put in apostrophes even if it holds one.',
    breaks: ['rfc5717/locked-node-format'],
    overrides: [respelling((text) => text.replace(/="([^"]*)"\]/g, "='$1']"))],
  },
  {
    id: 'partial-lock/locked-node-prefix-undeclared',
    summary: 'The prefixes in a locked-node are not declared.',
    breaks: ['rfc5717/locked-node-format'],
    overrides: [
      override(partialLockMessageRules, (base) => ({
        lockedNodes: (lock) => base.lockedNodes(lock).map(({ text }) => ({ text, prefixes: NO_PREFIXES })),
      })),
    ],
  },
  {
    id: 'partial-lock/reply-in-base-namespace',
    summary: 'lock-id and locked-node are in the namespace of the base protocol.',
    breaks: ['rfc5717/reply-schema'],
    overrides: [around('partial-lock', (call, proceed) => proceed(call).map((each) => ({ ...each, ns: NETCONF_NS })))],
  },
  {
    id: 'partial-lock/reply-inside-data',
    summary: 'lock-id and locked-node are wrapped in <data>.',
    breaks: ['rfc5717/reply-schema'],
    overrides: [around('partial-lock', (call, proceed) => [nc('data', proceed(call))])],
  },
];

export function respelling(change: (text: string) => string): Override {
  return override(partialLockMessageRules, (base) => ({
    lockedNodes: (lock) => base.lockedNodes(lock).map(({ text, prefixes }) => ({ text: change(text), prefixes })),
  }));
}
