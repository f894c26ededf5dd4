/** Sorts a sensor's gaps by which of its neighbours report in them. */

import type { Network } from '../../network/network.ts';
import { spreadOver } from '../../network/sample.ts';

/** Steps at which a sensor is silent, and much the same neighbours report. */
export interface Outage {
  readonly steps: readonly number[];
  /** Columns, nearest first. They mostly report at these steps, and did beside the sensor. */
  readonly neighbours: readonly number[];
}

/** As many of the nearest tell outages apart, one bit each. */
export const MOST_NEIGHBOURS = 16;
/** Each has a regression of its own. */
const MOST_OUTAGES = 4;
/** What one more must take off the steps' `difference` from their outage. */
const LEAST_GAIN = { mean: 0.05, total: 12 };
/** Of the steps at which a neighbour must report. */
const LEAST_SHARE = { past: 0.3, outage: 0.5 };
const SAMPLED_STEPS = 96;

export function reportsAt({ sensors, values }: Network, step: number, sensor: number): boolean {
  return !Number.isNaN(values[step * sensors.length + sensor]);
}

function shareReporting(network: Network, steps: readonly number[], sensor: number): number {
  return steps.filter((step) => reportsAt(network, step, sensor)).length / steps.length;
}

/** How far two patterns of reporting differ. A nearer neighbour counts for more. */
function difference(one: number, other: number): number {
  let total = 0;
  for (let bits = one ^ other; bits !== 0; bits &= bits - 1)
    total += 1 / (32 - Math.clz32(bits & -bits));
  return total;
}

/** Adds the pattern that best stands for the rest, for as long as that is worth another fit. */
function typicalPatterns(patterns: readonly number[]): number[] {
  const sample = spreadOver(patterns, SAMPLED_STEPS);
  const options = [...new Set(sample)];
  const typical: number[] = [];
  let misfits = sample.map(() => MOST_NEIGHBOURS);
  while (typical.length < MOST_OUTAGES) {
    const gains = options.map((option) =>
      sample.reduce(
        (gain, each, at) => gain + Math.max(0, misfits[at] - difference(each, option)),
        0,
      ),
    );
    const most = Math.max(...gains) / sample.length;
    if (typical.length > 0 && (most < LEAST_GAIN.mean || most * patterns.length < LEAST_GAIN.total))
      break;
    const best = options[gains.indexOf(Math.max(...gains))];
    typical.push(best);
    misfits = misfits.map((misfit, at) => Math.min(misfit, difference(sample[at], best)));
  }
  return typical;
}

/** `nearby` is nearest first. Steps at which none of them reports are in no outage. */
export function outagesOf(
  network: Network,
  nearby: readonly number[],
  past: readonly number[],
  gaps: readonly number[],
): Outage[] {
  const pastSample = spreadOver(past, SAMPLED_STEPS);
  const known = nearby.filter(
    (sensor) => shareReporting(network, pastSample, sensor) >= LEAST_SHARE.past,
  );
  const steps = gaps.filter((step) => known.some((sensor) => reportsAt(network, step, sensor)));
  if (steps.length === 0) return [];
  const nearest = known.slice(0, MOST_NEIGHBOURS);
  const patterns = steps.map((step) =>
    nearest.reduce((bits, sensor, rank) => bits | (+reportsAt(network, step, sensor) << rank), 0),
  );
  const typical = typicalPatterns(patterns);
  const closest = (pattern: number): number =>
    typical.reduce((best, each) =>
      difference(each, pattern) < difference(best, pattern) ? each : best,
    );
  return Array.from(Map.groupBy(steps, (_, at) => closest(patterns[at])).values(), (own) => {
    const sample = spreadOver(own, SAMPLED_STEPS);
    const neighbours = known.filter(
      (sensor) => shareReporting(network, sample, sensor) >= LEAST_SHARE.outage,
    );
    return { steps: own, neighbours: neighbours.slice(0, MOST_NEIGHBOURS) };
  }).filter(({ neighbours }) => neighbours.length > 0);
}
