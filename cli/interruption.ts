const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const INCOMPLETE = 3;
// A terminal signals the whole process group and npm passes the signal on, so one Ctrl-C can arrive twice.
const ECHO_MS = 300;

/** Runs `work`, turning the first Ctrl-C into a request to stop and clean up. A second one ends the process. */
export async function withInterruption<Result>(work: (interruption: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  let firstAt = 0;
  const onSignal = (): void => {
    if (!controller.signal.aborted) {
      firstAt = performance.now();
      controller.abort();
      console.error('\nncspec: interrupted; putting the target back as it was. Interrupt again to leave at once.');
    } else if (performance.now() - firstAt > ECHO_MS) {
      console.error('ncspec: left at once; "ncspec clean TARGET" removes what is still on the target');
      process.exit(INCOMPLETE);
    }
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    return await work(controller.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}
