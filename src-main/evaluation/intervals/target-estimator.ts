import type { Site } from '../../../src-shared/geography.ts';
import { limitsOf, clamp, type Bounds } from '../../network/limits.ts';
import type { Estimator, Model } from '../../methods/method.ts';
import type { Network } from '../../network/network.ts';
import { quantileOfSorted } from '../../network/statistics.ts';
import { chunksOf, type StepRange } from '../../network/steps.ts';
import type { Estimates, IntervalOptions, TargetEstimator } from '../predictor.ts';
import { ratiosForMean, type Calibration } from './calibration.ts';
import { chanceAbove, type Ratios } from './ratios.ts';
import { beyondReach } from './reach.ts';
import { spreadEstimator } from './spread.ts';

const CHUNK_CELLS = 2 ** 20;

function withIntervals(
  estimate: Float32Array,
  spreads: Float32Array,
  ratios: Ratios,
  bounds: Bounds,
  { level, limit }: IntervalOptions,
): Estimates {
  const factor = quantileOfSorted(ratios, level);
  const [lower, upper] = [new Float32Array(estimate.length), new Float32Array(estimate.length)];
  for (let at = 0; at < estimate.length; at++) {
    lower[at] = clamp(estimate[at] - factor * spreads[at], bounds);
    upper[at] = clamp(estimate[at] + factor * spreads[at], bounds);
  }
  if (limit === null) return { estimate, lower, upper, exceedance: null };
  const exceedance = estimate.map((value, at) => {
    if (Number.isNaN(value)) return NaN;
    if (limit < bounds.min || limit >= bounds.max) return Number(limit < bounds.min);
    return chanceAbove(ratios, Math.fround(limit) - value, spreads[at]);
  });
  return { estimate, lower, upper, exceedance };
}

/** Within the bounds, and NaN where no sensor reports, whatever a method makes of such a step. */
function bounded(estimator: Estimator, { sensors, values }: Network, bounds: Bounds): Estimator {
  return (range) => {
    const estimates = estimator(range);
    const width = estimates.length / (range.end - range.start);
    for (let step = range.start, at = 0; step < range.end; step++) {
      const readings = values.subarray(step * sensors.length, (step + 1) * sensors.length);
      const hasData = !readings.every(Number.isNaN);
      for (const end = at + width; at < end; at++) {
        estimates[at] = hasData ? clamp(estimates[at], bounds) : NaN;
      }
    }
    return estimates;
  };
}

export function targetEstimator(
  model: Model,
  calibration: Calibration,
  network: Network,
  targets: readonly Site[],
  options: IntervalOptions,
): TargetEstimator {
  const { covariance, usualRoughness, ratios } = calibration;
  const bounds = limitsOf(network);
  const estimatesOver = bounded(model.prepare(network, targets), network, bounds);
  const spreadsOver = spreadEstimator(network, covariance, usualRoughness, targets);
  const width = targets.length;

  function mean(range: StepRange): Estimates {
    const [totals, spreadTotals] = [new Float64Array(width), new Float64Array(width)];
    const counts = new Uint32Array(width);
    const stepsAtOnce = Math.ceil(CHUNK_CELLS / Math.max(width, network.sensors.length));
    for (const chunk of chunksOf([range], stepsAtOnce)) {
      const [estimates, spreads] = [estimatesOver(chunk), spreadsOver(chunk)];
      for (let at = 0; at < estimates.length; at++) {
        if (Number.isNaN(estimates[at])) continue;
        totals[at % width] += estimates[at];
        spreadTotals[at % width] += spreads[at];
        counts[at % width]++;
      }
    }
    const means = (sums: Float64Array): Float32Array =>
      Float32Array.from(sums, (total, target) => total / counts[target]);
    const forMean = ratiosForMean(calibration, counts.at(0) ?? 0);
    return withIntervals(means(totals), means(spreadTotals), forMean, bounds, options);
  }

  return {
    extrapolated: beyondReach(network, targets),
    series: (range) =>
      withIntervals(estimatesOver(range), spreadsOver(range), ratios[0], bounds, options),
    mean,
  };
}
