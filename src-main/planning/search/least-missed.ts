import { FEWEST_READINGS } from '../../estimation/own-past/own-estimates.ts';
import { fieldOf } from '../../geostatistics/field.ts';
import { neighbourhoodsOf, type Neighbourhood } from '../../geostatistics/neighbourhoods.ts';
import { complement, wholeSeries, type Network } from '../../network/network.ts';
import { excerptOf } from '../../network/sample.ts';
import { capacityTransform, transformed, unitsAt } from '../../network/transform.ts';
import { sum } from '../../numerics/statistics.ts';
import type { ErrorModel } from '../model/error-model.ts';
import { learnedNeighbourhoods, type KrigedReadings } from '../own-past/learned-neighbourhoods.ts';
import type { PastTrial } from '../own-past/trial.ts';

/** Both step × sensor. In `remaining`, the sensors that are gone are gaps. */
interface Remainder {
  readonly readings: Float32Array;
  readonly remaining: Float32Array;
  /** For each sensor: what turns its total error into a mean in the data's units. */
  readonly factors: Float64Array;
  readonly retired: ReadonlySet<number>;
}

/**
 * For each member: the mean error that its going adds at the residents, itself among them. Without
 * it, a gap's estimate moves by its weight there times its leave-one-out residual.
 */
function costsIn(
  { system, sensors, residents }: Neighbourhood,
  { readings, remaining, factors, retired }: Remainder,
): Float64Array {
  const [residuals, variances] = [new Float64Array(system.size), new Float64Array(system.size)];
  const costs = new Float64Array(system.size);
  const isMeasured = new Uint8Array(residents);
  for (let start = 0; start < readings.length; start += factors.length) {
    if (system.load(remaining, start, sensors) < 2) continue;
    system.leaveOneOut(residuals, variances);
    for (let at = 0; at < residents; at++) {
      if (Number.isNaN(residuals[at])) continue;
      costs[at] += factors[sensors[at]] * Math.abs(residuals[at]);
      isMeasured[at] = 1;
    }
    const weights = system.gapWeights(system.size);
    system.gaps.forEach((gap, rank, { length }) => {
      const error = readings[start + sensors[gap]] - system.values[gap];
      if (gap >= residents || !retired.has(sensors[gap]) || Number.isNaN(error)) return;
      for (let at = 0; at < system.size; at++) {
        const harm =
          Math.abs(error + weights[at * length + rank] * residuals[at]) - Math.abs(error);
        costs[at] += factors[sensors[gap]] * harm || 0;
      }
    });
  }
  // Nothing shows that others predict a sensor that never reports with them.
  return costs.map((cost, at) => (isMeasured[at] === 0 ? Infinity : cost));
}

/** The choice rests on the sensors' own past where that takes this share off their errors. */
const LEAST_GAIN = 0.1;

function remainderOf(
  { network }: ErrorModel,
  readings: Float32Array,
  retired: ReadonlySet<number>,
): Remainder {
  const counts = new Float64Array(network.sensors.length);
  readings.forEach((reading, at) => (counts[at % counts.length] += Number(!Number.isNaN(reading))));
  const factors = unitsAt(capacityTransform(network), network.sensors).map(
    (unit, at) => unit / counts[at],
  );
  return { readings, remaining: readings.slice(), factors, retired };
}

/** Over all sensors, when each in turn is estimated from the others. */
function totalError(model: ErrorModel, { readings, neighbourhoods }: KrigedReadings): number {
  const remainder = remainderOf(model, readings, new Set());
  return sum(neighbourhoods.map((each) => sum(costsIn(each, remainder).filter(Number.isFinite))));
}

function groundsOfChoice(model: ErrorModel, trial: PastTrial): KrigedReadings {
  const field = fieldOf(model.network, model.covariance);
  const plainAt = (network: Network): KrigedReadings => ({
    readings: transformed(network, capacityTransform(network), wholeSeries(network)),
    neighbourhoods: neighbourhoodsOf(field).all,
  });
  if (trial.later.length < FEWEST_READINGS) return plainAt(model.network);
  const learned = learnedNeighbourhoods(trial, field);
  const plainError = totalError(model, plainAt(excerptOf(trial.network, trial.later)));
  return totalError(model, learned) < (1 - LEAST_GAIN) * plainError
    ? learned
    : plainAt(model.network);
}

/** Retires, again and again, the sensor that adds least measured error: its own, and what those already retired lose by it. */
export function leastMissed(
  model: ErrorModel,
  trial: PastTrial,
  options: readonly number[],
  gone: readonly number[],
  count: number,
  advance: (done: number) => void,
): number[] {
  const [width, retired] = [model.network.sensors.length, new Set(gone)];
  const { readings, neighbourhoods } = groundsOfChoice(model, trial);
  const remainder = remainderOf(model, readings, retired);
  const { remaining } = remainder;
  const known = new Map<Neighbourhood, Float64Array>();
  function silence(sensor: number): void {
    for (let at = sensor; at < remaining.length; at += width) remaining[at] = NaN;
    for (const each of known.keys()) if (each.sensors.includes(sensor)) known.delete(each);
  }
  [...complement(model.working, width), ...gone].forEach(silence);
  while (retired.size < gone.length + count) {
    const totals = new Float64Array(width);
    for (const each of neighbourhoods) {
      const costs = known.get(each) ?? costsIn(each, remainder);
      known.set(each, costs);
      costs.forEach((cost, at) => (totals[each.sensors[at]] += cost));
    }
    const next = options
      .filter((sensor) => !retired.has(sensor))
      .reduce((best, sensor) => (totals[sensor] < totals[best] ? sensor : best));
    silence(next);
    advance(retired.add(next).size);
  }
  return [...retired].slice(gone.length);
}
