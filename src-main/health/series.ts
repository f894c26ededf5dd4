import { stepCount, type Network } from '../network/network.ts';
import { spreadOver } from '../network/sample.ts';
import type { StepRange } from '../network/steps.ts';
import { capacityTransform, unitsAt } from '../network/transform.ts';
import { oncePer } from '../system/once-per.ts';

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

let scratch = new Float32Array(1024);

/** Hoare's selection: leaves the value of that rank in its place, with no greater one before it. */
function select(values: Float32Array, count: number, rank: number): number {
  for (let left = 0, right = count - 1; left < right;) {
    const pivot = values[rank];
    let low = left;
    let high = right;
    while (low <= high) {
      while (values[low] < pivot) low++;
      while (values[high] > pivot) high--;
      if (low > high) break;
      const swapped = values[low];
      values[low++] = values[high];
      values[high--] = swapped;
    }
    if (high < rank) left = low;
    if (rank < low) right = high;
  }
  return values[rank];
}

/** It leaves out the gaps, and is NaN where there is nothing else. The check spends most of its time here. */
export function quantileOfKnown(values: ArrayLike<number>, share: number): number {
  if (scratch.length < values.length) scratch = new Float32Array(values.length);
  let count = 0;
  for (let at = 0; at < values.length; at++)
    if (!Number.isNaN(values[at])) scratch[count++] = values[at];
  if (count === 0) return NaN;
  const place = share * (count - 1);
  const rank = Math.ceil(place);
  const upper = select(scratch, count, rank);
  if (rank === place) return upper;
  let lower = -Infinity;
  for (let at = 0; at < rank; at++) if (scratch[at] > lower) lower = scratch[at];
  return lower === upper ? upper : upper - (rank - place) * (upper - lower);
}

export const medianOf = (values: ArrayLike<number>): number => quantileOfKnown(values, 0.5);

/** The interquartile range. */
export const spreadOf = (values: ArrayLike<number>): number =>
  quantileOfKnown(values, 0.75) - quantileOfKnown(values, 0.25);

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

const SAMPLED_STEPS = 400;

export const sampledSteps = (series: Float32Array, { start, end }: StepRange): number[] =>
  spreadOver(knownSteps(series, start, end), SAMPLED_STEPS);

/** As they were when first asked for. */
export const extremesOf = oncePer((series: Float32Array): { least: number; most: number } => {
  let [least, most] = [Infinity, -Infinity];
  for (let step = 0; step < series.length; step++) {
    if (series[step] < least) least = series[step];
    if (series[step] > most) most = series[step];
  }
  return { least, most };
});
