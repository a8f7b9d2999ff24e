export interface Timing {
  readonly medianMs: number;
  readonly p99Ms: number;
  readonly runs: number;
}

export function summarize(samplesMs: readonly number[]): Timing {
  const sorted = samplesMs.toSorted((left, right) => left - right);
  const at = (share: number): number => sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
  return { medianMs: at(0.5), p99Ms: at(0.99), runs: sorted.length };
}

export async function timeMs(work: () => unknown): Promise<number> {
  const startMs = performance.now();
  await work();
  return performance.now() - startMs;
}

export interface AlternateOptions {
  readonly runs: number;
  /** Untimed runs before the timed ones. The default is a fifth as many. */
  readonly warmUps?: number;
}

/**
 * Times contenders in turns, so that whatever else the machine does falls on all of them alike. Each is given the number
 * of the run, with which to vary its input.
 */
export async function alternate<Name extends string>(
  contenders: Readonly<Record<Name, (run: number) => unknown>>,
  { runs, warmUps = Math.ceil(runs / 5) }: AlternateOptions,
): Promise<Record<Name, Timing>> {
  const names = Object.keys(contenders) as Name[];
  const samples = names.map((): number[] => []);
  for (let run = 0; run < warmUps + runs; run++) {
    for (const [index, name] of names.entries()) {
      const elapsedMs = await timeMs(() => contenders[name](run));
      if (run >= warmUps) samples[index].push(elapsedMs);
    }
  }
  return Object.fromEntries(names.map((name, index) => [name, summarize(samples[index])])) as Record<Name, Timing>;
}

export function geometricMean(ratios: readonly number[]): number {
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
}
