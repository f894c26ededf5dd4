import { shortfallsOf } from '../geostatistics/covariates/shortfalls.ts';
import { limitsOf, clamp, type Bounds } from '../network/limits.ts';
import { krigedMean } from '../geostatistics/kriged-mean.ts';
import { ordinaryKriging } from '../geostatistics/krige.ts';
import type { Estimator, Prepare } from '../network/estimator.ts';
import type { Model } from '../methods/method.ts';
import type { Network } from '../network/network.ts';
import { quantileOfSorted } from '../numerics/statistics.ts';
import { type StepRange } from '../network/steps.ts';
import { hasReading } from '../network/readings.ts';
import { cancellation, meansOver, type PointOrArea, pointsIn } from './areas.ts';
import { afterShrinking, lastingShares } from './lasting.ts';
import { periodMean } from './period-mean.ts';
import { ratiosForMean, type Calibration } from './calibration.ts';
import { chanceAbove, type Ratios } from './ratios.ts';
import { beyondReach } from './reach.ts';
import { spreadsOf } from './spread.ts';

export interface IntervalOptions {
  /** The share of readings that the interval should hold, such as 0.9. */
  readonly level: number;
  /** The user's limit, if the chance of exceeding one is wanted. */
  readonly limit: number | null;
}

/** What is asked of a predictor. */
export interface Question extends IntervalOptions {
  readonly range: StepRange;
  /** One mean over the range in place of each step. */
  readonly mean: boolean;
}

/** Layers of one shape, within the network's limits. All are NaN at a step without data. */
export interface Estimates {
  readonly estimate: Float32Array;
  readonly lower: Float32Array;
  readonly upper: Float32Array;
  readonly exceedance: Float32Array | null;
}

export interface TargetEstimator {
  /** For each target, 1 where it lies beyond the sensors' reach or their covariates. */
  readonly extrapolated: Uint8Array;
  /** step × target. */
  series(range: StepRange): Estimates;
  /** The same without intervals, in half the time. */
  readonly estimates: Estimator;
  /** For each target, the mean over the range's steps with data, and that mean's interval. */
  mean(range: StepRange): Estimates;
}

/** A period's mean is sampled at about this many cells, or steps if that is more. A network is slower. */
const MEAN_EFFORT = { plain: { cells: 1e6, steps: 200 }, neural: { cells: 1e5, steps: 50 } };

const MOST_STEPS_ALWAYS_WHOLE = 100;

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
function bounded(estimator: Estimator, network: Network, bounds: Bounds): Estimator {
  return (range) => {
    const estimates = estimator(range);
    const width = estimates.length / (range.end - range.start);
    for (let step = range.start, at = 0; step < range.end; step++) {
      const hasData = hasReading(network, step);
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
  targets: readonly PointOrArea[],
  options: IntervalOptions,
): TargetEstimator {
  const { covariance, usualRoughness, ratios } = calibration;
  const bounds = limitsOf(network);
  const points = targets.some((target) => target.points) ? targets.flatMap(pointsIn) : targets;
  const over = (prepare: Prepare, factors?: readonly number[]): Estimator =>
    points === targets
      ? prepare(network, targets)
      : meansOver(targets, prepare(network, points), factors);
  const shortfallsAt = shortfallsOf(covariance.byDistance);
  const isUnvouched = targets.map((target) =>
    pointsIn(target).some((point) => shortfallsAt(point).length > 0),
  );
  const estimatesOver = bounded(over(model.prepare), network, bounds);
  const lasting = isUnvouched.includes(true)
    ? lastingShares(network, covariance.byDistance, targets)
    : [];
  const factors = targets.map((target, at) =>
    afterShrinking(lasting[at] ?? 0, cancellation(network, covariance, target)),
  );
  const spreadsOver = over(spreadsOf(covariance, usualRoughness), factors);

  function mean(range: StepRange): Estimates {
    const effort = model.engine ? MEAN_EFFORT.neural : MEAN_EFFORT.plain;
    // A bound would cut some steps' estimates, which kriging's exact mean knows nothing of.
    const exactly =
      bounds.min === -Infinity && bounds.max === Infinity ? model.krigesWith : undefined;
    const averaged = {
      network,
      targets: targets.length,
      points: points.length,
      estimates: estimatesOver,
      spreads: bounded(spreadsOver, network, { min: 0, max: Infinity }),
      kriged: exactly ? null : over(ordinaryKriging(covariance)),
      krigedMean: over(krigedMean(exactly ?? covariance)),
      sampleSteps: Math.max(effort.steps, Math.ceil(effort.cells / points.length)),
      wholeSteps: Math.max(MOST_STEPS_ALWAYS_WHOLE, (2 * effort.cells) / points.length),
    };
    const { estimate, spreads, steps } = periodMean(averaged, range);
    const within = estimate.map((value) => clamp(value, bounds));
    const ofMeans = ratiosForMean(calibration, steps);
    const shrinkage =
      quantileOfSorted(ofMeans, options.level) / quantileOfSorted(ratios[0], options.level) || 1;
    const kept = spreads.map(
      (spread, at) =>
        (spread * afterShrinking((lasting[at] ?? 0) / factors[at] ** 2, shrinkage)) / shrinkage,
    );
    return withIntervals(within, kept, ofMeans, bounds, options);
  }

  return {
    extrapolated: beyondReach(network, targets).map((flag, at) => flag || Number(isUnvouched[at])),
    series: (range) =>
      withIntervals(estimatesOver(range), spreadsOver(range), ratios[0], bounds, options),
    estimates: estimatesOver,
    mean,
  };
}
