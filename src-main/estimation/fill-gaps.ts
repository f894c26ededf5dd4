import type { Site } from '../../src-shared/domain/geography.ts';
import { ignoreProgress, type ReportProgress } from '../../src-shared/domain/progress.ts';
import { MOST_TOGETHER } from '../geostatistics/neighbourhoods.ts';
import { clamp, limitsOf } from '../network/limits.ts';
import { foldOf, selectSensors, stepCount, wholeSeries, type Network } from '../network/network.ts';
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
): BoundedSeries[] {
  const { visible, targets: sites } = foldOf(network, group);
  const targets = {
    count: sites.length,
    sites: (start: number, end: number) => sites.slice(start, end),
    warnings: [],
  };
  const question = { range: wholeSeries(network), level, limit: null, mean: false };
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
  for (const [done, group] of groups.entries()) {
    progress({ stage: 'Filling gaps', done, total: groups.length });
    for (const [at, band] of bandsAt(predictor, network, group, level).entries()) {
      const readings = selectSensors(network, [group[at]]).values;
      const bridged = bridgeGaps(readings, band, level);
      const [estimate, lower, upper] = LAYERS.map((layer) => limited(bridged[layer]));
      yield { sensor: network.sensors[group[at]], readings, estimate, lower, upper };
    }
  }
}
