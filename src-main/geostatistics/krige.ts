import type { Site } from '../../src-shared/domain/geography.ts';
import type { Network } from '../network/network.ts';
import { indices, sum } from '../numerics/statistics.ts';
import type { Estimator } from '../methods/method.ts';
import { meanOfReporting } from '../methods/baselines.ts';
import type { Covariance, FittedCovariance } from './covariance.ts';
import { multiply } from '../numerics/linear-algebra.ts';
import type { Patch } from './patches.ts';
import { isOnRoads } from './road-correlation.ts';

/** step × target, from step × sensor readings. NaN at a step where no sensor reports. */
export function krige(
  patches: readonly Patch[],
  readings: Float32Array,
  width: number,
): Float32Array {
  const steps = readings.length / width;
  const count = patches.reduce((total, patch) => total + patch.targets.length, 0);
  const estimates = new Float32Array(steps * count);
  for (const { system, sensors, targets, weights } of patches) {
    const row = new Float64Array(targets.length);
    for (let step = 0; step < steps; step++) {
      const start = step * width;
      if (system.load(readings, start, sensors) > 0) {
        multiply(weights, system.size, system.values, row);
      } else {
        row.fill(meanOfReporting(readings.subarray(start, start + width)));
      }
      for (let at = 0; at < row.length; at++) estimates[step * count + targets[at]] = row[at];
    }
  }
  return estimates;
}

/** The covariance that serves a site. */
export function covarianceAt(network: Network, fitted: FittedCovariance, site: Site): Covariance {
  return fitted.byRoad && isOnRoads(network, site) ? fitted.byRoad : fitted.byDistance;
}

/** Readies the targets with edges and those without apart, and joins their estimates. */
export function byCovariance(
  network: Network,
  fitted: FittedCovariance,
  targets: readonly Site[],
  prepare: (covariance: Covariance, targets: readonly Site[]) => Estimator,
): Estimator {
  if (!fitted.byRoad) return prepare(fitted.byDistance, targets);
  const groups = [
    ...Map.groupBy(indices(targets.length), (at) => covarianceAt(network, fitted, targets[at])),
  ];
  if (groups.length === 1) return prepare(groups[0][0], targets);
  const parts = groups.map(([covariance, columns]) => {
    const sites = columns.map((at) => targets[at]);
    return { columns, estimator: prepare(covariance, sites) };
  });
  return (range) => {
    const results = parts.map(({ estimator }) => estimator(range));
    const joined = new Float32Array(sum(results.map((part) => part.length)));
    for (const [which, { columns }] of parts.entries()) {
      const part = results[which];
      for (let start = 0, at = 0; start < joined.length; start += targets.length) {
        for (const column of columns) joined[start + column] = part[at++];
      }
    }
    return joined;
  };
}
