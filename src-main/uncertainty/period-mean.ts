import { spreadOver } from '../network/sample.ts';
import type { Estimator } from '../network/estimator.ts';
import type { Network } from '../network/network.ts';
import { stepsWithReadings } from '../network/readings.ts';
import { chunksOf, type StepRange } from '../network/steps.ts';
import { columnMeans, deviation, mean } from '../numerics/statistics.ts';

const CHUNK_CELLS = 2 ** 20;

/** What a mean over a period draws on. */
export interface Averaged {
  readonly network: Network;
  readonly targets: number;
  /** More than the targets where some are areas. */
  readonly points: number;
  readonly estimates: Estimator;
  readonly spreads: Estimator;
  /** Plain kriging at each step, or null where the method is just that, and its exact mean over a range. */
  readonly kriged: Estimator | null;
  readonly krigedMean: Estimator;
  /** The most steps in a sample, and the most that are averaged in full. */
  readonly sampleSteps: number;
  readonly wholeSteps: number;
}

/** A sample is taken in parts that each span the period, in an order that keeps them apart. */
const PARTS = [0, 3, 1, 4, 2, 5];
const FEWEST_STEPS = 30;
/** The sample ends once the standard errors of these two are such shares of the spread. */
const TOLERANCE = { difference: 0.03, spread: 0.05 };

/** The method's mean difference from plain kriging, and its mean spread, over a sample of the steps. */
function sampled(
  { targets, estimates, spreads, kriged }: Averaged,
  sample: readonly number[],
): { differences: Float64Array; spreads: Float64Array } {
  const [differences, squares, totals] = [0, 0, 0].map(() => new Float64Array(targets));
  const alike = new Float32Array(targets);
  const stepSpreads: number[] = [];
  let count = 0;
  for (const part of PARTS) {
    for (let at = part; at < sample.length; at += PARTS.length, count++) {
      const step = { start: sample[at], end: sample[at] + 1 };
      const [own, plain] = kriged ? [estimates(step), kriged(step)] : [alike, alike];
      const spread = spreads(step);
      stepSpreads.push(mean(spread));
      for (let target = 0; target < targets; target++) {
        differences[target] += own[target] - plain[target];
        squares[target] += (own[target] - plain[target]) ** 2;
        totals[target] += spread[target];
      }
    }
    const variance = mean(
      squares.map((square, at) => square / count - (differences[at] / count) ** 2),
    );
    const scale = mean(stepSpreads) * Math.sqrt(count);
    const isSettled =
      Math.sqrt(Math.max(0, variance)) <= TOLERANCE.difference * scale &&
      deviation(stepSpreads) <= TOLERANCE.spread * scale;
    if (count >= FEWEST_STEPS && isSettled) break;
  }
  return {
    differences: differences.map((total) => total / count),
    spreads: totals.map((total) => total / count),
  };
}

/**
 * A long period's mean is that of plain kriging, plus the method's mean difference from it over a
 * sample of the steps. The two move together, so the sample adds far less error than it would alone.
 */
export function periodMean(
  averaged: Averaged,
  range: StepRange,
): { estimate: Float32Array; spreads: Float32Array; steps: number } {
  const { network, targets, points, krigedMean, sampleSteps, wholeSteps } = averaged;
  const steps = stepsWithReadings(network, [range]);
  if (steps.length > wholeSteps) {
    const { differences, spreads } = sampled(averaged, spreadOver(steps, sampleSteps));
    const estimate = krigedMean(range).map((exact, at) => exact + differences[at]);
    return { estimate, spreads: Float32Array.from(spreads), steps: steps.length };
  }
  const chunks = chunksOf(
    [range],
    Math.ceil(CHUNK_CELLS / Math.max(points, network.sensors.length)),
  );
  const meanOf = (layer: Estimator): Float32Array =>
    columnMeans(chunks.values().map(layer), targets);
  return {
    estimate: meanOf(averaged.estimates),
    spreads: meanOf(averaged.spreads),
    steps: steps.length,
  };
}
