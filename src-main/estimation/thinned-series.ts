import type { PlaceSeries } from '../../src-shared/api/estimation.ts';
import type { Site } from '../../src-shared/domain/geography.ts';
import type { Network } from '../network/network.ts';
import { spreadOver } from '../network/sample.ts';
import { stepsOf, type StepRange } from '../network/steps.ts';
import type { Predictor } from '../uncertainty/predictor.ts';
import { withOwnPast } from './fill-gaps.ts';

/** About as many as a chart has pixels. */
const MOST_POINTS = 1000;

/** One target's series, with a sensor's gaps as they are filled. A long range is sampled, so that the answer comes at once. */
export function thinnedSeries(
  predictor: Predictor,
  network: Network,
  site: Site,
  level: number,
  range: StepRange,
): PlaceSeries {
  const { time, sensors, values } = network;
  const estimator = predictor.prepare(network, [site], { level, limit: null });
  const thinned = range.end - range.start > MOST_POINTS;
  const steps = spreadOver(stepsOf([range]), MOST_POINTS);
  const ranges = thinned ? steps.map((start) => ({ start, end: start + 1 })) : [range];
  const parts = ranges.map((part) => estimator.series(part));
  const joined = (layer: 'estimate' | 'lower' | 'upper'): Float32Array =>
    Float32Array.from(parts.flatMap((part) => [...part[layer]]));
  const series = { estimate: joined('estimate'), lower: joined('lower'), upper: joined('upper') };
  const column = sensors.findIndex(({ id }) => id === site.id);
  const readingAt = (step: number): number => values[step * sensors.length + column];
  return {
    timesMs: steps.map((step) => time.timesMs[step]),
    ...(column < 0 ? series : withOwnPast(predictor, network, column, level, series, steps)),
    readings: column < 0 ? null : Float32Array.from(steps, readingAt),
    extrapolated: estimator.extrapolated[0] === 1,
    thinned,
  };
}
