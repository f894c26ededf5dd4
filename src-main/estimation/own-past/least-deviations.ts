/** Ridge regression by least absolute deviation, through iteratively reweighted least squares. */

import { invert, product } from '../../engines/kernels/wasm/dense.ts';
import type { StepRange } from '../../network/steps.ts';
import { multiply } from '../../numerics/linear-algebra.ts';
import { indices } from '../../numerics/statistics.ts';

export interface RegressionRows {
  /** row × term, in order of time. */
  readonly terms: Float64Array;
  readonly targets: Float64Array;
  /** What each row's absolute error counts for. */
  readonly importance: Float64Array;
  /** For each term, its share of the ridge. */
  readonly penalties: Float64Array;
}

export interface CrossValidatedFit {
  readonly coefficients: Float64Array;
  /** Each row's value from a fit that left out its block of time. */
  readonly heldOut: Float64Array;
  /** The error of those values, over that of zeros. */
  readonly errorRatio: number;
}

const FOLDS = 4;
/** Times the root of the number of rows. Strongest first, since each fit starts from the last. */
const RIDGES = [4, 2 / 3, 1 / 9];
/** A weaker ridge must win by this share. */
const MARGIN = 0.005;
const ROUNDS = { first: 2, further: 1, final: 4 };
/** An error under this share of the usual one counts as squared, which bounds its weight. */
const SMOOTHED_SHARE = 0.2;
const NO_ROWS = { start: 0, end: 0 };

/** Each round takes the last one's values at all rows in `fitted`, and leaves its own there. */
function refinerOf({ terms, targets, importance, penalties }: RegressionRows) {
  const [rows, width] = [targets.length, penalties.length];
  const [weights, weighted] = [new Float64Array(rows), new Float64Array(terms.length)];
  const [moments, coefficients] = [new Float64Array(width), new Float64Array(width)];

  function reweigh(fitted: Float64Array, { start, end }: StepRange): void {
    let total = 0;
    for (let row = 0; row < rows; row++) {
      weights[row] = importance[row] * Math.abs(targets[row] - fitted[row]);
      if (row < start || row >= end) total += weights[row];
    }
    const usual = total / (rows - end + start) || 1;
    for (let row = 0; row < rows; row++)
      weights[row] = importance[row] ** 2 / Math.max(SMOOTHED_SHARE, weights[row] / usual);
    weights.fill(0, start, end);
  }

  return (
    fitted: Float64Array,
    ridge: number,
    rounds: number,
    leftOut: StepRange,
  ): Float64Array => {
    for (let round = 0; round < rounds; round++) {
      reweigh(fitted, leftOut);
      for (let term = 0, at = 0; term < width; term++)
        for (let row = 0; row < rows; row++)
          weighted[at++] = weights[row] * terms[row * width + term];
      const normal = product(weighted, terms, rows);
      for (let term = 0; term < width; term++)
        normal[term * (width + 1)] += ridge * Math.sqrt(rows) * penalties[term];
      multiply(weighted, rows, targets, moments);
      multiply(invert(normal), width, moments, coefficients);
      multiply(terms, width, coefficients, fitted);
    }
    return coefficients;
  };
}

/** Chooses the ridge by blocked cross-validation. */
export function fitLeastDeviations(given: RegressionRows): CrossValidatedFit {
  const { targets, importance } = given;
  const [rows, refine] = [targets.length, refinerOf(given)];
  const heldOut = RIDGES.map(() => new Float64Array(rows));
  for (const fold of indices(FOLDS)) {
    const [start, end] = [fold, fold + 1].map((edge) => Math.floor((edge * rows) / FOLDS));
    const fitted = new Float64Array(rows);
    RIDGES.forEach((ridge, rank) => {
      refine(fitted, ridge, rank === 0 ? ROUNDS.first : ROUNDS.further, { start, end });
      heldOut[rank].set(fitted.subarray(start, end), start);
    });
  }
  const errorOf = (values: Float64Array): number =>
    values.reduce(
      (total, value, row) => total + importance[row] * Math.abs(targets[row] - value),
      0,
    );
  const scores = heldOut.map((values, rank) => errorOf(values) * (1 + MARGIN * rank));
  const best = scores.indexOf(Math.min(...scores));
  const plainError = errorOf(new Float64Array(rows));
  return {
    coefficients: refine(heldOut[best].slice(), RIDGES[best], ROUNDS.final, NO_ROWS),
    heldOut: heldOut[best],
    errorRatio: plainError > 0 ? errorOf(heldOut[best]) / plainError : 1,
  };
}
