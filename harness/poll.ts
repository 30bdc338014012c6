import { setTimeout as sleep } from 'node:timers/promises';

const FIRST_PAUSE_MS = 5;
const LONGEST_PAUSE_MS = 1000;

/** Repeats `attempt` at growing intervals until its result is good or time is up, and returns the last result. */
export async function poll<Result>(
  attempt: () => Promise<Result>,
  isGood: (result: Result) => boolean,
  timeoutMs: number,
): Promise<Result> {
  const deadline = performance.now() + timeoutMs;
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
    const result = await attempt();
    const remaining = deadline - performance.now();
    if (isGood(result) || remaining <= 0) return result;
    await sleep(Math.min(pause, remaining));
  }
}
