export type Work = () => unknown;

const ROUNDS = 15;
const ROUND_MS = 100;

async function microsecondsEach(work: Work): Promise<number> {
  const start = performance.now();
  let count = 0;
  while (performance.now() - start < ROUND_MS) {
    await work();
    count++;
  }
  return ((performance.now() - start) * 1000) / count;
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

export interface Comparison {
  readonly baseline: number;
  readonly subject: number;
  readonly ratio: number;
}

/** Alternates between the two, so that a change in the machine's load hits both alike. The first round warms up. */
export async function compare(baseline: Work, subject: Work): Promise<Comparison> {
  const rounds: (readonly [number, number])[] = [];
  for (let round = 0; round <= ROUNDS; round++) {
    rounds.push([await microsecondsEach(baseline), await microsecondsEach(subject)]);
  }
  const measured = rounds.slice(1);
  return {
    baseline: median(measured.map(([first]) => first)),
    subject: median(measured.map(([, second]) => second)),
    ratio: median(measured.map(([first, second]) => second / first)),
  };
}
