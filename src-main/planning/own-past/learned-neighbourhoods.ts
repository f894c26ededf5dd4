/**
 * A stand-in for estimating each sensor from its own past that is quick enough to search with:
 * kriging of readings less their usual offsets, under the covariance that the earlier steps showed.
 */

import { product } from '../../engines/kernels/wasm/dense.ts';
import type { Field } from '../../geostatistics/field.ts';
import { neighbourhoodsOf, type Neighbourhood } from '../../geostatistics/neighbourhoods.ts';
import { KrigingSystem } from '../../geostatistics/system.ts';
import { wholeSeries } from '../../network/network.ts';
import { removeOffsets } from '../../network/offsets.ts';
import { excerptOf, spreadOver } from '../../network/sample.ts';
import { capacityTransform, transformed } from '../../network/transform.ts';
import { transposed } from '../../numerics/linear-algebra.ts';
import { indices, mean } from '../../numerics/statistics.ts';
import type { PastTrial } from './trial.ts';

/** Readings, step × sensor as shares of any capacity, and the systems that estimate them. */
export interface KrigedReadings {
  readonly readings: Float32Array;
  readonly neighbourhoods: readonly Neighbourhood[];
}

const MOST_EARLIER_STEPS = 600;
/** The fitted covariance keeps this share however long the past, since successive steps are alike. */
const LEAST_FITTED_SHARE = 0.1;

/** The mean variance of the sensors' departures from their common mean. */
function spreadOf(covariance: Float64Array, size: number): number {
  return mean(indices(size).map((sensor) => covariance[sensor * (size + 1)])) - mean(covariance);
}

function learned(field: Field, neighbourhood: Neighbourhood, earlier: Float32Array): Neighbourhood {
  const { system, sensors, sites } = neighbourhood;
  const [size, width] = [system.size, field.sensors.length];
  const departures = new Float64Array((earlier.length / width) * size);
  let steps = 0;
  for (let start = 0; start < earlier.length; start += width) {
    if (system.load(earlier, start, sensors) < 2) continue;
    const level = mean(system.values);
    const row = system.values.map((value) => value - level);
    // Between counting each step alike and by its square, so that no few episodes decide.
    const length = Math.sqrt(Math.hypot(...row)) || 1;
    departures.set(
      row.map((value) => value / length),
      size * steps++,
    );
  }
  const rows = departures.subarray(0, steps * size);
  if (rows.every((value) => value === 0)) return neighbourhood;
  const [seen, fitted] = [product(transposed(rows, size), rows, steps), field.among(sites)];
  const share = ((1 - LEAST_FITTED_SHARE) * steps) / (steps + size);
  const factor = (share * spreadOf(fitted, size)) / spreadOf(seen, size);
  const blend = fitted.map((value, at) => (1 - share) * value + factor * seen[at]);
  return { ...neighbourhood, system: new KrigingSystem(blend) };
}

/** The readings are the trial's later ones. */
export function learnedNeighbourhoods(
  { network, earlier, later }: PastTrial,
  field: Field,
): KrigedReadings {
  const sample = spreadOver(earlier, MOST_EARLIER_STEPS);
  const excerpt = excerptOf(network, [...sample, ...later]);
  const readings = transformed(excerpt, capacityTransform(network), wholeSeries(excerpt)).slice();
  const width = network.sensors.length;
  removeOffsets(readings, width, sample.length);
  const past = readings.subarray(0, sample.length * width);
  return {
    readings: readings.subarray(past.length),
    neighbourhoods: neighbourhoodsOf(field).all.map((each) => learned(field, each, past)),
  };
}
