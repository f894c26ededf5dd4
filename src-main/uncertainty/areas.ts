/** A target that is an area gets the mean over some points in it: block kriging, for any method. */

import type { Site } from '../../src-shared/domain/geography.ts';
import { product } from '../engines/kernels/wasm/dense.ts';
import type { FittedCovariance } from '../geostatistics/covariance.ts';
import { fieldOf } from '../geostatistics/field.ts';
import { unblendedPatches } from '../geostatistics/patches.ts';
import type { Estimator } from '../network/estimator.ts';
import type { Network } from '../network/network.ts';
import { spreadOver } from '../network/sample.ts';
import { mean } from '../numerics/statistics.ts';

export interface PointOrArea extends Site {
  /** Evenly spread over its area, if it has one. */
  readonly points?: readonly Site[];
}

export const pointsIn = (target: PointOrArea): readonly Site[] => target.points ?? [target];

const PAIRED_POINTS = 32;
/** No hidden sensor can test an area's mean, so the model is trusted only so far. */
const LEAST_LEFT = 0.25;

/** Turns step × point values into step × target means, each times its target's factor. */
export function meansOver(
  targets: readonly PointOrArea[],
  estimator: Estimator,
  factors?: readonly number[],
): Estimator {
  const counts = targets.map((target) => pointsIn(target).length);
  return (range) => {
    const values = estimator(range);
    const means: number[] = [];
    for (let at = 0; at < values.length;)
      counts.forEach((count, target) =>
        means.push((factors?.[target] ?? 1) * mean(values.subarray(at, (at += count)))),
      );
    return Float32Array.from(means);
  };
}

/** The deviation of the mean's error, over its points' mean deviation. Errors partly cancel. */
export function cancellation(
  network: Network,
  { byDistance }: FittedCovariance,
  { points }: PointOrArea,
): number {
  if (!points) return 1;
  const field = fieldOf(network, byDistance);
  const some = spreadOver(points, PAIRED_POINTS);
  // One neighbourhood serves the whole area here, so that the cost does not grow with the network.
  const [{ system, sites }] = unblendedPatches(field, [some[some.length >> 1]]);
  const covariances = field.between(some, sites);
  const ofMean = product(
    new Float64Array(some.length).fill(1 / some.length),
    covariances,
    some.length,
  );
  const ofPoints = system.weigh(covariances, field.variancesAt(some), field.nuggetsAt(some));
  const [variance] = system.weigh(
    ofMean,
    Float64Array.of(mean(field.among(some))),
    Float64Array.of(0),
  ).variances;
  const left = Math.sqrt(variance) / mean(ofPoints.variances.map(Math.sqrt));
  return Math.min(1, Math.max(LEAST_LEFT, left || 0));
}
