import { stepCount, type Network } from '../network/network.ts';
import { capacityTransform, unitsAt } from '../network/transform.ts';
import { quantileOfSorted } from '../numerics/statistics.ts';

/** So many rows are turned at once, and stay in the cache meanwhile. */
const ROWS_AT_ONCE = 64;

/** A copy of each sensor's readings, as shares of any capacity. */
export function seriesOf(network: Network): Float32Array[] {
  const [{ values }, steps] = [network, stepCount(network)];
  const units = unitsAt(capacityTransform(network), network.sensors);
  const series = network.sensors.map(() => new Float32Array(steps));
  for (let start = 0; start < steps; start += ROWS_AT_ONCE) {
    const end = Math.min(steps, start + ROWS_AT_ONCE);
    series.forEach((own, sensor) => {
      for (let step = start; step < end; step++)
        own[step] = values[step * units.length + sensor] / units[sensor];
    });
  }
  return series;
}

/** Ascending, without the gaps. */
export function sortedKnown(values: ArrayLike<number>): Float32Array {
  const sorted = new Float32Array(values).sort();
  let known = sorted.length;
  while (known > 0 && Number.isNaN(sorted[known - 1])) known--;
  return sorted.subarray(0, known);
}

/** These leave out the gaps, and are NaN where there is nothing else. */
export const quantileOfKnown = (values: ArrayLike<number>, share: number): number =>
  quantileOfSorted(sortedKnown(values), share);

export const medianOf = (values: ArrayLike<number>): number => quantileOfKnown(values, 0.5);

export interface Quartiles {
  readonly median: number;
  /** The interquartile range. */
  readonly spread: number;
}

export const quartilesOfSorted = (sorted: ArrayLike<number>): Quartiles => ({
  median: quantileOfSorted(sorted, 0.5),
  spread: quantileOfSorted(sorted, 0.75) - quantileOfSorted(sorted, 0.25),
});

export const spreadOf = (values: ArrayLike<number>): number =>
  quartilesOfSorted(sortedKnown(values)).spread;

/** The standard deviation of normal errors about zero, unmoved by the largest fifth. */
export const scaleOf = (errors: readonly number[]): number =>
  quantileOfKnown(errors.map(Math.abs), 0.8) / 1.28;

/** Consecutive parts of equal length. */
export function partsOf<Item>(items: readonly Item[], count: number): Item[][] {
  const edge = (part: number): number => Math.round((part * items.length) / count);
  return Array.from({ length: count }, (_, part) => items.slice(edge(part), edge(part + 1)));
}

/** The steps of a range at which a series has a value. */
export function knownSteps(series: Float32Array, start = 0, end = series.length): number[] {
  const steps: number[] = [];
  for (let step = start; step < end; step++) if (!Number.isNaN(series[step])) steps.push(step);
  return steps;
}
