/** How a sensor stands to its neighbours while it works. */

import type { StepRange } from '../network/steps.ts';
import { mean, quantileOfSorted, sum } from '../numerics/statistics.ts';
import { baselineOf } from './baseline.ts';
import { expectedAt, inflationAt, type Neighbour } from './expectation.ts';
import { medianOf, sampledSteps, scaleOf, sortedKnown } from './series.ts';

/** The nearest of so many sensors that report with one are its neighbours. */
export const CANDIDATES = 40;
const NEIGHBOURS = 12;
const FEWEST_SHARED_STEPS = 8;
/** Over the count of readings: the variance that chance gives a slope's logarithm. */
const SLOPE_DOUBT = 6;
/** In scales: a smaller change of level is none. */
const LEAST_CHANGE = 2;

export interface Relation {
  readonly own: Float32Array;
  /** The series of the candidates, the nearest first. */
  readonly nearest: readonly Float32Array[];
  /** The best predictor first. */
  readonly neighbours: readonly Neighbour[];
  /** The steps that it was fitted to, and their parts with the median residual of each. */
  readonly baseline: readonly number[];
  readonly parts: readonly Part[];
  /** The scale of its residuals, which grows in proportion where more than `level` is expected. */
  readonly scale: number;
  readonly level: number;
}

interface Part {
  readonly steps: readonly number[];
  readonly offset: number;
}

/** The scale of the departures from each part's median, which no drift or season adds to. */
function swingOf(parts: readonly (readonly number[])[]): number {
  return scaleOf(
    parts.flatMap((values) => {
      const median = medianOf(values);
      return values.map((value) => value - median);
    }),
  );
}

/**
 * The slope is the ratio of their swings, drawn towards 1 where few readings show it. Least squares
 * would flatten it, and so expect too little of an episode.
 */
function neighbourFrom(
  series: Float32Array,
  own: Float32Array,
  parts: readonly Part[],
): Neighbour[] {
  const shared = parts.map(({ steps }) => steps.filter((step) => !Number.isNaN(series[step])));
  const count = sum(shared.map((steps) => steps.length));
  if (count < FEWEST_SHARED_STEPS) return [];
  const [ours, theirs] = [own, series].map((values) =>
    swingOf(shared.map((steps) => steps.map((step) => values[step]))),
  );
  const logRatio = ours > 0 && theirs > 0 ? Math.log(ours / theirs) : 0;
  const slope = Math.exp(logRatio ** 3 / (logRatio ** 2 + SLOPE_DOUBT / count));
  const differences = shared.flatMap((steps, part) =>
    steps.map((step) => own[step] - parts[part].offset - slope * series[step]),
  );
  const intercept = medianOf(differences);
  return [
    { series, slope, intercept, scale: scaleOf(differences.map((each) => each - intercept)) },
  ];
}

/** Each part's offset is first taken from its readings. */
function fitted(own: Float32Array, nearest: Relation['nearest'], given: Part[]): Relation | null {
  const baseline = given.flatMap(({ steps }) => steps);
  const neighbours = nearest
    .values()
    .flatMap((series) => neighbourFrom(series, own, given))
    .take(NEIGHBOURS)
    .toArray()
    .sort((a, b) => a.scale - b.scale);
  if (neighbours.length === 0) return null;
  const expected = given.map(({ steps }) => steps.map((step) => expectedAt(neighbours, step)));
  const sizes = sortedKnown(expected.flat().map(Math.abs));
  const level = Math.max(quantileOfSorted(sizes, 0.75), mean(sizes)) || Infinity;
  const parts = given.map(({ steps }, part) => ({
    steps,
    offset: medianOf(steps.map((step, at) => own[step] - expected[part][at])) || 0,
  }));
  const residuals = parts.flatMap(({ steps, offset }, part) =>
    expected[part].map(
      (value, at) => (own[steps[at]] - value - offset) / inflationAt(value, level),
    ),
  );
  // Rain's residuals are mostly zero.
  const scale = scaleOf(residuals) || mean(sortedKnown(residuals.map(Math.abs))) || 0;
  return { own, nearest, neighbours, baseline, parts, scale, level };
}

/** Null for a sensor with too few readings beside its neighbours'. */
export function relationOf(own: Float32Array, nearest: Relation['nearest']): Relation | null {
  return fitted(
    own,
    nearest,
    baselineOf(own, nearest).map((steps) => ({ steps, offset: 0 })),
  );
}

/** In scales: how far its level lies from the first part's, in the parts where that is furthest. */
export function changeOf({ parts, scale }: Relation): number {
  const changes = sortedKnown(parts.map(({ offset }) => Math.abs(offset - parts[0].offset)));
  return quantileOfSorted(changes, 0.85) / scale;
}

/** Where its level has changed by more than so much, the relation is that of its first level. */
export function asAtFirst(relation: Relation, mostChange = 0): Relation {
  if (!(changeOf(relation) > Math.max(LEAST_CHANGE, mostChange))) return relation;
  const { own, nearest, parts } = relation;
  const changes = parts.map(({ steps, offset }) => ({ steps, offset: offset - parts[0].offset }));
  return fitted(own, nearest, changes) ?? relation;
}

/** A sample of its readings less their expectations. */
export const residualsIn = ({ own, neighbours }: Relation, range: StepRange): number[] =>
  sampledSteps(own, range).map((step) => own[step] - expectedAt(neighbours, step));
