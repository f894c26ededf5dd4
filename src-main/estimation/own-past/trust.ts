/** How far a correction holds, `lag` steps away from the nearest of so many readings. */

import { clamp } from '../../network/limits.ts';
import type { Correction } from './correction.ts';

const ERROR_RATIO = { proven: 0.9, disproven: 1.1 };
/** A correction that gained little is halved by a silence of about this many times the stay. */
const HALVING_STAYS = 5;
const AGREEMENT = { lasting: 0.55, passing: 0.25 };
/** Where offsets pass, a correction is halved unless its square is so many times their drift's. */
const DRIFT_MARGIN = 20;
/** Half of that drift counts after a silence of this many times the stay. */
const DRIFTING_STAYS = 2;
/**
 * The error's variance, as a multiple of the cross-validated one. It starts below 1, since a fold
 * learns from only part of the past.
 */
const VARIANCE = { least: 0.9, fewReadings: 15, unseen: 0.5, silence: 0.05 };
const LEAST_SEEN = 0.01;

/** From 0 at `none` to 1 at `all`. */
function ramp(value: number, none: number, all: number): number {
  return clamp((value - none) / (all - none), { min: 0, max: 1 });
}

/** The share of it that cross-validation supports. */
export function provenShare({ errorRatio }: Correction): number {
  return ramp(errorRatio, ERROR_RATIO.disproven, ERROR_RATIO.proven);
}

/** The share of it that outlasts the silence. One that gained much, as at a kerb, lasts longer. */
export function lastingShare(
  { errorRatio, size, drift }: Correction,
  readings: number,
  lag: number,
): number {
  const stays = lag / readings;
  const passing = ramp(drift.agreement, AGREEMENT.lasting, AGREEMENT.passing);
  const drifted = (passing * drift.deviation ** 2 * stays) / (stays + DRIFTING_STAYS);
  const odds = ((DRIFT_MARGIN * drifted) / size ** 2 || 0) ** 2;
  return 1 / (1 + odds) / (1 + (errorRatio ** 2 * stays) / HALVING_STAYS);
}

export function varianceFactor({ seen }: Correction, readings: number, lag: number): number {
  return (
    VARIANCE.least +
    VARIANCE.fewReadings / readings +
    VARIANCE.unseen * Math.log(1 / Math.max(seen, LEAST_SEEN)) +
    VARIANCE.silence * Math.log1p(lag / readings)
  );
}
