import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Trial, TrialResult } from './trials.ts';

const MOST_WORKERS = 8;
const WORKER_FILE = new URL(`./worker${extname(import.meta.url)}`, import.meta.url);

/** Twice as many workers as cores, since a trial spends much of its time waiting. */
export async function runInWorkers(trials: readonly Trial[], onResult: (result: TrialResult) => void): Promise<void> {
  const queue = [...trials];
  const count = Math.min(availableParallelism() * 2, MOST_WORKERS, trials.length);
  const workers = Array.from({ length: count }, () => new Worker(WORKER_FILE));
  const work = async (worker: Worker): Promise<void> => {
    for (let trial = queue.shift(); trial; trial = queue.shift()) {
      worker.postMessage(trial);
      const [result] = await once(worker, 'message');
      onResult(result);
    }
  };
  try {
    await Promise.all(workers.map(work));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
