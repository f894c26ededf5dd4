import { KrigingSystem } from '../../geostatistics/system.ts';
import { removeOffsets } from '../../network/offsets.ts';
import { dot } from '../../numerics/linear-algebra.ts';
import { indices } from '../../numerics/statistics.ts';
import { calendarOf } from './calendar.ts';
import type { SensorSurroundings } from './surroundings.ts';

/** What some neighbours say of a sensor, a row a step, in its units. */
export interface Regressors {
  /** NaN where none of them reports. */
  readonly kriged: Float64Array;
  /** Kriging's deviation, which grows with their gaps. */
  readonly deviations: Float64Array;
  /** row × neighbour: their standardised leave-one-out residuals, NaN at a gap. */
  readonly residuals: Float32Array;
  /** What their usual offsets, which those leave out, would add to them. */
  readonly usualResiduals: Float64Array;
  readonly neighbours: number;
  /** row × term: 1, the kriged value, each neighbour's departure from it, and the calendar. */
  readonly terms: Float64Array;
  /** For each term, how firmly a ridge holds it at zero. */
  readonly penalties: Float64Array;
}

const PENALTIES = { offset: 0.05, kriged: 0.5, nearest: 1, eachFurther: 0.2, calendar: 6 };

/** step × neighbour, as if each had the sensor's capacity. */
function readingsAt(
  { network, units, sensor }: SensorSurroundings,
  neighbours: readonly number[],
  steps: readonly number[],
): Float32Array {
  const { sensors, values } = network;
  const readings = new Float32Array(steps.length * neighbours.length);
  const factors = neighbours.map((other) => units[sensor] / units[other]);
  for (let row = 0, at = 0; row < steps.length; row++)
    for (let rank = 0, start = steps[row] * sensors.length; rank < neighbours.length; rank++)
      readings[at++] = factors[rank] * values[start + neighbours[rank]];
  return readings;
}

/** A neighbour's own gap is kriged from the others, and keeps its usual offset from them. */
export function regressorsAt(
  around: SensorSurroundings,
  neighbours: readonly number[],
  steps: readonly number[],
): Regressors {
  const { network, field, sensor } = around;
  const [size, target] = [neighbours.length, [network.sensors[sensor]]];
  const sites = neighbours.map((other) => network.sensors[other]);
  const system = new KrigingSystem(field.among(sites));
  const { weights, variances } = system.weigh(
    field.between(target, sites),
    field.variancesAt(target),
    field.nuggetsAt(target),
  );
  const readings = readingsAt(around, neighbours, steps);
  const offsets = removeOffsets(readings, size);
  const krigedOffset = dot(weights, 0, offsets, 0, size);
  const calendar = calendarOf(network.time);
  const penalties = Float64Array.of(
    PENALTIES.offset,
    PENALTIES.kriged,
    ...neighbours.map((_, rank) => PENALTIES.nearest + PENALTIES.eachFurther * rank),
    ...indices(calendar.terms).map(() => PENALTIES.calendar),
  );
  const [kriged, deviations] = indices(2).map(() => new Float64Array(steps.length).fill(NaN));
  const terms = new Float64Array(steps.length * penalties.length);
  const columns = Uint32Array.from(indices(size));
  const residuals = new Float32Array(readings.length).fill(NaN);
  const [leftOut, leftOutVariances] = [new Float64Array(size), new Float64Array(size)];
  for (let row = 0; row < steps.length; row++) {
    const reporting = system.load(readings, row * size, columns);
    if (reporting === 0) continue;
    kriged[row] = dot(weights, 0, system.values, 0, size) + krigedOffset;
    deviations[row] = Math.sqrt(variances[0] + system.gapVariance(weights, 0));
    if (reporting > 1) {
      system.leaveOneOut(leftOut, leftOutVariances);
      for (let rank = 0; rank < size; rank++)
        residuals[row * size + rank] = leftOut[rank] / Math.sqrt(leftOutVariances[rank]);
    }
    let at = row * penalties.length;
    terms[at++] = 1;
    terms[at++] = kriged[row];
    for (let rank = 0; rank < size; rank++)
      terms[at++] = system.values[rank] + offsets[rank] - kriged[row];
    for (let term = 0; term < calendar.terms; term++)
      terms[at++] = calendar.values[steps[row] * calendar.terms + term];
  }
  const { precision } = system;
  const usualResiduals = offsets.map(
    (_, rank) =>
      dot(precision, rank * size, offsets, 0, size) / Math.sqrt(precision[rank * (size + 1)]),
  );
  return { kriged, deviations, residuals, usualResiduals, neighbours: size, terms, penalties };
}
