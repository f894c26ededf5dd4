import { InputError } from '../../src-shared/domain/errors.ts';
import type { Suspect, SuspectChart } from '../../src-shared/domain/health.ts';
import { stepsBetween } from '../../src-shared/domain/period.ts';
import { nearestSensors } from '../network/distances.ts';
import { selectSensors, stepCount, type Network } from '../network/network.ts';
import { chunksOf, stepsOf } from '../network/steps.ts';
import { centreAt } from './baseline.ts';
import { expectedAt } from './expectation.ts';
import { asAtFirst, CANDIDATES, relationOf } from './relation.ts';
import { seriesOf } from './series.ts';

const [MOST_POINTS, LEAST_MARGIN_STEPS] = [600, 36];

/** Of a network that has all its readings. */
export function suspectChart(
  network: Network,
  { id, kind, from, to }: Pick<Suspect, 'id' | 'kind' | 'from' | 'to'>,
): SuspectChart {
  const sensor = network.sensors.findIndex((site) => site.id === id);
  if (sensor < 0) throw new InputError(`No sensor in use has the id "${id}".`, 'Check again.');
  const around = selectSensors(network, [sensor, ...nearestSensors(network)(sensor, CANDIDATES)]);
  const [own, ...nearest] = seriesOf(around);
  const { start, end } = stepsBetween(network.time, from, to);
  const margin = Math.max(LEAST_MARGIN_STEPS, (end - start) >> 1);
  const shown = {
    start: Math.max(0, start - margin),
    end: Math.min(stepCount(network), end + margin),
  };
  // A fault from the very start is part of the sensor's own level, which would then explain it.
  const isFromStart = own.subarray(0, start).every(Number.isNaN);
  const isLifelong = isFromStart && own.subarray(end).every(Number.isNaN) && kind !== 'drift';
  const relation = isLifelong ? null : relationOf(own, nearest);
  const neighbours = relation && asAtFirst(relation).neighbours;
  const expect = (step: number): number =>
    neighbours ? expectedAt(neighbours, step) : centreAt(nearest, step).median;
  const departure = (step: number): number => Math.abs(own[step] - expect(step)) || 0;
  const steps = chunksOf([shown], Math.ceil((shown.end - shown.start) / MOST_POINTS)).map((chunk) =>
    stepsOf([chunk]).reduce((worst, step) => (departure(step) > departure(worst) ? step : worst)),
  );
  const unit = network.sensors[sensor].capacity ?? 1;
  return {
    timesMs: steps.map((step) => network.time.timesMs[step]),
    readings: Float32Array.from(steps, (step) => own[step] * unit),
    expected: Float32Array.from(steps, (step) => expect(step) * unit),
  };
}
