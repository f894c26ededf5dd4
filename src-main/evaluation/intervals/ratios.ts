import { quantileOfSorted } from '../../network/statistics.ts';

/** The distribution of an error's size over its spread, as evenly spaced quantiles from 0 to 1. */
export type Ratios = Float32Array;

const QUANTILES = 401;
/** Of the absolute value of a standard normal, over its mean. For when nothing can be held out. */
const NORMAL_DECILES = [0, 0.157, 0.318, 0.483, 0.657, 0.845, 1.055, 1.299, 1.606, 2.062, 4.124];

export function ratiosOf(observed: readonly number[]): Ratios {
  const sorted = Float64Array.from(observed.length > 0 ? observed : NORMAL_DECILES).sort();
  return Float32Array.from({ length: QUANTILES }, (_, at) =>
    quantileOfSorted(sorted, at / (QUANTILES - 1)),
  );
}

/** The share of the ratios that are no greater than one. */
function shareUpTo(ratios: Ratios, ratio: number): number {
  let below = 0;
  let above = ratios.length - 1;
  if (ratio >= ratios[above]) return 1;
  if (ratio < ratios[0]) return 0;
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (ratios[middle] <= ratio) below = middle;
    else above = middle;
  }
  return (below + (ratio - ratios[below]) / (ratios[above] - ratios[below])) / (ratios.length - 1);
}

/** The chance that the truth lies more than `margin` above the estimate. Errors count as symmetric. */
export function chanceAbove(ratios: Ratios, margin: number, spread: number): number {
  if (spread === 0) return margin < 0 ? 1 : 0;
  return 0.5 - (Math.sign(margin) * shareUpTo(ratios, Math.abs(margin) / spread)) / 2;
}
