import { clamp } from '../network/limits.ts';
import { quantileOfSorted } from '../numerics/statistics.ts';

/** The distribution of an error's size over its spread, as evenly spaced quantiles from 0 to 1. */
export type Ratios = Float32Array;

const QUANTILES = 401;
/** Of the absolute value of a standard normal, over its mean. For when nothing can be held out. */
const NORMAL_DECILES = [0, 0.157, 0.318, 0.483, 0.657, 0.845, 1.055, 1.299, 1.606, 2.062, 4.124];

/** For each value, the share of the other sensors' values that lie below it. Ascending. */
function standingsAmongOthers(
  bySensor: readonly Float64Array[],
  pooled: Float64Array,
): Float64Array {
  const standings = new Float64Array(pooled.length);
  let at = 0;
  for (const own of bySensor) {
    let below = 0;
    for (let rank = 0; rank < own.length; rank++) {
      // Ties count one by one, so that a sensor's own values are never taken off twice.
      while (pooled[below] < own[rank]) below++;
      standings[at++] = (below++ - rank) / (pooled.length - own.length);
    }
  }
  return standings.sort();
}

/**
 * From the ratios seen at each sensor. A sensor's errors hang together, so the quantiles of a few
 * sensors cover less at a new site than they promise. Each level is therefore moved to where it
 * would have held for every sensor, had only the others been known.
 */
export function ratiosOf(observed: readonly (readonly number[])[]): Ratios {
  const seen = observed.filter((own) => own.length > 0);
  const bySensor = seen.map((own) => new Float64Array(own).sort());
  const pooled = new Float64Array(seen[0]?.concat(...seen.slice(1)) ?? NORMAL_DECILES).sort();
  const standings = bySensor.length > 1 ? standingsAmongOthers(bySensor, pooled) : [0, 1];
  // Of n values, the kth holds a new one k times in n + 1. That matters in a survey.
  const among = (share: number): number =>
    clamp((share * (pooled.length + 1) - 1) / Math.max(1, pooled.length - 1), { min: 0, max: 1 });
  const levelOf = seen.length > 0 ? among : (share: number) => share;
  return Float32Array.from({ length: QUANTILES }, (_, at) =>
    quantileOfSorted(pooled, quantileOfSorted(standings, levelOf(at / (QUANTILES - 1)))),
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
