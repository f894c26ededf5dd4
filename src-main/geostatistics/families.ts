import type { Site } from '../../src-shared/domain/geography.ts';
import { centreOf, positionsOf } from '../network/sphere.ts';
import { quantile } from '../numerics/statistics.ts';
import type { Covariance } from './covariance.ts';
import { chordsKm, correlationAt, stretchAlong } from './distance-correlation.ts';
import type { Parameter } from '../numerics/minimise.ts';
import { spreadOver } from '../network/sample.ts';

const LEAST_NUGGET = 1e-7;

/** The candidates of one kind, as points of a search. */
export interface Family {
  readonly axes: readonly Parameter[];
  covarianceAt(point: readonly number[]): Covariance;
}

/** An axis over the logarithm of a parameter. */
function logAxis(start: number, min: number, max: number): Parameter {
  return { start: Math.log(start), min: Math.log(min), max: Math.log(max), stride: 1 };
}

function usualDistanceKm(sensors: readonly Site[]): number {
  const some = spreadOver(sensors, 200);
  const distances = chordsKm(some, some).filter((distanceKm) => distanceKm > 0);
  return quantile(distances, 0.5) || 1;
}

export function distanceFamily(sensors: readonly Site[]): Family {
  const usualKm = usualDistanceKm(sensors);
  return {
    axes: [
      logAxis(8, 0.01, 50),
      logAxis(0.2, 0.001, 100),
      { start: 0, min: 0, max: 1, stride: 0.5 },
    ],
    covarianceAt([range, noise, smoothness]) {
      const distance = { rangeKm: usualKm * Math.exp(range), smoothness };
      // Relative to the variogram at a short distance, the best nugget hardly moves with the range.
      const nugget = Math.exp(noise) * (1 - correlationAt(usualKm / 2, distance));
      return { distance, roads: null, nugget: Math.max(LEAST_NUGGET, nugget) };
    },
  };
}

export function roadFamily({ distance }: Covariance, hasPositions: boolean): Family {
  const share = hasPositions ? { start: 0.75, min: 0.25 } : { start: 1, min: 1 };
  return {
    axes: [
      logAxis(5, 0.5, 32),
      logAxis(0.03, 1e-4, 10),
      logAxis(0.05, 0.001, 100),
      { ...share, max: 1, stride: 0.25 },
    ],
    covarianceAt: ([power, damping, nugget, share]) => ({
      distance,
      roads: { power: Math.exp(power), damping: Math.exp(damping), share },
      nugget: Math.exp(nugget),
    }),
  };
}

/** A point's length is the stretch's logarithm, and its angle twice the bearing: 180° is no change. */
export function directionFamily(even: Covariance, sensors: readonly Site[]): Family {
  const centre = centreOf(positionsOf(sensors));
  const axis = { start: 0, min: -1.5, max: 1.5, stride: 0.4 };
  return {
    axes: [axis, axis],
    covarianceAt([x, y]) {
      const factor = Math.exp(Math.hypot(x, y));
      const stretch = stretchAlong(centre, Math.atan2(y, x) / 2, factor);
      // The range grows too, so that over all directions it stays as it was fitted.
      const rangeKm = even.distance.rangeKm * Math.sqrt(factor);
      return { ...even, distance: { ...even.distance, rangeKm, stretch } };
    },
  };
}
