export interface Figure {
  /** What was measured, as docs/figures.md names it. */
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  /** The bound that it should keep, where there is one. */
  readonly atMost?: number;
  readonly atLeast?: number;
}

export async function secondsOf(work: () => unknown): Promise<number> {
  const startMs = performance.now();
  await work();
  return (performance.now() - startMs) / 1000;
}

/** The fastest of several repeats, which is the least disturbed by other programs. */
export async function bestSecondsOf(repeats: number, work: () => unknown): Promise<number> {
  let best = Infinity;
  for (let repeat = 0; repeat < repeats; repeat++) best = Math.min(best, await secondsOf(work));
  return best;
}

/** The most memory that this process has held. Each benchmark has a process of its own. */
export function peakMegabytes(): number {
  return process.resourceUsage().maxRSS / 1024;
}

/** For a fit that nobody watches. */
export const QUIETLY = { progress: (): void => undefined, note: (): void => undefined };
