import type { Site } from '../../src-shared/domain/geography.ts';
import { ignoreProgress, type ReportProgress } from '../../src-shared/domain/progress.ts';
import { limitsOf } from '../network/limits.ts';
import { selectSensors, stepCount, wholeSeries, type Network } from '../network/network.ts';
import { chunksOf, stepsOf } from '../network/steps.ts';
import { indices } from '../numerics/statistics.ts';
import type { Predictor } from '../uncertainty/predictor.ts';
import { estimateBlocks } from './blocks.ts';
import { ownEstimates, withOwnEstimates, type BoundedSeries } from './own-past/own-estimates.ts';
import { surroundingsOf } from './own-past/surroundings.ts';

/** One sensor's whole series, and what to put in its gaps. The other steps of that mean nothing. */
export interface FilledSensor extends BoundedSeries {
  readonly sensor: Site;
  readonly readings: Float32Array;
}

/** Groups of sensors bound the memory, but each is another pass of the method over the series. */
const [GROUP_CELLS, MOST_GROUPS] = [2 ** 22, 8];
const LAYERS = ['estimate', 'lower', 'upper'] as const;

function seriesAt(
  predictor: Predictor,
  network: Network,
  sites: readonly Site[],
  level: number,
): BoundedSeries[] {
  const targets = {
    count: sites.length,
    sites: (start: number, end: number) => sites.slice(start, end),
    warnings: [],
  };
  const question = { range: wholeSeries(network), level, limit: null, mean: false };
  const layer = (): Float32Array => new Float32Array(stepCount(network));
  const series = sites.map(() => ({ estimate: layer(), lower: layer(), upper: layer() }));
  for (const block of estimateBlocks(predictor, network, targets, question, ignoreProgress)) {
    const width = block.sites.length;
    for (const name of LAYERS) {
      const values = block.estimates[name];
      for (let column = 0; column < width; column++) {
        const own = series[block.firstTarget + column][name];
        for (let at = column, step = block.range.start; at < values.length; at += width)
          own[step++] = values[at];
      }
    }
  }
  return series;
}

/** A sensor's series by the predictor's method at some steps, improved in its gaps by its own past. */
export function withOwnPast(
  predictor: Predictor,
  network: Network,
  sensor: number,
  level: number,
  byMethod: BoundedSeries,
  steps: readonly number[],
): BoundedSeries {
  const isGap = (step: number): boolean =>
    Number.isNaN(network.values[step * network.sensors.length + sensor]);
  if (!steps.some(isGap)) return byMethod;
  const [past, gaps]: number[][] = [[], []];
  for (let step = 0; step < stepCount(network); step++) (isGap(step) ? gaps : past).push(step);
  const around = surroundingsOf(network, predictor.covariance, sensor);
  return withOwnEstimates(
    byMethod,
    steps,
    ownEstimates(around, { past, gaps }, level),
    limitsOf(network),
  );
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

/** Every sensor, in order. */
export function* filledSensors(
  predictor: Predictor,
  network: Network,
  level: number,
  progress: ReportProgress,
): Generator<FilledSensor> {
  const [total, steps] = [network.sensors.length, indices(stepCount(network))];
  const report = (done: number): void => progress({ stage: 'Filling gaps', done, total });
  report(0);
  const size = Math.ceil(Math.max(GROUP_CELLS / steps.length, total / MOST_GROUPS));
  for (const group of chunksOf([{ start: 0, end: total }], size)) {
    const byMethod = seriesAt(
      predictor,
      network,
      network.sensors.slice(group.start, group.end),
      level,
    );
    for (const [at, sensor] of stepsOf([group]).entries()) {
      report(sensor);
      yield {
        sensor: network.sensors[sensor],
        readings: selectSensors(network, [sensor]).values,
        ...withOwnPast(predictor, network, sensor, level, byMethod[at], steps),
      };
    }
  }
}
