import { spreadOver } from '../network/sample.ts';
import type { Estimator } from '../network/estimator.ts';
import type { Network } from '../network/network.ts';
import { chunksOf, stepsOf, type StepRange } from '../network/steps.ts';

const CHUNK_CELLS = 2 ** 20;

export function hasReading({ sensors, values }: Network, step: number): boolean {
  for (let at = step * sensors.length; at < (step + 1) * sensors.length; at++) {
    if (!Number.isNaN(values[at])) return true;
  }
  return false;
}

/** For each of `width` targets, the mean of what is not NaN. */
function meanOver(estimator: Estimator, width: number, ranges: readonly StepRange[]): Float32Array {
  const [totals, counts] = [new Float64Array(width), new Uint32Array(width)];
  for (const range of ranges) {
    const values = estimator(range);
    for (let start = 0; start < values.length; start += width) {
      for (let target = 0; target < width; target++) {
        if (Number.isNaN(values[start + target])) continue;
        totals[target] += values[start + target];
        counts[target]++;
      }
    }
  }
  return Float32Array.from(totals, (total, target) => total / counts[target]);
}

/** What a mean over a period draws on. */
export interface Averaged {
  readonly network: Network;
  readonly targets: number;
  readonly estimates: Estimator;
  readonly spreads: Estimator;
  /** Plain kriging at each step, and its exact mean over a range, which costs little. */
  readonly kriged: Estimator;
  readonly krigedMean: Estimator;
  /** How many steps a sample has. A period of up to twice as many is averaged in full. */
  readonly sampleSteps: number;
}

/**
 * A long period's mean is that of plain kriging, plus the method's mean difference from it over a
 * sample of the steps. The two move together, so the sample adds far less error than it would alone.
 */
export function periodMean(
  { network, targets, estimates, spreads, kriged, krigedMean, sampleSteps }: Averaged,
  range: StepRange,
): { estimate: Float32Array; spreads: Float32Array; steps: number } {
  const steps = stepsOf([range]).filter((step) => hasReading(network, step));
  const isWhole = steps.length <= 2 * sampleSteps;
  const ranges = isWhole
    ? chunksOf([range], Math.ceil(CHUNK_CELLS / Math.max(targets, network.sensors.length)))
    : spreadOver(steps, sampleSteps).map((step) => ({ start: step, end: step + 1 }));
  const estimate = meanOver(estimates, targets, ranges);
  if (!isWhole) {
    const [sampled, exact] = [meanOver(kriged, targets, ranges), krigedMean(range)];
    for (let at = 0; at < targets; at++) estimate[at] += exact[at] - sampled[at];
  }
  return { estimate, spreads: meanOver(spreads, targets, ranges), steps: steps.length };
}
