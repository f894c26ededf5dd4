/**
 * What the other sensors expect of one: the median of its best neighbours' readings, each brought
 * to its level and spread. Kriging would pass one broken sensor's error on to all around it.
 */

import { nearestSensors } from '../network/distances.ts';
import type { Network } from '../network/network.ts';
import type { StepRange } from '../network/steps.ts';
import { mean } from '../numerics/statistics.ts';
import { baselineOf } from './baseline.ts';
import { quantileOfKnown, quartilesOfSorted, scaleOf, sortedKnown } from './series.ts';

/** The nearest of these that report with a sensor are its neighbours, and the best of those vote. */
export const CANDIDATES = 40;
const [NEIGHBOURS, VOTERS] = [12, 5];
const FEWEST_SHARED_STEPS = 8;

/** A neighbour's readings, and the line that takes them to a sensor's own. */
export interface Neighbour {
  readonly series: Float32Array;
  readonly slope: number;
  readonly intercept: number;
  /** That of its errors in the baseline. */
  readonly scale: number;
}

/** How a sensor stands to its neighbours while it works. */
export interface Relation {
  readonly own: Float32Array;
  /** The series of all that are near, the nearest first. */
  readonly nearest: readonly Float32Array[];
  /** Those that report with it, the best predictor first. */
  readonly neighbours: readonly Neighbour[];
  readonly baseline: readonly number[];
  /** The scale of its residuals, which grows in proportion where more than `level` is expected. */
  readonly scale: number;
  readonly level: number;
}

/** The line joins the quartiles. Least squares would flatten it, and so expect too little of an episode. */
function neighbourFrom(
  series: Float32Array,
  own: Float32Array,
  baseline: readonly number[],
): Neighbour | null {
  const steps = baseline.filter((step) => !Number.isNaN(series[step]));
  if (steps.length < FEWEST_SHARED_STEPS) return null;
  const [ours, theirs] = [own, series].map((values) =>
    quartilesOfSorted(sortedKnown(steps.map((step) => values[step]))),
  );
  const slope = ours.spread > 0 && theirs.spread > 0 ? ours.spread / theirs.spread : 1;
  const intercept = ours.median - slope * theirs.median;
  const errors = steps.map((step) => own[step] - intercept - slope * series[step]);
  return { series, slope, intercept, scale: scaleOf(errors) };
}

const votes = new Float64Array(VOTERS);

/** NaN where fewer than two neighbours report, unless there is only one. */
export function expectedAt(neighbours: readonly Neighbour[], step: number): number {
  let count = 0;
  for (let at = 0; at < neighbours.length && count < VOTERS; at++) {
    const { series, slope, intercept } = neighbours[at];
    const vote = intercept + slope * series[step];
    if (Number.isNaN(vote)) continue;
    let place = count++;
    for (; place > 0 && votes[place - 1] > vote; place--) votes[place] = votes[place - 1];
    votes[place] = vote;
  }
  if (count < Math.min(2, neighbours.length)) return NaN;
  return (votes[(count - 1) >> 1] + votes[count >> 1]) / 2;
}

export function expectedOver({ neighbours }: Relation, { start, end }: StepRange): Float32Array {
  const expected = new Float32Array(end - start);
  for (let step = start; step < end; step++) expected[step - start] = expectedAt(neighbours, step);
  return expected;
}

/** How many times its usual scale a residual has, where so much is expected. */
export const inflationAt = (expected: number, level: number): number =>
  Math.max(1, Math.abs(expected) / level);

/** Null for a sensor with too few readings beside its neighbours'. */
export function relationOf(own: Float32Array, nearest: readonly Float32Array[]): Relation | null {
  const baseline = baselineOf(own, nearest);
  const neighbours = nearest
    .values()
    .flatMap((series) => [neighbourFrom(series, own, baseline) ?? []].flat())
    .take(NEIGHBOURS)
    .toArray()
    .sort((a, b) => a.scale - b.scale);
  if (neighbours.length === 0) return null;
  const expected = baseline.map((step) => expectedAt(neighbours, step));
  const sizes = sortedKnown(expected.map(Math.abs));
  const level = Math.max(quantileOfKnown(sizes, 0.75), mean(sizes)) || Infinity;
  const residuals = baseline.map(
    (step, at) => (own[step] - expected[at]) / inflationAt(expected[at], level),
  );
  // Rain's residuals are mostly zero.
  const scale = scaleOf(residuals) || mean(sortedKnown(residuals.map(Math.abs))) || 0;
  return { own, nearest, neighbours, baseline, scale, level };
}

/** For each sensor, the series of those near it. */
export function nearestSeries(network: Network, series: readonly Float32Array[]): Float32Array[][] {
  return nearestSensors(network, CANDIDATES).map((near) => near.map((other) => series[other]));
}
