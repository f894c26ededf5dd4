/** The steps from `start` up to, but not including, `end`. */
export interface StepRange {
  readonly start: number;
  readonly end: number;
}

/** Ascending, disjoint ranges of steps. */
export type Period = readonly StepRange[];

export function lengthOf(period: Period): number {
  return period.reduce((sum, range) => sum + range.end - range.start, 0);
}

export function stepsOf(period: Period): number[] {
  return period.flatMap(({ start, end }) =>
    Array.from({ length: end - start }, (_, offset) => start + offset),
  );
}

/** The runs of steps below `steps` that pass the test. */
export function periodWhere(steps: number, includes: (step: number) => boolean): Period {
  const ranges: StepRange[] = [];
  for (let step = 0; step < steps; step++) {
    const start = step;
    while (step < steps && includes(step)) step++;
    if (step > start) ranges.push({ start, end: step });
  }
  return ranges;
}

/** Cuts a period into ranges of at most `size` steps. */
export function chunksOf(period: Period, size: number): StepRange[] {
  const chunks: StepRange[] = [];
  for (const { start, end } of period) {
    for (let at = start; at < end; at += size) {
      chunks.push({ start: at, end: Math.min(end, at + size) });
    }
  }
  return chunks;
}
