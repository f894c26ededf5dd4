import type { Network } from '../network/network.ts';
import type { StepRange } from '../network/steps.ts';

/** How many sensors report at each step of the range. */
export function reportingCounts({ sensors, values }: Network, range: StepRange): Uint32Array {
  const counts = new Uint32Array(range.end - range.start);
  for (let step = 0, at = range.start * sensors.length; step < counts.length; step++) {
    for (let sensor = 0; sensor < sensors.length; sensor++) {
      if (!Number.isNaN(values[at++])) counts[step]++;
    }
  }
  return counts;
}

/** Each sensor's mean over the range; NaN where it has no reading. */
export function meanReadings({ sensors, values }: Network, range: StepRange): Float32Array {
  const totals = new Float64Array(sensors.length);
  const counts = new Uint32Array(sensors.length);
  for (let step = range.start, at = step * sensors.length; step < range.end; step++) {
    for (let sensor = 0; sensor < sensors.length; sensor++, at++) {
      if (Number.isNaN(values[at])) continue;
      totals[sensor] += values[at];
      counts[sensor]++;
    }
  }
  return Float32Array.from(totals, (total, sensor) => total / counts[sensor]);
}

/**
 * `count` steps, one from each equal part of the range. The place within a part moves by the
 * golden ratio, so that the steps do not all fall at one hour of the day.
 */
export function spreadSteps({ start, end }: StepRange, count: number): number[] {
  const parts = Math.min(count, end - start);
  const edge = (part: number): number => start + Math.floor((part * (end - start)) / parts);
  return Array.from({ length: parts }, (_, part) => {
    const share = (part * 0.618_033_988_75) % 1;
    return edge(part) + Math.floor(share * (edge(part + 1) - edge(part)));
  });
}
