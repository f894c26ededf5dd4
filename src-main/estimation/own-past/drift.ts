/**
 * A slow local episode looks like a site's own offset to any test within a short stay. The neighbours
 * report both in the past and in the gaps, so they show whether offsets last from one to the other.
 */

import type { StepRange } from '../../network/steps.ts';
import {
  columnMeans,
  indices,
  mean,
  normalQuantile,
  quantile,
  sum,
} from '../../numerics/statistics.ts';
import type { Regressors } from './regressors.ts';

export interface OffsetDrift {
  /** The cosine between the neighbours' mean residuals in the past and in the gaps. */
  readonly agreement: number;
  /** The deviation of such a mean's move at the sensor, in its units. */
  readonly deviation: number;
}

/** The first so many rows are the past. */
export function driftOf(
  { residuals, usualResiduals, neighbours, deviations }: Regressors,
  past: number,
  gaps: StepRange,
): OffsetDrift {
  const [before, later] = [{ start: 0, end: past }, gaps].map(({ start, end }) =>
    columnMeans([residuals.subarray(start * neighbours, end * neighbours)], neighbours).map(
      (value, rank) => value + usualResiduals[rank],
    ),
  );
  const known = indices(neighbours).filter((rank) => Number.isFinite(before[rank] + later[rank]));
  const productOf = (one: Float32Array, other: Float32Array): number =>
    sum(known.map((rank) => one[rank] * other[rank]));
  const lengths = Math.sqrt(productOf(before, before) * productOf(later, later));
  if (lengths === 0) return { agreement: 1, deviation: 0 };
  const moves = known.map((rank) => Math.abs(later[rank] - before[rank]));
  const unit = mean(deviations.subarray(gaps.start, gaps.end).filter(Number.isFinite));
  return {
    agreement: productOf(before, later) / lengths,
    deviation: (unit * quantile(moves, 0.5)) / normalQuantile(0.75),
  };
}
