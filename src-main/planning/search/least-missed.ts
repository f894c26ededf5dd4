import { fieldOf } from '../../geostatistics/field.ts';
import { neighbourhoodsOf, type Neighbourhood } from '../../geostatistics/neighbourhoods.ts';
import { complement, stepCount, wholeSeries } from '../../network/network.ts';
import { capacityTransform, transformed, unitsAt } from '../../network/transform.ts';
import { indices } from '../../numerics/statistics.ts';
import type { ErrorModel } from '../model/error-model.ts';
import { readingCounts } from '../../network/readings.ts';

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

/** Retires, again and again, the sensor that adds least measured error: its own, and what those already retired lose by it. */
export function leastMissed(
  { network, covariance, working }: ErrorModel,
  options: readonly number[],
  gone: readonly number[],
  count: number,
  advance: (done: number) => void,
): number[] {
  const width = network.sensors.length;
  const transform = capacityTransform(network);
  const readings = transformed(network, transform, wholeSeries(network));
  const counts = readingCounts(network, indices(stepCount(network)));
  const factors = unitsAt(transform, network.sensors).map((unit, at) => unit / counts[at]);
  const [remaining, retired] = [readings.slice(), new Set(gone)];
  const neighbourhoods = neighbourhoodsOf(fieldOf(network, covariance)).all;
  const known = new Map<Neighbourhood, Float64Array>();
  function silence(sensor: number): void {
    for (let at = sensor; at < remaining.length; at += width) remaining[at] = NaN;
    for (const each of known.keys()) if (each.sensors.includes(sensor)) known.delete(each);
  }
  [...complement(working, width), ...gone].forEach(silence);
  while (retired.size < gone.length + count) {
    const totals = new Float64Array(width);
    for (const each of neighbourhoods) {
      const costs = known.get(each) ?? costsIn(each, { readings, remaining, factors, retired });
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
