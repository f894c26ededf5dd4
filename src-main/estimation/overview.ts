import type { ValueRange } from '../../src-shared/presentation/colours.ts';
import type { Site } from '../../src-shared/domain/geography.ts';
import { wholeSeries, type Network } from '../network/network.ts';
import { quantile, quantileOfSorted } from '../numerics/statistics.ts';
import type { Predictor } from '../uncertainty/predictor.ts';
import { halfWidths } from './maps.ts';
import { meanReadings, reportingCounts } from '../network/readings.ts';
import { linesOf } from '../network/roads/on-roads.ts';
import { spreadOver } from '../network/sample.ts';
import { stepsOf } from '../network/steps.ts';

const SAMPLED_STEPS = 48;
const LATEST_STEPS = 200;
const TAIL_SHARE = 0.02;

/** Holds all but the most extreme values, which would leave the rest in one colour. */
export function usualRange(layers: readonly Float32Array[]): ValueRange {
  const values = layers.flatMap((layer) => [...layer.filter(Number.isFinite)]);
  if (values.length === 0) return { min: 0, max: 1 };
  const sorted = Float64Array.from(values).sort();
  return {
    min: quantileOfSorted(sorted, TAIL_SHARE),
    max: quantileOfSorted(sorted, 1 - TAIL_SHARE),
  };
}

/** Colour ranges that suit the whole series, from steps spread over it. */
export function colourRanges(
  predictor: Predictor,
  network: Network,
  sites: readonly Site[],
): { estimateRange: ValueRange; uncertaintyRange: ValueRange } {
  const estimator = predictor.prepare(network, sites, { level: 0.9, limit: null });
  const samples = spreadOver(stepsOf([wholeSeries(network)]), SAMPLED_STEPS).map((start) =>
    estimator.series({ start, end: start + 1 }),
  );
  return {
    estimateRange: usualRange(samples.map(({ estimate }) => estimate)),
    uncertaintyRange: { min: 0, max: usualRange(samples.map(halfWidths)).max },
  };
}

/**
 * A recent step at which most sensors report and differ: a first map with something to see. Roads
 * differ by their class at every step, so there it is one at which they depart from their means.
 */
export function initialStep(network: Network): number {
  const counts = reportingCounts(network, wholeSeries(network));
  const enough = Math.max(1, 0.9 * quantile(counts, 0.95));
  const width = network.sensors.length;
  const usual = linesOf(network) && meanReadings(network, wholeSeries(network));
  let best = { step: counts.length - 1, spread: -1 };
  for (let step = counts.length - 1, seen = 0; step >= 0 && seen < LATEST_STEPS; step--) {
    if (counts[step] < enough) continue;
    seen++;
    const readings = network.values
      .subarray(step * width, (step + 1) * width)
      .map((reading, sensor) => reading - (usual?.[sensor] ?? 0))
      .filter(Number.isFinite);
    const spread = quantile(readings, 0.75) - quantile(readings, 0.25);
    if (spread > best.spread) best = { step, spread };
  }
  return best.step;
}
