import type { Topic } from '../topic.ts';

export const editing: Topic = { requirements: [], cases: [] };
