import type { Suite } from '../../harness/case.ts';
import { datastores } from './datastores/index.ts';
import { editing } from './editing/index.ts';
import { filters } from './filters/index.ts';
import { messages } from './messages/index.ts';

const topics = [messages, filters, editing, datastores];

export const baseSuite: Suite = {
  name: 'base',
  documentsOf: () => ['rfc6241', 'rfc6242'],
  requirements: topics.flatMap(({ requirements }) => requirements),
  cases: topics.flatMap(({ cases }) => cases),
};
