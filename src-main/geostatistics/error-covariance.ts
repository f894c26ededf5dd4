import type { Site } from '../../src-shared/domain/geography.ts';
import { product } from '../engines/kernels/wasm/dense.ts';
import { sum } from '../numerics/statistics.ts';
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

/** Up to so many entries, a matrix over all sensors is cheaper than one for each overlapping patch. */
const MOST_SHARED_ENTRIES = 2 ** 24;

function rowsAt(matrix: Float64Array, width: number, rows: Uint32Array): Float64Array {
  const block = new Float64Array(rows.length * width);
  rows.forEach((row, at) => block.set(matrix.subarray(row * width, (row + 1) * width), at * width));
  return block;
}

/** For each of some patches: the rows of its sensors in a matrix that is `width` wide. */
function patchRows(
  { sensors }: Field,
  patches: readonly Patch[],
  width: number,
  matrixOf: (sites: readonly Site[]) => Float64Array,
): (patch: Patch) => Float64Array {
  const overlap = sum(patches.map(({ sites }) => sites.length)) > sensors.length;
  if (!overlap || sensors.length * width > MOST_SHARED_ENTRIES)
    return ({ sites }) => matrixOf(sites);
  const whole = matrixOf(sensors);
  return (patch) => rowsAt(whole, width, patch.sensors);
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
  const toSites = patchRows(field, from.patches, columns, (sites) =>
    field.between(sites, to.sites),
  );
  const toSensors = patchRows(field, from.patches, count, (sites) =>
    field.among(sites, field.sensors),
  );
  for (const patch of from.patches) {
    const { sites, targets, weights } = patch;
    const towards = product(weights, toSites(patch), sites.length);
    const within = product(weights, toSensors(patch), sites.length);
    targets.forEach((row, own) => {
      for (let at = 0; at < columns; at++)
        covariances[row * columns + at] -= towards[own * columns + at];
      for (let at = 0; at < count; at++) withSensors[at * rows + row] -= within[own * count + at];
    });
  }
  for (const { sensors, targets, weights } of to.patches) {
    const kriged = product(weights, rowsAt(withSensors, rows, sensors), sensors.length);
    for (let row = 0; row < rows; row++) {
      for (let at = 0; at < targets.length; at++)
        covariances[row * columns + targets[at]] -= kriged[at * rows + row];
    }
  }
  return covariances;
}
