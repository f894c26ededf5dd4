import type { Covariance } from '../geostatistics/covariance.ts';
import { krigeSites } from '../geostatistics/error-covariance.ts';
import { fieldOf } from '../geostatistics/field.ts';
import type { Network } from '../network/network.ts';
import { mean } from '../numerics/statistics.ts';
import { type PointOrArea, pointsIn } from './areas.ts';

/**
 * For each target, the share of its error's variance that comes of a covariate which it lacks or no
 * sensor has seen. That is the same at every step and all over an area, so no mean averages it out.
 */
export function lastingShares(
  network: Network,
  covariance: Covariance,
  targets: readonly PointOrArea[],
): number[] {
  const field = fieldOf(network, covariance);
  const unknowns = field.unknownsAt(targets.flatMap(pointsIn));
  let start = 0;
  const own = targets.map((target) =>
    mean(unknowns.subarray(start, (start += pointsIn(target).length))),
  );
  const doubted = targets
    .filter((_, at) => own[at] > 0)
    .map((target) => pointsIn(target)[pointsIn(target).length >> 1]);
  const variances = doubted.length > 0 ? krigeSites(field, doubted).variances : [];
  let next = 0;
  return own.map((unknown) => unknown && Math.min(1, unknown / variances[next++]));
}

/** What is left of a deviation when all but its lasting share shrinks by a factor. */
export const afterShrinking = (lasting: number, factor: number): number =>
  Math.sqrt(lasting + (1 - lasting) * factor ** 2);
