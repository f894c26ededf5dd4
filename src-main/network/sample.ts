import type { Network } from './network.ts';
import { randomStream } from '../numerics/random.ts';
import { stepsOf, type Period } from './steps.ts';

function isComparable({ sensors, values }: Network, step: number): boolean {
  let first = NaN;
  for (let at = step * sensors.length; at < (step + 1) * sensors.length; at++) {
    if (Number.isNaN(first)) first = values[at];
    else if (values[at] !== first && !Number.isNaN(values[at])) return true;
  }
  return false;
}

/** One item from each of `count` equal parts, at random so as not to fall in step with the day. */
export function spreadOver<Item>(items: readonly Item[], count: number): Item[] {
  const parts = Math.min(count, items.length);
  const random = randomStream(parts);
  const edge = (part: number): number => Math.floor((part * items.length) / parts);
  return Array.from(
    { length: parts },
    (_, part) => items[edge(part) + Math.floor(random() * (edge(part + 1) - edge(part)))],
  );
}

/** The steps of a period at which two sensors differ: at any other, all methods are alike. */
export function informativeSteps(network: Network, period: Period): number[] {
  return stepsOf(period).filter((step) => isComparable(network, step));
}

/** Some rows of a table that is `width` wide. */
export function rowsOf(values: Float32Array, width: number, rows: readonly number[]): Float32Array {
  const picked = new Float32Array(rows.length * width);
  rows.forEach((row, at) =>
    picked.set(values.subarray(row * width, (row + 1) * width), at * width),
  );
  return picked;
}

/** The network with only some of its steps, laid end to end. */
export function excerptOf(network: Network, steps: readonly number[]): Network {
  const timesMs = Float64Array.from(steps, (step) => network.time.timesMs[step]);
  const values = rowsOf(network.values, network.sensors.length, steps);
  return { ...network, time: { ...network.time, timesMs }, values };
}
