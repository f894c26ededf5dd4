/** Stretches in which a sensor lies far from what the others expect, on one side. */

import { periodWhere, type StepRange } from '../network/steps.ts';
import { stretchesOf } from './evidence.ts';
import { medianOf } from './series.ts';
import { WINDOWS, type Thresholds } from './thresholds.ts';

/** In scales: a score beyond this speaks for a lasting departure, and one short of it against. */
const ALLOWANCE = 2.5;

/** Whether the median of a window, laid at either end or in the middle, is beyond its threshold. */
function isFarOff(scores: Float32Array, thresholds: Thresholds): boolean {
  const known = scores.filter((score) => !Number.isNaN(score));
  return WINDOWS.some(({ steps }, at) => {
    const length = Math.max(steps, known.length >> 2);
    const spare = known.length - length;
    return (
      at > 0 &&
      spare >= 0 &&
      [0, spare >> 1, spare].some(
        (start) =>
          Math.abs(medianOf(known.subarray(start, start + length))) > thresholds.scores[at],
      )
    );
  });
}

export function lastingDepartures(scores: Float32Array, thresholds: Thresholds): StepRange[] {
  const evidence = new Float32Array(scores.length);
  return [1, -1]
    .flatMap((side) => {
      for (let step = 0; step < scores.length; step++)
        evidence[step] = Math.max(-1, Math.min(1, (side * scores[step]) / ALLOWANCE - 1));
      return stretchesOf(evidence, WINDOWS[1].steps - 1);
    })
    .filter(({ start, end }) => isFarOff(scores.subarray(start, end), thresholds));
}

export function briefDepartures(scores: Float32Array, thresholds: Thresholds): StepRange[] {
  const [threshold] = thresholds.scores;
  return [...periodWhere(scores.length, (step) => Math.abs(scores[step]) > threshold)];
}
