import { complement, wholeSeries, type Network } from './network.ts';
import { readingCounts, stepsWithReadings } from './readings.ts';
import type { Period } from './steps.ts';
import { indices, mean } from '../numerics/statistics.ts';
import { oncePer } from '../system/once-per.ts';

const RECENT_SHARE = 0.1;
const FEWEST_RECENT_STEPS = 30;
/** A sensor is silent if it lately reported less than this share as often as the average one. */
const SILENT_SHARE = 0.1;

/** The sensors that still report at the end of the period. Empty only if none ever does. */
export function liveSensors(network: Network, period: Period): number[] {
  const steps = stepsWithReadings(network, period);
  const recent = Math.max(FEWEST_RECENT_STEPS, Math.ceil(RECENT_SHARE * steps.length));
  const counts = readingCounts(network, steps.slice(-recent));
  const least = SILENT_SHARE * mean(counts);
  return indices(counts.length).filter((sensor) => counts[sensor] > least);
}

/** Those that do not count as today's network. */
export const silentSensors = oncePer((network: Network): readonly number[] =>
  complement(liveSensors(network, [wholeSeries(network)]), network.sensors.length),
);
