/** What covariates explain at each step, for methods that know only positions. */

import type { Site } from '../../src-shared/domain/geography.ts';
import { product } from '../engines/kernels/wasm/dense.ts';
import { type Network, stepCount } from '../network/network.ts';
import type { StepRange } from '../network/steps.ts';
import { capacityTransform, unitsAt } from '../network/transform.ts';
import { dot, multiply, transposed } from '../numerics/linear-algebra.ts';
import { meanOfKnown } from '../numerics/statistics.ts';
import type { Covariance } from './covariance.ts';
import { featureReader } from './covariates/features.ts';
import { newField } from './field.ts';
import { Neighbourhoods } from './neighbourhoods.ts';
import { isDistance } from './terms/distance.ts';
import { isDrift } from './terms/drift.ts';

const SAMPLED_NEIGHBOURHOODS = 14;

export interface Detrended {
  /** The readings, as shares of any capacity, less each step's level and slopes. */
  readonly residuals: Network;
  /** Turns step × target estimates of those residuals into readings, in place. */
  retrend(targets: readonly Site[]): (estimates: Float32Array, range: StepRange) => Float32Array;
}

export const withoutCapacity = ({ capacity, ...site }: Site): Site => site;

/** Null for a covariance without drift. The slopes are kriging's own, averaged over neighbourhoods. */
export function detrended(network: Network, covariance: Covariance): Detrended | null {
  const drift = covariance.find(isDrift);
  if (!drift) return null;
  const featuresOf = featureReader(network, drift.encodings);
  const [count, width, steps] = [drift.slopes.length, network.sensors.length, stepCount(network)];
  // Without their axes in the distance term, the slopes take the covariates' whole effect.
  const linear = covariance.map((term) =>
    isDistance(term) ? { ...term, covariates: undefined } : term,
  );
  const parts = new Neighbourhoods(newField(network, linear))
    .sample(SAMPLED_NEIGHBOURHOODS)
    .map((part) => {
      const scaled = featuresOf(part.sites).values.map(
        (x, at) => x * drift.variance * drift.slopes[at % count],
      );
      return {
        ...part,
        weights: product(transposed(scaled, count), part.system.precision, part.system.size),
      };
    });
  const transform = capacityTransform(network);
  const [units, features] = [
    unitsAt(transform, network.sensors),
    featuresOf(network.sensors).values,
  ];
  const values = network.values.map((reading, at) => reading / units[at % width]);
  const [slopes, levels] = [new Float64Array(steps * count), new Float64Array(steps)];
  const own = new Float64Array(count);
  for (let step = 0; step < steps; step++) {
    const [row, now] = [
      values.subarray(step * width, (step + 1) * width),
      slopes.subarray(step * count, (step + 1) * count),
    ];
    let total = 0;
    for (const { system, sensors, weights } of parts) {
      const reporting = system.load(row, 0, sensors);
      if (reporting === 0) continue;
      multiply(weights, system.size, system.values, own);
      total += reporting;
      for (let at = 0; at < count; at++) now[at] += (reporting / total) * (own[at] - now[at]);
    }
    for (let sensor = 0; sensor < width; sensor++)
      row[sensor] -= dot(features, sensor * count, now, 0, count);
    levels[step] = meanOfKnown(row);
    for (let sensor = 0; sensor < width; sensor++) row[sensor] -= levels[step];
  }
  return {
    residuals: {
      ...network,
      values,
      sensors: network.sensors.map(withoutCapacity),
      limits: { min: null, max: null },
      covariates: [],
    },
    retrend(targets) {
      const [sizes, theirs] = [unitsAt(transform, targets), featuresOf(targets).values];
      return (estimates, { start, end }) => {
        for (let step = start, at = 0; step < end; step++) {
          for (let target = 0; target < targets.length; target++, at++) {
            const trend = levels[step] + dot(theirs, target * count, slopes, step * count, count);
            estimates[at] = (estimates[at] + trend) * sizes[target];
          }
        }
        return estimates;
      };
    },
  };
}
