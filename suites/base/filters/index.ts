import type { Topic } from '../topic.ts';

export const filters: Topic = { requirements: [], cases: [] };
