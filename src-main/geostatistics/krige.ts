import type { Site } from '../../src-shared/domain/geography.ts';
import type { Estimator, Prepare } from '../network/estimator.ts';
import type { Network } from '../network/network.ts';
import { isOnRoads, linesOf } from '../network/roads/on-roads.ts';
import { withTransform } from '../network/transform.ts';
import { multiply } from '../numerics/linear-algebra.ts';
import { indices, meanOfKnown, sum } from '../numerics/statistics.ts';
import type { Covariance, FittedCovariance } from './covariance.ts';
import { fieldOf, type Field } from './field.ts';
import { patchesFor, type Patch } from './patches.ts';

/** Loads a step. If the patch's own sensors are silent, the mean of those that report stands in. */
export function loadStep({ system, sensors }: Patch, step: Float32Array): Float64Array {
  const isSilent = system.load(step, 0, sensors) === 0;
  return isSilent ? system.values.fill(meanOfKnown(step)) : system.values;
}

/** step × target, from step × sensor readings. NaN at a step where no sensor reports. */
export function krige(
  patches: readonly Patch[],
  readings: Float32Array,
  width: number,
  count: number,
): Float32Array {
  const steps = readings.length / width;
  const estimates = new Float32Array(steps * count);
  for (const patch of patches) {
    const { targets, shares, weights } = patch;
    const row = new Float64Array(targets.length);
    for (let step = 0; step < steps; step++) {
      const values = loadStep(patch, readings.subarray(step * width, (step + 1) * width));
      multiply(weights, values.length, values, row);
      for (let at = 0; at < row.length; at++)
        estimates[step * count + targets[at]] += shares[at] * row[at];
    }
  }
  return estimates;
}

/** The covariance that serves a site. One fitted along edges cannot serve lines, nor the reverse. */
export function covarianceAt(network: Network, fitted: FittedCovariance, site: Site): Covariance {
  const { byRoad, byDistance } = fitted;
  const suits = (byRoad?.[0].kind === 'streets') === (linesOf(network) !== null);
  return byRoad && suits && isOnRoads(network, site) ? byRoad : byDistance;
}

/** Readies the targets on the roads and those off them apart, and joins their estimates. */
export function byField(
  network: Network,
  fitted: FittedCovariance,
  targets: readonly Site[],
  prepare: (field: Field, targets: readonly Site[], covariance: Covariance) => Estimator,
): Estimator {
  const ready = (covariance: Covariance, sites: readonly Site[]): Estimator =>
    prepare(fieldOf(network, covariance), sites, covariance);
  if (!fitted.byRoad) return ready(fitted.byDistance, targets);
  const groups = [
    ...Map.groupBy(indices(targets.length), (at) => covarianceAt(network, fitted, targets[at])),
  ];
  if (groups.length === 1) return ready(groups[0][0], targets);
  const parts = groups.map(([covariance, columns]) => {
    const sites = columns.map((at) => targets[at]);
    return { columns, estimator: ready(covariance, sites) };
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

export function ordinaryKriging(fitted: FittedCovariance): Prepare {
  return withTransform((network, targets, read) =>
    byField(network, fitted, targets, (field, sites) => {
      const patches = patchesFor(field, sites);
      return (range) => krige(patches, read(range), network.sensors.length, sites.length);
    }),
  );
}
