import type { Site } from '../../src-shared/domain/geography.ts';
import { product } from '../engines/kernels/wasm/dense.ts';
import type { Field } from './field.ts';
import { unblendedPatches, type Patch } from './patches.ts';

/** Sites as a field's sensors estimate them when all report. */
export interface KrigedSites {
  readonly sites: readonly Site[];
  readonly patches: readonly Patch[];
  /** Of each site's error, the nugget included. */
  readonly variances: Float64Array;
}

export function krigeSites(field: Field, sites: readonly Site[]): KrigedSites {
  const patches = unblendedPatches(field, sites);
  const variances = new Float64Array(sites.length);
  for (const patch of patches)
    patch.targets.forEach((target, at) => (variances[target] = patch.variances[at]));
  return { sites, patches, variances };
}

/**
 * from × to: the covariances of the errors. They are exactly those of the estimates by neighbourhood,
 * so they stay positive definite. Two sites share a nugget only if they are one object: a sensor
 * then reads the place itself, and not just somewhere very near it.
 */
export function errorCovariances(field: Field, from: KrigedSites, to: KrigedSites): Float64Array {
  const [rows, columns, count] = [from.sites.length, to.sites.length, field.sensors.length];
  // First those of each error with the readings, at `to` and at the sensors (sensor × from).
  const covariances = field.among(from.sites, to.sites);
  const withSensors = field.between(field.sensors, from.sites);
  for (const { sites, targets, weights } of from.patches) {
    const towards = product(weights, field.between(sites, to.sites), sites.length);
    const within = product(weights, field.among(sites, field.sensors), sites.length);
    targets.forEach((row, own) => {
      for (let at = 0; at < columns; at++)
        covariances[row * columns + at] -= towards[own * columns + at];
      for (let at = 0; at < count; at++) withSensors[at * rows + row] -= within[own * count + at];
    });
  }
  for (const { sensors, targets, weights } of to.patches) {
    const block = new Float64Array(sensors.length * rows);
    sensors.forEach((sensor, at) =>
      block.set(withSensors.subarray(sensor * rows, (sensor + 1) * rows), at * rows),
    );
    const kriged = product(weights, block, sensors.length);
    for (let row = 0; row < rows; row++) {
      for (let at = 0; at < targets.length; at++)
        covariances[row * columns + targets[at]] -= kriged[at * rows + row];
    }
  }
  return covariances;
}
