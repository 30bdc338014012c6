import { RpcError } from '../../../../protocol/netconf/rpc-error.ts';
import { type Override, override } from '../../../core/rulebook.ts';
import { editRules } from '../../../edit/edit-rules.ts';
import { messageRules } from '../../../netconf/message-rules.ts';
import type { Fault } from '../../fault.ts';
import { misreadingContent } from './operations.ts';

const BUFFER_LENGTH = 4095;

function mangling(id: string, summary: string, change: (text: string) => string): Fault {
  const overrides = [misreadingContent((node) => ({ ...node, text: change(node.text) }))];
  return { id, summary, breaks: ['rfc6241/value-kept'], overrides };
}

function misparsing(change: (message: string) => string): Override {
  // Latin-1 carries every byte through unchanged.
  return override(messageRules, (base) => ({
    parse: (message) => base.parse(Buffer.from(change(message.toString('latin1')), 'latin1')),
  }));
}

function failingOnKeys(pattern: RegExp): Override {
  return override(editRules, (base) => ({
    operationOf(element, inherited, path) {
      if (path.at(-1)?.keyValues?.some(({ text }) => pattern.test(text))) {
        throw new RpcError('operation-failed', 'The path of the entry cannot be parsed.');
      }
      return base.operationOf(element, inherited, path);
    },
  }));
}

export const valueFaults: readonly Fault[] = [
  mangling('base/value-unescaped-twice', 'Entities in a value are resolved a second time.', (text) =>
    text.replaceAll('&amp;', '&'),
  ),
  mangling('base/value-stored-as-cdata', 'A value is stored in a CDATA section, which "]]>" ends early.', (text) =>
    text.replace(/\]\]>.*/s, ''),
  ),
  mangling('base/value-read-as-latin-1', 'Each byte of a value is taken for a character.', (text) =>
    Buffer.from(text).toString('latin1'),
  ),
  mangling('base/value-in-16-bits', 'Characters beyond the first plane are lost.', (text) =>
    text.replace(/[\u{10000}-\u{10FFFF}]/gu, '?'),
  ),
  mangling('base/value-collapsed', 'Runs of white space in a value become one blank.', (text) =>
    text.replace(/[ \t\n]+/g, ' '),
  ),
  mangling('base/value-truncated', 'A value is cut to fit a buffer.', (text) => text.slice(0, BUFFER_LENGTH)),
  {
    id: 'base/cdata-dropped',
    summary: 'Only text nodes make up a value, and CDATA sections are passed over.',
    breaks: ['rfc6241/value-any-spelling'],
    overrides: [misparsing((message) => message.replace(/<!\[CDATA\[.*?\]\]>/gs, ''))],
  },
  {
    id: 'base/character-references-kept',
    summary: 'Only the five named entities are resolved.',
    breaks: ['rfc6241/value-any-spelling'],
    overrides: [misparsing((message) => message.replaceAll('&#', '&amp;#'))],
  },
  {
    id: 'base/key-pasted-into-xpath',
    summary: 'An entry is looked up by an XPath with its key between apostrophes.',
    breaks: ['rfc6241/value-as-key'],
    overrides: [failingOnKeys(/'/)],
  },
  {
    id: 'base/key-pasted-into-path',
    summary: 'An entry is looked up by a path that is split at each slash, also inside a key.',
    breaks: ['rfc6241/value-as-key'],
    overrides: [failingOnKeys(/\//)],
  },
];
