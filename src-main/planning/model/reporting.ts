/** When the sensors report, and which still do. */

import type { Network } from '../../network/network.ts';
import { stepsOf, type Period } from '../../network/steps.ts';
import { indices, mean } from '../../numerics/statistics.ts';

const RECENT_SHARE = 0.1;
const FEWEST_RECENT_STEPS = 30;
/** A sensor is silent if it lately reported less than this share as often as the average one. */
const SILENT_SHARE = 0.1;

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
