import type { Site } from '../../../src-shared/geography.ts';
import type { Rehearsal } from '../../methods/auto/rehearsal.ts';
import type { FittedCovariance } from '../../methods/kriging/covariance.ts';
import { byCovariance } from '../../methods/kriging/krige.ts';
import { patchesFor, type Patch } from '../../methods/kriging/patches.ts';
import type { Estimator } from '../../methods/method.ts';
import type { Network } from '../../network/network.ts';
import { capacityScaling, scaledReadings, unscale } from '../../network/scaling.ts';

/** The usual roughness counts as this many sensors, which steadies a step where few report. */
const USUAL_WEIGHT = 0.5;

/** The loaded step's mean standardised leave-one-out error, drawn a little towards the usual one. */
function roughnessMeter({ system, inner }: Patch): (reporting: number, usual: number) => number {
  const [errors, variances] = [new Float64Array(inner), new Float64Array(inner)];
  return (reporting, usual) => {
    if (reporting < 2) return usual;
    system.leaveOneOut(errors, variances);
    let total = USUAL_WEIGHT * usual;
    let count = USUAL_WEIGHT;
    for (let sensor = 0; sensor < inner; sensor++) {
      if (Number.isNaN(errors[sensor])) continue;
      total += Math.abs(errors[sensor]) / Math.sqrt(variances[sensor]);
      count++;
    }
    return total / count;
  };
}

/**
 * How large errors are likely to be, up to one factor: the kriging deviation at each target, times
 * how badly the sensors predict one another at each step.
 */
export function spreadEstimator(
  network: Network,
  fitted: FittedCovariance,
  usualRoughness: number,
  targets: readonly Site[],
): Estimator {
  const width = network.sensors.length;
  const scaling = capacityScaling(network);
  return byCovariance(network, fitted, targets, (covariance, sites) => {
    const patches = patchesFor(network, covariance, sites);
    // That of the difference between two unrelated sites.
    const unrelatedVariance = 2 * (1 + covariance.nugget);
    return (range) => {
      const readings = scaledReadings(network, scaling, range);
      const spreads = new Float32Array((range.end - range.start) * sites.length);
      for (const patch of patches) {
        const { system, weights, variances } = patch;
        const roughnessOf = roughnessMeter(patch);
        for (let step = 0; step < range.end - range.start; step++) {
          const reporting = system.load(readings, step * width, patch.sensors);
          const roughness = roughnessOf(reporting, usualRoughness);
          for (let at = 0; at < variances.length; at++) {
            const variance =
              reporting > 0
                ? variances[at] + system.gapVariance(weights, at * system.size)
                : unrelatedVariance;
            spreads[step * sites.length + patch.targets[at]] = roughness * Math.sqrt(variance);
          }
        }
      }
      return unscale(spreads, scaling, sites);
    };
  });
}

/** The mean roughness of a rehearsal's steps; 0 where no two sensors ever differ. */
export function usualRoughnessOf(
  { network, truth, steps }: Rehearsal,
  fitted: FittedCovariance,
): number {
  const width = network.sensors.length;
  const range = { start: 0, end: steps.length };
  const readings = scaledReadings({ ...network, values: truth }, capacityScaling(network), range);
  let [total, count] = [0, 0];
  for (const patch of patchesFor(network, fitted.byRoad ?? fitted.byDistance, network.sensors)) {
    const roughnessOf = roughnessMeter(patch);
    for (let start = 0; start < readings.length; start += width) {
      const reporting = patch.system.load(readings, start, patch.sensors);
      if (reporting < 2) continue;
      total += roughnessOf(reporting, 0);
      count++;
    }
  }
  return total / count || 0;
}
