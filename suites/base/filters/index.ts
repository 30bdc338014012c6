import type { Topic } from '../topic.ts';
import { contentMatchCases } from './content-match.ts';
import { namespaceCases } from './namespaces.ts';
import { rfc6241 } from './requirements.ts';
import { retrievalCases } from './retrieval.ts';
import { structureCases } from './structure.ts';
import { xpathCases } from './xpath.ts';

export const filters: Topic = {
  requirements: Object.values(rfc6241),
  cases: [...retrievalCases, ...structureCases, ...contentMatchCases, ...namespaceCases, ...xpathCases],
};
