import type { Site } from '../../../src-shared/domain/geography.ts';
import type { Prepare } from '../../network/estimator.ts';
import { complement, foldOf, wholeSeries, type Network } from '../../network/network.ts';
import { chunksOf } from '../../network/steps.ts';

const CHUNK_CELLS = 2 ** 19;

/** The test period: all its readings, and those that an instrumented sensor gives to estimates. */
export interface TestReadings {
  readonly truth: Network;
  readonly usable: Network;
}

/**
 * The mean absolute error over every reading, when only some sensors are instrumented. Those have
 * no error. Where none of them reports, the estimate is `fallback`.
 */
export function errorWith(
  { truth: test, usable }: TestReadings,
  kriging: Prepare,
  instrumented: readonly Site[],
  fallback: number,
): number {
  const width = test.sensors.length;
  const columns = instrumented.map((site) => test.sensors.indexOf(site));
  const hidden = complement(columns, width);
  const { visible, targets } = foldOf(usable, hidden);
  const estimator = kriging(visible, targets);
  const [min, max] = [test.limits.min ?? -Infinity, test.limits.max ?? Infinity];
  let total = 0;
  for (const range of chunksOf([wholeSeries(test)], Math.ceil(CHUNK_CELLS / width))) {
    const estimates = estimator(range);
    for (let step = range.start, at = 0; step < range.end; step++) {
      for (const sensor of hidden) {
        const [estimate, truth] = [estimates[at++], test.values[step * width + sensor]];
        const scored = Number.isNaN(estimate) ? fallback : Math.min(max, Math.max(min, estimate));
        if (!Number.isNaN(truth)) total += Math.abs(scored - truth);
      }
    }
  }
  let cells = 0;
  for (const value of test.values) if (!Number.isNaN(value)) cells++;
  return total / cells;
}
