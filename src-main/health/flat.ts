/** A sensor that stands still while its neighbours move. */

import { quantileOfSorted } from '../numerics/statistics.ts';
import { stretchesOf, type EvidenceRun } from './evidence.ts';
import type { Relation } from './relation.ts';
import type { Residuals } from './residuals.ts';
import { extremesOf, medianOf, sampledSteps, sortedKnown } from './series.ts';

/** A change under this share of the neighbours' usual one is none. */
const STILL_SHARE = 0.1;

/** Where the neighbours' moves are only noise, it must miss many. */
const [FEWEST_MISSED_MOVES, MANY_MISSED_MOVES] = [5, 20];
/** The neighbours must range over so many of its scales, and of its smallest changes. */
const LEAST_RANGE = 3;
/** A gauge may miss a few showers. They are apart by so many steps. */
const [FEWEST_MISSED_OCCASIONS, RESTING_STEPS, RESTING_SHARE] = [8, 3, 0.4];

const movesAt = (series: Float32Array, steps: readonly number[]): Float32Array =>
  sortedKnown(steps.slice(1).map((step) => Math.abs(series[step] - series[step - 1]) || NaN));

/** Whether other sensors stop at this value too, as at no rain or at the top of their range. */
export const isAtLimit = (value: number, nearest: readonly Float32Array[]): boolean =>
  nearest.filter((series) => Object.values(extremesOf(series)).includes(value)).length > 1;

/** How often the expectation leaves a value, after resting at it. */
function occasionsIn(expected: Float32Array, rest: number, usualMove: number): number {
  let [occasions, rested] = [0, Infinity];
  for (const value of expected) {
    if (Math.abs(value - rest) < usualMove) rested++;
    else if (!Number.isNaN(value)) {
      if (rested >= RESTING_STEPS) occasions++;
      rested = 0;
    }
  }
  return occasions;
}

/** The value at which a sensor spends much of its time, as a rain gauge does at zero, or null. */
export function restingValue({ own, baseline }: Relation): number | null {
  const readings = baseline.map((step) => own[step]);
  const median = medianOf(readings);
  return readings.filter((value) => value === median).length > RESTING_SHARE * readings.length
    ? median
    : null;
}

/** Each one's evidence is the number of the neighbours' larger moves that it misses. */
export function flatStretches(residuals: Residuals): EvidenceRun[] {
  const { own, expected, nearest, baseline, usualScale } = residuals;
  const usualMove = medianOf(movesAt(expected, baseline));
  const evidence = new Float32Array(own.length).fill(NaN);
  for (let step = 0, last = -1; step < own.length; step++) {
    if (Number.isNaN(own[step])) continue;
    if (last < 0 || Math.abs(own[step] - own[last]) > STILL_SHARE * usualMove)
      evidence[step] = -Infinity;
    else evidence[step] = Number(Math.abs(expected[step] - expected[last]) >= usualMove);
    last = step;
  }
  const rest = restingValue(residuals);
  const resolution = Math.min(movesAt(own, baseline)[0] ?? 0, LEAST_RANGE * usualMove);
  return stretchesOf(evidence, FEWEST_MISSED_MOVES)
    .map((stretch) => {
      let { start, end } = stretch;
      while (evidence[start] !== -Infinity) start--;
      while (end < own.length && evidence[end] !== -Infinity) end++;
      return { ...stretch, start, end };
    })
    .filter(({ start, end, evidence: missed }) => {
      if (
        own[start] === rest &&
        isAtLimit(rest, nearest) &&
        occasionsIn(expected.subarray(start, end), rest, usualMove) < FEWEST_MISSED_OCCASIONS
      )
        return false;
      const steps = sampledSteps(own, { start, end });
      const theirs = sortedKnown(steps.map((step) => expected[step]));
      const range = quantileOfSorted(theirs, 0.95) - quantileOfSorted(theirs, 0.05);
      const isSlight = range <= LEAST_RANGE * usualScale || isAtLimit(own[start], nearest);
      return range > LEAST_RANGE * resolution && missed >= (isSlight ? MANY_MISSED_MOVES : 0);
    });
}
