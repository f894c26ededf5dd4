/** Which of a sensor's readings show how it stands to its neighbours while it works. */

import { spreadOver } from '../network/sample.ts';
import { knownSteps, medianOf, partsOf, spreadOf } from './series.ts';

const SAMPLED_STEPS = 320;
const MOST_PARTS = 10;
/** Those of one part. */
export const FEWEST_CHECKED_STEPS = 12;
export const COMPARED_NEIGHBOURS = 5;
/** A part that varies less than this share of what the liveliest does is stuck or dead. */
const LEAST_LIVELINESS = 0.15;
/** In spreads: a part that lies further from the neighbours is no anchor, and further from the anchor no baseline. */
const [FROM_NEIGHBOURS, FROM_ANCHOR] = [4, 2];

/** A sensor beside the median of its nearest neighbours, as they read. */
export interface Comparison {
  readonly steps: readonly number[];
  /** Its median departure from them, and the spread of its departures. */
  readonly offset: number;
  readonly spread: number;
  /** How much they usually differ among themselves. */
  readonly disagreement: number;
  /** Its readings' spread over theirs. NaN where they do not vary. */
  readonly liveliness: number;
}

/** The median of the nearest few that report, and twice their median distance from it. */
export function centreAt(
  neighbours: readonly Float32Array[],
  step: number,
): { median: number; spread: number } {
  const readings: number[] = [];
  for (let at = 0; at < neighbours.length && readings.length < COMPARED_NEIGHBOURS; at++)
    if (!Number.isNaN(neighbours[at][step])) readings.push(neighbours[at][step]);
  const median = medianOf(readings);
  return { median, spread: 2 * medianOf(readings.map((reading) => Math.abs(reading - median))) };
}

export function comparisonAt(
  own: Float32Array,
  neighbours: readonly Float32Array[],
  steps: readonly number[],
): Comparison {
  const theirs = steps.map((step) => centreAt(neighbours, step));
  const centres = theirs.map(({ median }) => median);
  const departures = steps.map((step, at) => own[step] - centres[at]);
  return {
    steps,
    offset: medianOf(departures),
    spread: spreadOf(departures),
    disagreement: medianOf(theirs.map(({ spread }) => spread)),
    liveliness: spreadOf(steps.map((step) => own[step])) / (spreadOf(centres) || NaN),
  };
}

/**
 * Sampled steps, in the parts of its record in which a sensor is much as it first was. That first
 * part leads. A beginning that is flat, or far further from the neighbours than the rest, is passed over.
 */
export function baselineOf(
  own: Float32Array,
  neighbours: readonly Float32Array[],
): (readonly number[])[] {
  const sample = spreadOver(knownSteps(own), SAMPLED_STEPS).filter((step) =>
    neighbours.some((series) => !Number.isNaN(series[step])),
  );
  const count = Math.min(MOST_PARTS, Math.floor(sample.length / FEWEST_CHECKED_STEPS));
  const parts = partsOf(sample, count).map((steps) => comparisonAt(own, neighbours, steps));
  const liveliest = Math.min(1, Math.max(...parts.map(({ liveliness }) => liveliness || 0)));
  const lively = parts.filter(({ liveliness }) => !(liveliness < LEAST_LIVELINESS * liveliest));
  const remoteness = ({ offset, spread }: Comparison): number => Math.abs(offset) + spread;
  const least = Math.min(...lively.map(remoteness));
  const anchor = lively.find(
    (part) => remoteness(part) <= FROM_NEIGHBOURS * (least + part.disagreement),
  );
  if (!anchor) return [];
  const isAlike = (part: Comparison): boolean => {
    const tolerance = FROM_ANCHOR * Math.max(anchor.spread, part.disagreement);
    return Math.abs(part.offset - anchor.offset) <= tolerance && part.spread <= 2 * tolerance;
  };
  return [anchor, ...lively.filter((part) => part !== anchor && isAlike(part))].map(
    ({ steps }) => steps,
  );
}
