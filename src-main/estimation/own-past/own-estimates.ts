/** Estimates a silent sensor from how it once stood to the neighbours that still report. */

import { clamp, type Bounds } from '../../network/limits.ts';
import { spreadOver } from '../../network/sample.ts';
import { bridged, persistenceOf, type GapEnd } from './bridge.ts';
import { correctionOf } from './correction.ts';
import { outagesOf, reportsAt, type Outage } from './outages.ts';
import { reachByScale } from './reach.ts';
import { regressorsAt } from './regressors.ts';
import type { SensorSurroundings } from './surroundings.ts';
import { lastingShare, provenShare, varianceFactor } from './trust.ts';

/** Series of one length. */
export interface BoundedSeries {
  readonly estimate: Float32Array;
  readonly lower: Float32Array;
  readonly upper: Float32Array;
}

/** What a sensor's past says of one step. */
export interface OwnEstimate {
  /** From the outage's neighbours alone, and what the past adds to that. */
  readonly kriged: number;
  readonly correction: number;
  /** Half the interval's width, and the share of its square that the gap's ends leave. */
  readonly reach: number;
  readonly share: number;
  /** The weights that are left to the method's estimate, and to its interval. */
  readonly deference: number;
  readonly fade: number;
}

/** Both ascending. The sensor is read at the steps of `past` alone. */
export interface Silence {
  readonly past: readonly number[];
  readonly gaps: readonly number[];
}

export const FEWEST_READINGS = 12;
const [MOST_ROWS, MOST_PAIRS] = [1200, 300];

/** For each of the ascending steps, the readings before and after it; ∓Infinity for none. */
function endsOf(past: readonly number[], steps: readonly number[]): [number, number][] {
  let next = 0;
  return steps.map((step) => {
    while (next < past.length && past[next] < step) next++;
    return [past[next - 1] ?? -Infinity, past[next] ?? Infinity];
  });
}

function* estimatesIn(
  around: SensorSurroundings,
  past: readonly number[],
  { steps, neighbours }: Outage,
  level: number,
): Generator<[number, OwnEstimate]> {
  const { network, sensor } = around;
  const readingAt = (step: number): number =>
    network.values[step * network.sensors.length + sensor];
  const learned = spreadOver(past, MOST_ROWS).filter((step) =>
    neighbours.some((other) => reportsAt(network, step, other)),
  );
  if (learned.length < FEWEST_READINGS) return;
  const ends = endsOf(past, steps);
  const paired = spreadOver(
    past.filter((step, at) => past[at + 1] === step + 1),
    MOST_PAIRS,
  );
  const checked = [
    ...new Set([...paired.flatMap((step) => [step, step + 1]), ...ends.flat()]),
  ].filter(Number.isFinite);
  const gaps = { start: learned.length, end: learned.length + steps.length };
  const regressors = regressorsAt(around, neighbours, learned.concat(steps, checked));
  const fit = correctionOf(regressors, Float64Array.from(learned, readingAt), gaps);
  const [{ kriged }, { values, scales }] = [regressors, fit];

  const proof = provenShare(fit);
  const residuals = new Map(
    checked.map((step, at) => {
      const row = gaps.end + at;
      return [step, (readingAt(step) - kriged[row] - proof * values[row]) / scales[row]];
    }),
  );
  const residualAt = (step: number): number => residuals.get(step) ?? NaN;
  const persistence = persistenceOf(paired.map((step) => [residualAt(step), residualAt(step + 1)]));
  const reachAt = reachByScale(fit.errors, scales, level);
  for (const [at, step] of steps.entries()) {
    const row = gaps.start + at;
    if (Number.isNaN(kriged[row])) continue;
    const [before, after] = ends[at].map((end): GapEnd => ({
      residual: residualAt(end),
      lag: Math.abs(step - end),
    }));
    const { expected, share } = bridged(persistence, before, after);
    const lag = Math.min(before.lag, after.lag);
    const lasting = lastingShare(fit, past.length, lag);
    yield [
      step,
      {
        kriged: kriged[row],
        correction: proof * lasting * values[row] + expected * scales[row],
        reach: reachAt(scales[row]) * Math.sqrt(varianceFactor(fit, past.length, lag)),
        share,
        deference: (1 - proof * lasting) * share,
        fade: (1 - lasting) * share,
      },
    ];
  }
}

/** By step. Gaps are left out where too little of the past was shared with a neighbour that reports. */
export function ownEstimates(
  around: SensorSurroundings,
  { past, gaps }: Silence,
  level: number,
): Map<number, OwnEstimate> {
  const estimates = new Map<number, OwnEstimate>();
  if (past.length < FEWEST_READINGS || gaps.length === 0) return estimates;
  for (const outage of outagesOf(around.network, around.nearby, past, gaps))
    for (const [step, own] of estimatesIn(around, past, outage, level)) estimates.set(step, own);
  return estimates;
}

/** Moves towards the method's estimate as trust in the past fades. */
export function blendedEstimate(
  { kriged, correction, deference }: OwnEstimate,
  byMethod: number,
): number {
  return kriged + correction + (deference * (byMethod - kriged) || 0);
}

/** The method's series at some steps, with what the past adds. Its interval can only widen the past's. */
export function withOwnEstimates(
  byMethod: BoundedSeries,
  steps: readonly number[],
  estimates: ReadonlyMap<number, OwnEstimate>,
  bounds: Bounds,
): BoundedSeries {
  const [estimate, lower, upper] = [byMethod.estimate, byMethod.lower, byMethod.upper].map(
    (layer) => layer.slice(),
  );
  steps.forEach((step, at) => {
    const own = estimates.get(step);
    if (!own) return;
    const methodReach = Math.max(upper[at] - estimate[at], estimate[at] - lower[at]) || 0;
    const excess = Math.max(0, methodReach ** 2 - own.reach ** 2);
    const reach = Math.sqrt(own.share * own.reach ** 2 + own.fade * excess);
    const value = (estimate[at] = clamp(blendedEstimate(own, estimate[at]), bounds));
    lower[at] = clamp(value - reach, bounds);
    upper[at] = clamp(value + reach, bounds);
  });
  return { estimate, lower, upper };
}
