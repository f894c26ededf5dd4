import type { PlaceSeries } from '../../src-shared/api/estimation.ts';
import type { Site } from '../../src-shared/domain/geography.ts';
import type { Network } from '../network/network.ts';
import { spreadOver } from '../network/sample.ts';
import { stepsOf, type StepRange } from '../network/steps.ts';
import type { TargetEstimator } from '../uncertainty/target-estimator.ts';

/** About as many as a chart has pixels. */
const MOST_POINTS = 1000;

/** One target's series. A long range is sampled, so that the answer comes at once. */
export function thinnedSeries(
  { time, sensors, values }: Network,
  site: Site,
  estimator: TargetEstimator,
  range: StepRange,
): PlaceSeries {
  const thinned = range.end - range.start > MOST_POINTS;
  const steps = spreadOver(stepsOf([range]), MOST_POINTS);
  const ranges = thinned ? steps.map((start) => ({ start, end: start + 1 })) : [range];
  const parts = ranges.map((part) => estimator.series(part));
  const joined = (layer: 'estimate' | 'lower' | 'upper'): Float32Array =>
    Float32Array.from(parts.flatMap((part) => [...part[layer]]));
  const column = sensors.findIndex(({ id }) => id === site.id);
  const readingAt = (step: number): number => values[step * sensors.length + column];
  return {
    timesMs: steps.map((step) => time.timesMs[step]),
    estimate: joined('estimate'),
    lower: joined('lower'),
    upper: joined('upper'),
    readings: column < 0 ? null : Float32Array.from(steps, readingAt),
    extrapolated: estimator.extrapolated[0] === 1,
    thinned,
  };
}
