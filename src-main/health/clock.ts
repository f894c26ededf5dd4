/** A sensor whose readings fit its neighbours' far better some whole hours earlier or later. */

import type { TimeAxis } from '../network/network.ts';
import { chunksOf } from '../network/steps.ts';
import { indices } from '../numerics/statistics.ts';
import { stretchesOf, type Fault } from './evidence.ts';
import type { Residuals } from './residuals.ts';

const MOST_HOURS = 12;
const [MOST_PARTS, FEWEST_STEPS, SAMPLED_STEPS] = [12, 72, 96];
/** Shifting must leave no more than this share of the squared residuals. */
const MOST_LEFT = 0.3;
const [LEAST_EVIDENCE, SHORTEST_IN_HOURS] = [24, 48];

/** In steps. A clock is out by whole hours, or by one step where those are longer. */
export function shiftsOn({ stepSeconds }: TimeAxis): number[] {
  const sizes = indices(MOST_HOURS).map((at) =>
    Math.max(1, Math.round(((at + 1) * 3600) / stepSeconds)),
  );
  return [...new Set(sizes)].flatMap((size) => [size, -size]);
}

/** The variance of the residuals, were the readings stamped so many steps late. */
function misfit({ own, expected }: Residuals, steps: readonly number[], shift: number): number {
  let [count, total, squares] = [0, 0, 0];
  for (const step of steps) {
    if (step < shift || step - shift >= own.length) continue;
    const residual = own[step] - expected[step - shift];
    if (Number.isNaN(residual)) continue;
    count++;
    total += residual;
    squares += residual ** 2;
  }
  return 2 * count > steps.length ? squares / count - (total / count) ** 2 : NaN;
}

function bestShift(residuals: Residuals, steps: number[], shifts: readonly number[]): number {
  let [best, least] = [0, MOST_LEFT * misfit(residuals, steps, 0)];
  for (const shift of shifts) {
    const left = misfit(residuals, steps, shift);
    if (left < least) [best, least] = [shift, left];
  }
  return best;
}

/** By the golden ratio, so as not to fall in step with the day. */
const sampleOf = (start: number, end: number): number[] =>
  indices(SAMPLED_STEPS).map((at) => start + Math.floor(((at * 0.618034) % 1) * (end - start)));

export function clockFaults(residuals: Residuals, shifts: readonly number[]): Fault[] {
  const { own, expected } = residuals;
  const length = Math.max(FEWEST_STEPS, 3 * shifts[0], Math.ceil(own.length / MOST_PARTS));
  const seen = chunksOf([{ start: 0, end: own.length }], length).map(({ start, end }) =>
    bestShift(residuals, sampleOf(start, end), shifts),
  );
  return [...new Set(seen)].flatMap((shift) => {
    if (shift === 0) return [];
    const evidence = own.map((value, step) =>
      Math.sign(Math.abs(value - expected[step]) - Math.abs(value - expected[step - shift])),
    );
    return stretchesOf(evidence, LEAST_EVIDENCE)
      .filter(
        ({ start, end }) => end - start >= SHORTEST_IN_HOURS * Math.min(shifts[0], Math.abs(shift)),
      )
      .filter(({ start, end }) => bestShift(residuals, sampleOf(start, end), shifts) === shift)
      .map(({ start, end }) => ({ start, end, kind: 'clock' as const, size: shift }));
  });
}
