/** What readings go through before any method, and estimates after it. */

import type { Site } from '../../src-shared/domain/geography.ts';
import type { Estimator, Prepare } from './estimator.ts';
import type { Network } from './network.ts';
import { quantile } from '../numerics/statistics.ts';
import type { Period, StepRange } from './steps.ts';

/** A method models `(reading − offset) / (spread × the site's capacity)`, raised to the power. */
export interface Transform {
  readonly offset: number;
  readonly spread: number;
  /** Stands in at a site without a capacity. Null where capacities are not in use. */
  readonly usualCapacity: number | null;
  /** Undoing one gives a median, and not a mean. */
  readonly power?: number;
}

/** Leaves readings as they are, or as shares of capacity where the sensors have one. */
export function capacityTransform(network: Network, power?: number): Transform {
  const capacities = network.sensors.flatMap((sensor) => sensor.capacity ?? []);
  const usualCapacity = capacities.length > 0 ? quantile(capacities, 0.5) : null;
  return { offset: 0, spread: 1, usualCapacity, ...(power && { power }) };
}

/** The mean and deviation of a period's readings; NaN where it has none. */
export function momentsOf(network: Network, period: Period): { mean: number; deviation: number } {
  const width = network.sensors.length;
  let [count, total, squares, origin] = [0, 0, 0, NaN];
  for (const { start, end } of period) {
    for (let at = start * width; at < end * width; at++) {
      const value = network.values[at];
      if (Number.isNaN(value)) continue;
      if (count++ === 0) origin = value;
      total += value - origin;
      squares += (value - origin) ** 2;
    }
  }
  const shift = total / count;
  return { mean: origin + shift, deviation: Math.sqrt(Math.max(0, squares / count - shift ** 2)) };
}

/** Shares of capacity where there are capacities, else one mean and deviation for all sensors. */
export function fitTransform(network: Network, training: Period): Transform {
  const byCapacity = capacityTransform(network);
  if (byCapacity.usualCapacity !== null) return byCapacity;
  const { mean, deviation } = momentsOf(network, training);
  return { offset: mean || 0, spread: deviation || 1, usualCapacity: null };
}

/** The data's units in one modelled unit, before any power, at each site. */
export function unitsAt(
  { spread, usualCapacity }: Transform,
  sites: readonly Site[],
): Float64Array {
  const units = new Float64Array(sites.length).fill(spread);
  if (usualCapacity === null) return units;
  for (let at = 0; at < sites.length; at++) units[at] *= sites[at].capacity ?? usualCapacity;
  return units;
}

/** Keeps the sign, so that it can be undone for an estimate below zero. NaN stays NaN. */
function raised(value: number, power: number): number {
  if (power === 1) return value;
  const size = Math.abs(value);
  return (
    Math.sign(value) * (power === 0.5 ? Math.sqrt(size) : power === 2 ? size * size : size ** power)
  );
}

/** `unit` is the site's, from `unitsAt`. */
export function toModelled(
  { offset, power = 1 }: Transform,
  reading: number,
  unit: number,
): number {
  return raised((reading - offset) / unit, power);
}

export function toReading({ offset, power = 1 }: Transform, value: number, unit: number): number {
  return raised(value, 1 / power) * unit + offset;
}

const isIdentity = ({ offset, spread, usualCapacity, power = 1 }: Transform): boolean =>
  offset === 0 && spread === 1 && usualCapacity === null && power === 1;

/** step × sensor over a range, to be read only. Gaps stay NaN. */
export function transformed(
  network: Network,
  transform: Transform,
  range: StepRange,
): Float32Array {
  const width = network.sensors.length;
  const readings = network.values.subarray(range.start * width, range.end * width);
  if (isIdentity(transform)) return readings;
  const [values, units] = [readings.slice(), unitsAt(transform, network.sensors)];
  for (let row = 0; row < values.length; row += width) {
    for (let sensor = 0; sensor < width; sensor++)
      values[row + sensor] = toModelled(transform, values[row + sensor], units[sensor]);
  }
  return values;
}

/** Turns step × site values back into the data's units, in place. */
export function untransform(
  values: Float32Array,
  transform: Transform,
  sites: readonly Site[],
): Float32Array {
  if (isIdentity(transform)) return values;
  const units = unitsAt(transform, sites);
  for (let row = 0; row < values.length; row += sites.length) {
    for (let site = 0; site < sites.length; site++)
      values[row + site] = toReading(transform, values[row + site], units[site]);
  }
  return values;
}

/** Wraps a method that takes its step × sensor values from `read`, and estimates in their units. */
export function withTransform(
  prepare: (network: Network, targets: readonly Site[], read: Estimator) => Estimator,
  power?: number,
): Prepare {
  return (network, targets) => {
    const transform = capacityTransform(network, power);
    const estimate = prepare(network, targets, (range) => transformed(network, transform, range));
    return (range) => untransform(estimate(range), transform, targets);
  };
}
