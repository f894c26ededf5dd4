import { spreadOver } from '../network/sample.ts';
import type { Estimator } from '../network/estimator.ts';
import type { Network } from '../network/network.ts';
import { stepsWithReadings } from '../network/readings.ts';
import { chunksOf, type StepRange } from '../network/steps.ts';
import { columnMeans } from '../numerics/statistics.ts';

const CHUNK_CELLS = 2 ** 20;

/** What a mean over a period draws on. */
export interface Averaged {
  readonly network: Network;
  readonly targets: number;
  /** More than the targets where some are areas. */
  readonly points: number;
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
  { network, targets, points, estimates, spreads, kriged, krigedMean, sampleSteps }: Averaged,
  range: StepRange,
): { estimate: Float32Array; spreads: Float32Array; steps: number } {
  const steps = stepsWithReadings(network, [range]);
  const isWhole = steps.length <= 2 * sampleSteps;
  const ranges = isWhole
    ? chunksOf([range], Math.ceil(CHUNK_CELLS / Math.max(points, network.sensors.length)))
    : spreadOver(steps, sampleSteps).map((step) => ({ start: step, end: step + 1 }));
  const meanOf = (layer: Estimator): Float32Array =>
    columnMeans(ranges.values().map(layer), targets);
  const estimate = meanOf(estimates);
  if (!isWhole) {
    const [sampled, exact] = [meanOf(kriged), krigedMean(range)];
    for (let at = 0; at < targets; at++) estimate[at] += exact[at] - sampled[at];
  }
  return { estimate, spreads: meanOf(spreads), steps: steps.length };
}
