/**
 * What counts as far off is learned from the network: a few times the worst that its typical sensor
 * does. So showers and traffic jams, which every sensor has, are no faults.
 */

import { chunksOf } from '../network/steps.ts';
import { flatStretches } from './flat.ts';
import type { Residuals } from './residuals.ts';
import { medianOf, quantileOfKnown } from './series.ts';

export interface Thresholds {
  /** For the mean score over each of `WINDOWS`. */
  readonly scores: readonly number[];
  /** For the evidence of a flat stretch. */
  readonly flat: number;
}

/** Each is so many steps long, and has a threshold of at least so many scales. */
export const WINDOWS = [
  { steps: 1, least: 10 },
  { steps: 6, least: 7 },
  { steps: 24, least: 5 },
  { steps: 96, least: 4 },
  { steps: 384, least: 4 },
];
const MARGIN = 3;
/** Short of the very worst, since every sensor may have a few spikes. */
const WORST_SHARE = 0.999;

/** The size of the mean score in each window that is at least half full. */
export function windowMeans(scores: Float32Array, steps: number, cap = Infinity): number[] {
  return chunksOf([{ start: 0, end: scores.length }], steps).map(({ start, end }) => {
    let [total, count] = [0, 0];
    for (let step = start; step < end; step++) {
      if (Number.isNaN(scores[step])) continue;
      total += Math.max(-cap, Math.min(cap, scores[step]));
      count++;
    }
    return 2 * count >= steps ? Math.abs(total / count) : NaN;
  });
}

export function thresholdsFrom(sample: readonly Residuals[]): Thresholds {
  const beyond = (worstOf: (residuals: Residuals) => number): number =>
    MARGIN * medianOf(sample.map(worstOf)) || 0;
  const scores: number[] = [];
  for (const { steps, least } of WINDOWS) {
    const worst = beyond((each) =>
      quantileOfKnown(
        steps === 1 ? each.scores.map(Math.abs) : windowMeans(each.scores, steps, scores[0]),
        WORST_SHARE,
      ),
    );
    scores.push(Math.max(least, worst));
  }
  const flat = beyond((each) =>
    flatStretches(each).reduce((most, { evidence }) => Math.max(most, evidence), 0),
  );
  return { scores, flat };
}
