/** The faults of one sensor, before any neighbour has had its say. */

import { lengthOf, type StepRange } from '../network/steps.ts';
import { clockFaults } from './clock.ts';
import { departuresIn } from './departures.ts';
import type { Fault } from './evidence.ts';
import { flatStretches, restingValue } from './flat.ts';
import { faultOver } from './kinds.ts';
import type { Residuals } from './residuals.ts';
import type { Thresholds } from './thresholds.ts';

/** Two stretches are one fault if the readings between them are no more than this share of the shorter. */
const MOST_BETWEEN = 0.25;

interface Joined {
  readonly start: number;
  end: number;
  readonly parts: StepRange[];
}

function joined(ranges: readonly StepRange[], own: Float32Array): Joined[] {
  const groups: Joined[] = [];
  for (const range of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = groups.at(-1);
    const shorter = last ? Math.min(lengthOf([last]), lengthOf([range])) : 0;
    let [step, between] = [last?.end ?? range.start, 0];
    for (; step < range.start && between <= MOST_BETWEEN * shorter; step++)
      if (!Number.isNaN(own[step])) between++;
    if (last && between <= MOST_BETWEEN * shorter) {
      last.end = Math.max(last.end, range.end);
      last.parts.push(range);
    } else groups.push({ ...range, parts: [range] });
  }
  return groups;
}

/** They may overlap. */
export function faultsOf(
  residuals: Residuals,
  thresholds: Thresholds,
  shifts: readonly number[],
): Fault[] {
  const { own, scores, neighbours, scale } = residuals;
  const flat = new Set<StepRange>(
    flatStretches(residuals).filter(({ evidence }) => evidence > thresholds.flat),
  );
  // Of two sensors that differ, nothing says which is wrong.
  const isOutvoted = neighbours.length > 1 && scale > 0;
  // A shower that travels looks like a late clock.
  const clocks =
    isOutvoted && restingValue(residuals) === null ? clockFaults(residuals, shifts) : [];
  for (const { start, end } of [...flat, ...clocks]) scores.fill(NaN, start, end);
  const { plain = [], faint = [] } = isOutvoted ? departuresIn(residuals, thresholds) : {};
  const faultsOver = (ranges: readonly StepRange[]): Fault[] =>
    joined(ranges, own).map(({ start, end, parts }) => {
      const isFlat = 2 * lengthOf(parts.filter((part) => flat.has(part))) > end - start;
      return faultOver(residuals, { start, end }, isFlat);
    });
  const drifts = faultsOver(faint).filter(({ kind }) => kind === 'drift');
  return [...clocks, ...faultsOver([...flat, ...plain]), ...drifts];
}
