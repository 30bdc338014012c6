import type { Topic } from '../topic.ts';

export const datastores: Topic = { requirements: [], cases: [] };
