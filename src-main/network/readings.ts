/** Counts and means of a network's readings, which leave out its gaps. */

import { columnMeans } from '../numerics/statistics.ts';
import type { Network } from './network.ts';
import { stepsOf, type Period, type StepRange } from './steps.ts';

export function hasReading({ sensors, values }: Network, step: number): boolean {
  for (let at = step * sensors.length; at < (step + 1) * sensors.length; at++) {
    if (!Number.isNaN(values[at])) return true;
  }
  return false;
}

export function stepsWithReadings(network: Network, period: Period): number[] {
  return stepsOf(period).filter((step) => hasReading(network, step));
}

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

/** For each sensor, how many of the steps it reports at. */
export function readingCounts(
  { sensors, values }: Network,
  steps: readonly number[],
): Float64Array {
  const counts = new Float64Array(sensors.length);
  for (const step of steps) {
    for (let sensor = 0, at = step * counts.length; sensor < counts.length; sensor++)
      if (!Number.isNaN(values[at++])) counts[sensor]++;
  }
  return counts;
}

/** Each sensor's mean over the range; NaN where it has no reading. */
export function meanReadings(
  { sensors, values }: Network,
  { start, end }: StepRange,
): Float32Array {
  return columnMeans(
    [values.subarray(start * sensors.length, end * sensors.length)],
    sensors.length,
  );
}
