/** Stretches in which a sensor lies far from what the others expect, on one side. */

import { periodWhere, type StepRange } from '../network/steps.ts';
import { stretchesOf } from './evidence.ts';
import type { Residuals } from './residuals.ts';
import { medianOf } from './series.ts';
import type { WindowThreshold, Thresholds } from './thresholds.ts';

/** In scales: a score beyond this speaks for a lasting departure, and one short of it against. */
const ALLOWANCE = { plain: 2.5, faint: 1 };
const LEAST_EVIDENCE = 5;

/** Whether the median of a window, laid at either end or in the middle, is beyond its threshold. */
function isFarOff(scores: Float32Array, thresholds: readonly WindowThreshold[]): boolean {
  const known = scores.filter((score) => !Number.isNaN(score));
  return thresholds.some(({ steps, score }) => {
    const length = Math.max(steps, known.length >> 2);
    const spare = known.length - length;
    return (
      spare >= 0 &&
      [0, spare >> 1, spare].some(
        (start) => Math.abs(medianOf(known.subarray(start, start + length))) > score,
      )
    );
  });
}

/** The scores of each are taken out as it is found. */
function takeLasting(
  scores: Float32Array,
  allowance: number,
  thresholds: readonly WindowThreshold[],
): StepRange[] {
  const evidence = new Float32Array(scores.length);
  return [1, -1].flatMap((side) => {
    for (let step = 0; step < scores.length; step++) {
      const excess = (side * scores[step]) / allowance - 1;
      // From −1 to 1, without a branch.
      evidence[step] = (Math.abs(excess + 1) - Math.abs(excess - 1)) / 2;
    }
    const found = stretchesOf(evidence, LEAST_EVIDENCE).filter(({ start, end }) =>
      isFarOff(scores.subarray(start, end), thresholds),
    );
    for (const { start, end } of found) scores.fill(NaN, start, end);
    return found;
  });
}

/** Plain ones, lasting or brief, and then faint ones from the sensor's first level. It uses the scores up. */
export function departuresIn(
  { scores, parts, scale }: Residuals,
  thresholds: Thresholds,
): Record<'plain' | 'faint', StepRange[]> {
  const lasting = takeLasting(scores, ALLOWANCE.plain, thresholds.lasting);
  const brief = periodWhere(scores.length, (step) => Math.abs(scores[step]) > thresholds.brief);
  const firstLevel = parts[0].offset / scale;
  for (let step = 0; step < scores.length; step++) scores[step] -= firstLevel;
  return {
    plain: [...lasting, ...brief],
    faint: takeLasting(scores, ALLOWANCE.faint, [thresholds.drift]),
  };
}
