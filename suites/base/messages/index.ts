import type { Topic } from '../topic.ts';

export const messages: Topic = { requirements: [], cases: [] };
