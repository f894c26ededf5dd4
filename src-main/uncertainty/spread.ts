import type { FittedCovariance } from '../geostatistics/covariance.ts';
import { crossValidationOf } from '../geostatistics/cross-validation.ts';
import { fieldOf } from '../geostatistics/field.ts';
import { NEIGHBOURS, type Neighbours } from '../geostatistics/heaviest.ts';
import { byField } from '../geostatistics/krige.ts';
import { neighbourhoodsOf } from '../geostatistics/neighbourhoods.ts';
import { patchesFor } from '../geostatistics/patches.ts';
import type { KrigingSystem } from '../geostatistics/system.ts';
import type { Problem } from '../methods/method.ts';
import type { Prepare } from '../network/estimator.ts';
import { wholeSeries } from '../network/network.ts';
import { stepsOf } from '../network/steps.ts';
import { capacityTransform, momentsOf, transformed, withTransform } from '../network/transform.ts';
import { oneForEachSite } from '../network/twins.ts';

const SAMPLED_NEIGHBOURHOODS = 40;
/** The usual roughness counts as this many sensors, which steadies a step where few report. */
const USUAL_WEIGHT = 0.5;
/** The whole step's share in the roughness around a target: calm neighbours can hide an odd site. */
const WHOLE_SHARE = 2 / 3;

/** How badly a patch's sensors predict one another: the sizes of their standardised errors. */
class Roughness {
  /** For each sensor, with the mean standing in at a gap. */
  readonly #sizes: Float64Array;
  readonly #variances: Float64Array;
  readonly #system: KrigingSystem;
  mean = 0;

  constructor(system: KrigingSystem) {
    this.#sizes = new Float64Array(system.size);
    this.#variances = new Float64Array(system.size);
    this.#system = system;
  }

  /** Of the loaded step, at which so many sensors report. */
  measure(reporting: number, usual: number): void {
    const sizes = this.#sizes;
    if (reporting < 2) sizes.fill(NaN);
    else this.#system.leaveOneOut(sizes, this.#variances);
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
  around({ sensors, shares }: Neighbours, target: number): number {
    let near = 0;
    for (let at = target * NEIGHBOURS; at < (target + 1) * NEIGHBOURS; at++) {
      near += shares[at] * this.#sizes[sensors[at]];
    }
    return Math.sqrt(this.mean * (near + WHOLE_SHARE * (this.mean - near)));
  }
}

/**
 * How large errors are likely to be, up to one factor: the kriging deviation at each target, times
 * how badly the sites predict one another at each step.
 */
export function spreadsOf(fitted: FittedCovariance, usualRoughness: number): Prepare {
  return withTransform((network, targets, read) =>
    byField(network, fitted, targets, (field, sites) => {
      const width = network.sensors.length;
      const [patches, ownVariances] = [patchesFor(field, sites), field.variancesAt(sites)];
      return (range) => {
        const readings = oneForEachSite(network, read(range));
        const spreads = new Float32Array((range.end - range.start) * sites.length);
        for (const { system, sensors, targets, shares, weights, variances, heaviest } of patches) {
          const [roughness, neighbours] = [new Roughness(system), heaviest()];
          for (let step = 0; step < range.end - range.start; step++) {
            const reporting = system.load(readings, step * width, sensors);
            roughness.measure(reporting, usualRoughness);
            for (let at = 0; at < variances.length; at++) {
              // With no reading near, it is that of the difference between two unrelated sites.
              const variance =
                reporting > 0
                  ? variances[at] + system.gapVariance(weights, at * system.size)
                  : 2 * ownVariances[targets[at]];
              spreads[step * sites.length + targets[at]] +=
                shares[at] * roughness.around(neighbours, at) * Math.sqrt(variance);
            }
          }
        }
        return spreads;
      };
    }),
  );
}

/**
 * Where no two sensors ever differ: 0 if they agree. If they never report together, nothing is
 * known of space, and the readings' variation over time stands in.
 */
function assumedRoughness({ network, training }: Problem): number {
  const values = transformed(network, capacityTransform(network), wholeSeries(network));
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
  const values = oneForEachSite(network, truth);
  const readings = transformed({ ...network, values }, capacityTransform(network), range);
  let [total, count] = [0, 0];
  const neighbourhoods = neighbourhoodsOf(fieldOf(network, fitted.byRoad ?? fitted.byDistance));
  for (const { system, sensors } of neighbourhoods.sample(SAMPLED_NEIGHBOURHOODS)) {
    const roughness = new Roughness(system);
    for (let start = 0; start < readings.length; start += width) {
      const reporting = system.load(readings, start, sensors);
      if (reporting < 2) continue;
      roughness.measure(reporting, 0);
      total += roughness.mean;
      count++;
    }
  }
  return total / count || 0;
}
