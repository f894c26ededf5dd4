import type { Site } from '../../src-shared/domain/geography.ts';
import { ignoreProgress, type ReportProgress } from '../../src-shared/domain/progress.ts';
import { MOST_TOGETHER } from '../geostatistics/neighbourhoods.ts';
import { clamp, limitsOf } from '../network/limits.ts';
import { complement, foldOf, selectSensors, stepCount, type Network } from '../network/network.ts';
import type { StepRange } from '../network/steps.ts';
import { indices } from '../numerics/statistics.ts';
import type { Predictor } from '../uncertainty/predictor.ts';
import { estimateBlocks } from './blocks.ts';
import { bridgeGaps, type BoundedSeries } from './bridge-gaps.ts';

/** One sensor's whole series, and what to put in its gaps. */
export interface FilledSensor extends BoundedSeries {
  readonly sensor: Site;
  readonly readings: Float32Array;
}

/**
 * Each group is estimated from all the others, so more groups are more accurate and slower. In a
 * large network a group solves only its own neighbourhoods, so more of them cost little.
 */
const [GROUPS, LARGE_NETWORK_GROUPS] = [20, 40];
const LAYERS = ['estimate', 'lower', 'upper'] as const;

function bandsAt(
  predictor: Predictor,
  network: Network,
  group: readonly number[],
  level: number,
  range: StepRange,
): BoundedSeries[] {
  const { visible, targets: sites } = foldOf(network, group);
  const targets = {
    count: sites.length,
    sites: (start: number, end: number) => sites.slice(start, end),
    warnings: [],
  };
  const question = { range, level, limit: null, mean: false };
  const series = (): Float32Array => new Float32Array(stepCount(network));
  const bands = group.map(() => ({ estimate: series(), lower: series(), upper: series() }));
  for (const block of estimateBlocks(predictor, visible, targets, question, ignoreProgress)) {
    const width = block.sites.length;
    for (const layer of LAYERS) {
      block.estimates[layer].forEach((value, at) => {
        bands[block.firstTarget + (at % width)][layer][block.range.start + Math.floor(at / width)] =
          value;
      });
    }
  }
  return bands;
}

/** The steps at which some of a group report and no other sensor does. */
function stepsLeftTo(
  network: Network,
  group: readonly number[],
  steps: readonly number[],
): number[] {
  const width = network.sensors.length;
  const others = complement(group, width);
  const reports = (step: number) => (column: number) =>
    !Number.isNaN(network.values[step * width + column]);
  return steps.filter((step) => !others.some(reports(step)) && group.some(reports(step)));
}

/** Where only its fellows report, a sensor is estimated again with half as many of them hidden. */
function mendedBands(
  predictor: Predictor,
  network: Network,
  group: readonly number[],
  level: number,
  steps: readonly number[],
): BoundedSeries[] {
  const range = { start: steps[0], end: steps[steps.length - 1] + 1 };
  const bands = bandsAt(predictor, network, group, level, range);
  const lacking = group.length > 1 ? stepsLeftTo(network, group, steps) : [];
  if (lacking.length === 0) return bands;
  const half = group.length >> 1;
  [group.slice(0, half), group.slice(half)]
    .flatMap((fewer) => mendedBands(predictor, network, fewer, level, lacking))
    .forEach((band, at) => {
      for (const layer of LAYERS)
        for (const step of lacking) bands[at][layer][step] = band[layer][step];
    });
  return bands;
}

/** The sensors that nothing can be estimated for, with their readings. */
export function* unfilledSensors(
  network: Network,
  isWanted: (sensor: Site) => boolean,
): Generator<FilledSensor> {
  const none = new Float32Array(stepCount(network)).fill(NaN);
  for (const [column, sensor] of network.sensors.entries()) {
    if (!isWanted(sensor)) continue;
    const readings = selectSensors(network, [column]).values;
    yield { sensor, readings, estimate: none, lower: none, upper: none };
  }
}

/** Every sensor, a group at a time. Neighbouring columns, often neighbours on the ground, are parted. */
export function* filledSensors(
  predictor: Predictor,
  network: Network,
  level: number,
  progress: ReportProgress,
): Generator<FilledSensor> {
  const width = network.sensors.length;
  const bounds = limitsOf(network);
  const limited = (values: Float32Array): Float32Array =>
    values.map((value) => clamp(value, bounds));
  const count = width > MOST_TOGETHER ? LARGE_NETWORK_GROUPS : GROUPS;
  const groups = [...Map.groupBy(indices(width), (column) => column % count).values()];
  const steps = indices(stepCount(network));
  for (const [done, group] of groups.entries()) {
    progress({ stage: 'Filling gaps', done, total: groups.length });
    for (const [at, band] of mendedBands(predictor, network, group, level, steps).entries()) {
      const readings = selectSensors(network, [group[at]]).values;
      const bridged = bridgeGaps(readings, band, level);
      const [estimate, lower, upper] = LAYERS.map((layer) => limited(bridged[layer]));
      yield { sensor: network.sensors[group[at]], readings, estimate, lower, upper };
    }
  }
}
