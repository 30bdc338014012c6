import { parentPort } from 'node:worker_threads';
import { runTrial } from './run-trial.ts';
import type { Trial } from './trials.ts';

// A rejection is left unhandled on purpose: it ends this thread, and the pool reports it.
parentPort?.on('message', (trial: Trial) => void runTrial(trial).then((result) => parentPort?.postMessage(result)));
