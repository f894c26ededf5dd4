/** A sensor that stands still while its neighbours move. */

import { quantileOfSorted } from '../numerics/statistics.ts';
import { stretchesOf, type EvidenceRun } from './evidence.ts';
import type { Residuals } from './residuals.ts';
import { extremesOf, medianOf, sampledSteps, sortedKnown } from './series.ts';

/** A change under this share of the neighbours' usual one is none. */
const STILL_SHARE = 0.1;

/** Where the neighbours' moves are only noise, it must miss many. */
const [FEWEST_MISSED_MOVES, MANY_MISSED_MOVES] = [5, 20];
/** The neighbours must range over so many of its scales, and of its smallest changes. */
const LEAST_RANGE = 3;

const movesAt = (series: Float32Array, steps: readonly number[]): Float32Array =>
  sortedKnown(steps.slice(1).map((step) => Math.abs(series[step] - series[step - 1]) || NaN));

/** Whether other sensors stop at this value too, as at no rain or at the top of their range. */
const isAtLimit = (value: number, nearest: readonly Float32Array[]): boolean =>
  nearest.filter((series) => Object.values(extremesOf(series)).includes(value)).length > 1;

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
  const resolution = Math.min(movesAt(own, baseline)[0] ?? 0, LEAST_RANGE * usualMove);
  return stretchesOf(evidence, FEWEST_MISSED_MOVES)
    .map((stretch) => {
      let { start, end } = stretch;
      while (evidence[start] !== -Infinity) start--;
      while (end < own.length && evidence[end] !== -Infinity) end++;
      return { ...stretch, start, end };
    })
    .filter(({ start, end, evidence: missed }) => {
      const steps = sampledSteps(own, { start, end });
      const theirs = sortedKnown(steps.map((step) => expected[step]));
      const range = quantileOfSorted(theirs, 0.95) - quantileOfSorted(theirs, 0.05);
      const isSlight = range <= LEAST_RANGE * usualScale || isAtLimit(own[start], nearest);
      return range > LEAST_RANGE * resolution && missed >= (isSlight ? MANY_MISSED_MOVES : 0);
    });
}
