/** What the sensors' own readings say: who still reports, and how well the others predict each. */

import { blockOf } from '../../geostatistics/neighbourhoods.ts';
import { dot } from '../../numerics/linear-algebra.ts';
import { excerptOf, spreadOver, informativeSteps } from '../../network/sample.ts';
import { KrigingSystem } from '../../geostatistics/system.ts';
import type { Network } from '../../network/network.ts';
import { capacityScaling, scaledReadings } from '../../network/scaling.ts';
import { indices, mean } from '../../numerics/statistics.ts';
import { stepsOf, type Period } from '../../network/steps.ts';
import { highest, type Field } from './field.ts';

const SAMPLE_CELLS = 40_000;
const FEWEST_SAMPLE_STEPS = 200;
const NEIGHBOURS = 20;
const RECENT_SHARE = 0.1;
const FEWEST_RECENT_STEPS = 30;
/** A sensor is silent if it lately reported less than this share as often as the average one. */
const SILENT_SHARE = 0.1;

/** step × sensor, spread over the period, as shares of any capacity. */
export function sampleReadings(network: Network, period: Period): Float32Array {
  const telling = informativeSteps(network, period);
  const count = Math.max(FEWEST_SAMPLE_STEPS, Math.ceil(SAMPLE_CELLS / network.sensors.length));
  const steps = spreadOver(telling.length > 0 ? telling : stepsOf(period), count);
  return scaledReadings(excerptOf(network, steps), capacityScaling(network), {
    start: 0,
    end: steps.length,
  });
}

function rowAt({ sensors, values }: Network, step: number): Float32Array {
  return values.subarray(step * sensors.length, (step + 1) * sensors.length);
}

export function stepsWithReadings(network: Network, period: Period): number[] {
  return stepsOf(period).filter((step) => !rowAt(network, step).every(Number.isNaN));
}

/** For each sensor, how many of the steps it reports at. */
export function readingCounts(network: Network, steps: readonly number[]): Float64Array {
  const counts = new Float64Array(network.sensors.length);
  for (const step of steps) {
    const row = rowAt(network, step);
    for (let sensor = 0; sensor < row.length; sensor++)
      if (!Number.isNaN(row[sensor])) counts[sensor]++;
  }
  return counts;
}

/** The sensors that still report at the end of the period. Empty only if none ever does. */
export function workingSensors(network: Network, period: Period): number[] {
  const steps = stepsWithReadings(network, period);
  const recent = Math.max(FEWEST_RECENT_STEPS, Math.ceil(RECENT_SHARE * steps.length));
  const counts = readingCounts(network, steps.slice(-recent));
  const least = SILENT_SHARE * mean(counts);
  return indices(counts.length).filter((sensor) => counts[sensor] > least);
}

/** The sensors most closely related to one, closest first, leaving out itself and the `absent`. */
export function closestSensors(field: Field, sensor: number, absent: Iterable<number>): number[] {
  const count = field.sensors.length;
  const scores = field.among.slice(sensor * count, (sensor + 1) * count);
  for (const other of [sensor, ...absent]) scores[other] = -Infinity;
  return highest(scores, NEIGHBOURS).filter((other) => scores[other] > -Infinity);
}

/** A sensor as estimated from others. Its errors are NaN if they never report together. */
export interface Hindcast {
  /** For each step of the sample; NaN where none of the others reports. */
  readonly estimates: Float64Array;
  /** The mean absolute error, and the mean of the kriging deviations that went with it. */
  readonly error: number;
  readonly deviation: number;
}

export function hindcast(
  field: Field,
  readings: Float32Array,
  sensor: number,
  others: readonly number[],
): Hindcast {
  const count = field.sensors.length;
  const estimates = new Float64Array(readings.length / count).fill(NaN);
  if (others.length === 0) return { estimates, error: NaN, deviation: NaN };
  const columns = Uint32Array.from(others);
  const system = new KrigingSystem(blockOf(field.among, count, columns), others.length);
  const weights = new Float64Array(others.length);
  const covariances = Float64Array.from(others, (other) => field.among[sensor * count + other]);
  const variance = system.weigh(covariances, 1 + field.nugget, weights);
  let [errors, deviations, cells] = [0, 0, 0];
  for (let step = 0; step < estimates.length; step++) {
    if (system.load(readings, step * count, columns) === 0) continue;
    // Rounded as readings are, so that equal readings leave no error at all.
    estimates[step] = Math.fround(dot(weights, 0, system.values, 0, weights.length));
    const reading = readings[step * count + sensor];
    if (Number.isNaN(reading)) continue;
    errors += Math.abs(estimates[step] - reading);
    deviations += Math.sqrt(variance + system.gapVariance(weights, 0));
    cells++;
  }
  return { estimates, error: errors / cells, deviation: deviations / cells };
}
