/** Learns how a sensor's readings departed from what its neighbours suggested. */

import type { StepRange } from '../../network/steps.ts';
import { multiply } from '../../numerics/linear-algebra.ts';
import { mean } from '../../numerics/statistics.ts';
import { driftOf, type OffsetDrift } from './drift.ts';
import { fitLeastDeviations } from './least-deviations.ts';
import type { Regressors } from './regressors.ts';

export interface Correction {
  /** For each row: what to add to the kriged value, and the size of its error up to one factor. */
  readonly values: Float64Array;
  readonly scales: Float64Array;
  /** The cross-validated absolute error at each row of the past. */
  readonly errors: Float64Array;
  /** The cross-validated error, over that of the kriged value. */
  readonly errorRatio: number;
  /** How much of the variation in the gaps the past saw, from 0 to 1. */
  readonly seen: number;
  /** The root mean square of the values in the gaps. */
  readonly size: number;
  readonly drift: OffsetDrift;
}

/** A sensor errs even while its neighbours agree, by this share of what it usually does. */
const CALM_SHARE = 0.3;
/** A larger correction errs more, by this share of itself where it gains nothing. */
const DOUBTED_SHARE = 0.6;
/** The neighbour of this rank has half the nearest one's say in the roughness. */
const HALVING_RANK = 3;

/**
 * Centres each term on the past, and scales it by its spread there. One that strays further in the
 * gaps is scaled down, so the ridge holds it more firmly. Returns how much the past saw.
 */
function standardise(
  { terms, penalties, kriged, neighbours }: Regressors,
  past: number,
  gaps: StepRange,
): number {
  const width = penalties.length;
  function meanOver({ start, end }: StepRange, term: number, power: 1 | 2): number {
    let total = 0;
    let count = 0;
    for (let row = start; row < end; row++) {
      if (Number.isNaN(kriged[row])) continue;
      const value = terms[row * width + term];
      total += power === 1 ? value : value * value;
      count++;
    }
    return total / count || 0;
  }
  const learned = { start: 0, end: past };
  let seen = 0;
  for (let term = 1; term < width; term++) {
    const centre = meanOver(learned, term, 1);
    for (let at = term; at < terms.length; at += width) terms[at] -= centre;
    const [before, later] = [meanOver(learned, term, 2), meanOver(gaps, term, 2)];
    // What is left of a constant term is rounding.
    const isConstant = before <= 1e-10 * Math.max(later, centre ** 2);
    const factor = isConstant ? 0 : (before * Math.max(before, later)) ** -0.25;
    for (let at = term; at < terms.length; at += width) terms[at] *= factor;
    if (term <= 1 + neighbours) seen += later > before ? before / later : 1;
  }
  return seen / (1 + neighbours);
}

/** Kriging's deviation, times how badly the neighbours predict one another at each row. */
function spreadsOf({ residuals, neighbours, deviations }: Regressors, past: number): Float64Array {
  const roughness = deviations.map((_, row) => {
    let total = 0;
    let shares = 0;
    for (let rank = 0, at = row * neighbours; rank < neighbours; rank++, at++) {
      if (Number.isNaN(residuals[at])) continue;
      total += Math.abs(residuals[at]) / (HALVING_RANK + rank);
      shares += 1 / (HALVING_RANK + rank);
    }
    return total / shares;
  });
  const usual = mean(roughness.subarray(0, past).filter(Number.isFinite)) || 1;
  return roughness.map(
    (value, row) => ((Number.isNaN(value) ? usual : value) + CALM_SHARE * usual) * deviations[row],
  );
}

/** The readings go with the first rows, and `gaps` are the rows to be estimated. It rescales the terms. */
export function correctionOf(
  regressors: Regressors,
  readings: Float64Array,
  gaps: StepRange,
): Correction {
  const { terms, penalties, kriged } = regressors;
  const past = readings.length;
  const seen = standardise(regressors, past, gaps);
  const spreads = spreadsOf(regressors, past);
  const pastSpreads = spreads.subarray(0, past);
  const usualSpread = mean(pastSpreads);
  const targets = readings.map((reading, row) => reading - kriged[row]);
  const { coefficients, heldOut, errorRatio } = fitLeastDeviations({
    terms: terms.subarray(0, past * penalties.length),
    targets,
    // Halfway to weighing rows by their precision: the rough ones hold most of the error.
    importance: pastSpreads.map((spread) => Math.sqrt(usualSpread / spread)),
    penalties,
  });
  const values = new Float64Array(kriged.length);
  multiply(terms, penalties.length, coefficients, values);
  const errors = targets.map((target, row) => Math.abs(target - heldOut[row]));
  const unit = mean(errors) / usualSpread || 1;
  const scales = spreads.map((spread, row) =>
    Math.hypot(
      unit * spread,
      DOUBTED_SHARE * errorRatio * (row < past ? heldOut[row] : values[row]),
    ),
  );
  const inGaps = values
    .subarray(gaps.start, gaps.end)
    .filter((_, at) => !Number.isNaN(kriged[gaps.start + at]));
  const size = Math.sqrt(mean(inGaps.map((value) => value ** 2)));
  return { values, scales, errors, errorRatio, seen, size, drift: driftOf(regressors, past, gaps) };
}
