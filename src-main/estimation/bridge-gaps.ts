/**
 * A sensor departs from what its neighbours suggest in a way that lasts: it stands by a road, or a
 * local plume is passing. Those departures are taken as an AR(1) process about their mean, whose
 * expectation inside a gap, given both ends, has a closed form.
 */

import { quantile } from '../numerics/statistics.ts';

/** Series of one length. */
export interface BoundedSeries {
  readonly estimate: Float32Array;
  readonly lower: Float32Array;
  readonly upper: Float32Array;
}

const FEWEST_READINGS = 30;
const MOST_PERSISTENCE = 0.995;

/** The lag-one autocorrelation of a centred series with gaps. */
function persistenceOf(centred: Float32Array): number {
  let [products, squares] = [0, 0];
  for (let step = 1; step < centred.length; step++) {
    const [before, now] = [centred[step - 1], centred[step]];
    if (Number.isNaN(before + now)) continue;
    products += before * now;
    squares += (before ** 2 + now ** 2) / 2;
  }
  return Math.min(MOST_PERSISTENCE, Math.max(0, products / squares || 0));
}

/** For each step, the nearest step before it (or after it) that is known; ∓Infinity for none. */
function nearestKnown(series: Float32Array, direction: 1 | -1): Float64Array {
  const nearest = new Float64Array(series.length);
  let known = -direction * Infinity;
  for (let done = 0; done < series.length; done++) {
    const step = direction === 1 ? done : series.length - 1 - done;
    nearest[step] = known;
    if (!Number.isNaN(series[step])) known = step;
  }
  return nearest;
}

/** Each step's expectation and deviation, as a share of the whole, given the steps around it. */
function bridged(centred: Float32Array): { expected: Float32Array; share: Float32Array } {
  const persistence = persistenceOf(centred);
  const [before, after] = [nearestKnown(centred, 1), nearestKnown(centred, -1)];
  const [expected, share] = [new Float32Array(centred.length), new Float32Array(centred.length)];
  for (let step = 0; step < centred.length; step++) {
    const [left, right] = [
      persistence ** (step - before[step]),
      persistence ** (after[step] - step),
    ];
    const [fromLeft, fromRight] = [centred[before[step]] ?? 0, centred[after[step]] ?? 0];
    const joint = 1 - (left * right) ** 2;
    expected[step] =
      (left * (1 - right ** 2) * fromLeft + right * (1 - left ** 2) * fromRight) / joint;
    share[step] = Math.sqrt(((1 - left ** 2) * (1 - right ** 2)) / joint);
  }
  return { expected, share };
}

/**
 * Improves the neighbours' estimate of a sensor by the sensor's own readings. The interval is
 * calibrated on those readings.
 */
export function bridgeGaps(
  readings: Float32Array,
  band: BoundedSeries,
  level: number,
): BoundedSeries {
  const widths = band.upper.map((upper, step) => upper - band.lower[step]);
  const departures = readings.map((reading, step) =>
    widths[step] > 0 ? (reading - band.estimate[step]) / widths[step] : NaN,
  );
  const known = departures.filter(Number.isFinite);
  if (known.length < FEWEST_READINGS) return band;
  const usual = quantile(known, 0.5);
  const centred = departures.map((departure) => departure - usual);
  const { expected, share } = bridged(centred);
  const reach = quantile(
    known.map((departure) => Math.abs(departure - usual)),
    level,
  );
  const at = (side: number): Float32Array =>
    band.estimate.map(
      (value, step) => value + widths[step] * (usual + expected[step] + side * reach * share[step]),
    );
  return { estimate: at(0), lower: at(-1), upper: at(1) };
}
