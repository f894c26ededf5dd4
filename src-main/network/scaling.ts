import type { Site } from '../../src-shared/domain/geography.ts';
import type { Network } from './network.ts';
import { quantile } from '../numerics/statistics.ts';
import type { Period, StepRange } from './steps.ts';

/** A scaled value is `(reading − offset) / (spread × the site's capacity)`. */
export interface Scaling {
  readonly offset: number;
  readonly spread: number;
  /** Stands in at a site without a capacity. Null where capacities are not in use. */
  readonly usualCapacity: number | null;
}

/** Leaves readings as they are, or as shares of capacity where the sensors have one. */
export function capacityScaling(network: Network): Scaling {
  const capacities = network.sensors.flatMap((sensor) => sensor.capacity ?? []);
  const usualCapacity = capacities.length > 0 ? quantile(capacities, 0.5) : null;
  return { offset: 0, spread: 1, usualCapacity };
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
export function fitScaling(network: Network, training: Period): Scaling {
  const byCapacity = capacityScaling(network);
  if (byCapacity.usualCapacity !== null) return byCapacity;
  const { mean, deviation } = momentsOf(network, training);
  return { offset: mean || 0, spread: deviation || 1, usualCapacity: null };
}

/** The data's units in one scaled unit, at each site. */
export function unitsAt({ spread, usualCapacity }: Scaling, sites: readonly Site[]): Float64Array {
  const units = new Float64Array(sites.length).fill(spread);
  if (usualCapacity === null) return units;
  for (let at = 0; at < sites.length; at++) units[at] *= sites[at].capacity ?? usualCapacity;
  return units;
}

/** step × sensor over a range, scaled. Gaps stay NaN. */
export function scaledReadings(network: Network, scaling: Scaling, range: StepRange): Float32Array {
  const width = network.sensors.length;
  const units = unitsAt(scaling, network.sensors);
  const scaled = network.values.slice(range.start * width, range.end * width);
  for (let row = 0; row < scaled.length; row += width) {
    for (let sensor = 0; sensor < width; sensor++) {
      scaled[row + sensor] = (scaled[row + sensor] - scaling.offset) / units[sensor];
    }
  }
  return scaled;
}

/** Turns step × site scaled values back into the data's units, in place. */
export function unscale(
  values: Float32Array,
  scaling: Scaling,
  sites: readonly Site[],
): Float32Array {
  const units = unitsAt(scaling, sites);
  for (let row = 0; row < values.length; row += sites.length) {
    for (let site = 0; site < sites.length; site++) {
      values[row + site] = values[row + site] * units[site] + scaling.offset;
    }
  }
  return values;
}
