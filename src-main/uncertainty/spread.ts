import type { Site } from '../../src-shared/domain/geography.ts';
import { crossValidationOf } from '../geostatistics/cross-validation.ts';
import type { FittedCovariance } from '../geostatistics/covariance.ts';
import { NEIGHBOURS } from '../geostatistics/heaviest.ts';
import { byCovariance } from '../geostatistics/krige.ts';
import { patchesFor, type Patch } from '../geostatistics/patches.ts';
import type { Estimator, Problem } from '../methods/method.ts';
import { stepCount, type Network } from '../network/network.ts';
import { capacityScaling, momentsOf, scaledReadings, unscale } from '../network/scaling.ts';
import { stepsOf } from '../network/steps.ts';

/** The usual roughness counts as this many sensors, which steadies a step where few report. */
const USUAL_WEIGHT = 0.5;
/** The whole step's share in the roughness around a target: calm neighbours can hide an odd site. */
const WHOLE_SHARE = 2 / 3;

/** How badly a patch's sensors predict one another: the sizes of their standardised errors. */
class Roughness {
  /** For each sensor, with the mean standing in at a gap. */
  readonly #sizes: Float64Array;
  readonly #variances: Float64Array;
  readonly #patch: Patch;
  mean = 0;

  constructor(patch: Patch) {
    this.#sizes = new Float64Array(patch.system.size);
    this.#variances = new Float64Array(patch.system.size);
    this.#patch = patch;
  }

  /** Of the loaded step, at which so many sensors report. */
  measure(reporting: number, usual: number): void {
    const sizes = this.#sizes;
    if (reporting < 2) sizes.fill(NaN);
    else this.#patch.system.leaveOneOut(sizes, this.#variances);
    let total = USUAL_WEIGHT * usual;
    let count = USUAL_WEIGHT;
    for (let sensor = 0; sensor < sizes.length; sensor++) {
      if (Number.isNaN(sizes[sensor])) continue;
      total += sizes[sensor] = Math.abs(sizes[sensor]) / Math.sqrt(this.#variances[sensor]);
      count++;
    }
    this.mean = total / count;
    for (let sensor = 0; sensor < sizes.length; sensor++) {
      if (Number.isNaN(sizes[sensor])) sizes[sensor] = this.mean;
    }
  }

  /** Halfway, by ratio, between the step's mean and that of a target's heaviest neighbours. */
  around(target: number): number {
    const { sensors, shares } = this.#patch.neighbours;
    let near = 0;
    for (let at = target * NEIGHBOURS; at < (target + 1) * NEIGHBOURS; at++) {
      near += shares[at] * this.#sizes[sensors[at]];
    }
    return Math.sqrt(this.mean * (near + WHOLE_SHARE * (this.mean - near)));
  }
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
        const roughness = new Roughness(patch);
        for (let step = 0; step < range.end - range.start; step++) {
          const reporting = system.load(readings, step * width, patch.sensors);
          roughness.measure(reporting, usualRoughness);
          for (let at = 0; at < variances.length; at++) {
            const variance =
              reporting > 0
                ? variances[at] + system.gapVariance(weights, at * system.size)
                : unrelatedVariance;
            spreads[step * sites.length + patch.targets[at]] =
              roughness.around(at) * Math.sqrt(variance);
          }
        }
      }
      return unscale(spreads, scaling, sites);
    };
  });
}

/**
 * Where no two sensors ever differ: 0 if they agree. If they never report together, nothing is
 * known of space, and the readings' variation over time stands in.
 */
function assumedRoughness({ network, training }: Problem): number {
  const values = scaledReadings(network, capacityScaling(network), {
    start: 0,
    end: stepCount(network),
  });
  const width = network.sensors.length;
  const overlaps = (step: number): boolean =>
    values.subarray(step * width, (step + 1) * width).filter(Number.isFinite).length > 1;
  return stepsOf(training).some(overlaps)
    ? 0
    : momentsOf({ ...network, values }, training).deviation || 0;
}

/** The mean roughness of the steps of a problem's cross-validation. */
export function usualRoughnessOf(problem: Problem, fitted: FittedCovariance): number {
  const { network, truth, steps } = crossValidationOf(problem);
  if (steps.length === 0) return assumedRoughness(problem);
  const width = network.sensors.length;
  const range = { start: 0, end: steps.length };
  const readings = scaledReadings({ ...network, values: truth }, capacityScaling(network), range);
  let [total, count] = [0, 0];
  for (const patch of patchesFor(network, fitted.byRoad ?? fitted.byDistance, network.sensors)) {
    const roughness = new Roughness(patch);
    for (let start = 0; start < readings.length; start += width) {
      const reporting = patch.system.load(readings, start, patch.sensors);
      if (reporting < 2) continue;
      roughness.measure(reporting, 0);
      total += roughness.mean;
      count++;
    }
  }
  return total / count || 0;
}
