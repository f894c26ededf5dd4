import type { Network } from '../../network/network.ts';
import { randomStream } from '../../network/random.ts';
import { capacityScaling, scaledReadings } from '../../network/scaling.ts';
import { stepsOf, type Period } from '../../network/steps.ts';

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
export function tellingSteps(network: Network, period: Period): number[] {
  return stepsOf(period).filter((step) => isComparable(network, step));
}

/** step × sensor at some steps, as shares of any capacity. */
export function readingsAt(network: Network, steps: readonly number[]): Float32Array {
  const width = network.sensors.length;
  const values = new Float32Array(steps.length * width);
  steps.forEach((step, row) => {
    values.set(network.values.subarray(step * width, (step + 1) * width), row * width);
  });
  const range = { start: 0, end: steps.length };
  return scaledReadings({ ...network, values }, capacityScaling(network), range);
}
