/** Why a fault may yet be no reason to leave readings out. */

import { z } from 'zod';
import type { StepRange } from '../network/steps.ts';
import { indices, mean } from '../numerics/statistics.ts';
import { comparisonAt } from './baseline.ts';
import type { Fault } from './evidence.ts';
import { isAtLimit } from './flat.ts';
import { residualsIn, type Relation } from './relation.ts';
import { extremesOf, knownSteps, medianOf, sampledSteps } from './series.ts';
import type { Thresholds } from './thresholds.ts';

export const excuseSchema = z.enum([
  'from the start',
  'repair',
  'local event',
  'near enough',
  'habit',
  'shared',
]);
export type Excuse = z.infer<typeof excuseSchema>;

/** With fewer readings before it, a fault has no past to break with. */
const SHORTEST_PAST = 6;
/** In scales. Readings that are no further off still give the sensor's own level. */
const NEAR_ENOUGH = { still: 4, shifted: 1.5 };
/** In scales. No place reads so far off at first, and then like its neighbours. */
const GROSS = 30;
/** In steps, and as a share of the series. */
const [LONGEST_SPELL, LONGEST_BUILD_UP] = [48, 0.1];
const SETTLED_SHARE = 0.4;
const [MOST_COMPARED, LEAST_RECURRING_SHARE] = [8, 0.6];

/** Whether it keeps within what two of its neighbours have read at some time. */
function isWithinReach({ own, nearest }: Relation, { start, end }: StepRange): boolean {
  const { least, most } = extremesOf(own.subarray(start, end));
  const theirs = nearest.map((series) => extremesOf(series));
  return (
    theirs.filter((each) => each.least <= least).length > 1 &&
    theirs.filter((each) => each.most >= most).length > 1
  );
}

/** Whether it ends nearer to its neighbours than it began. A drift must have lost most of a clear offset. */
function isRepair({ own, nearest, parts }: Relation, { kind, start, end }: Fault): boolean {
  const late = { start: end - Math.ceil((end - start) / 4), end };
  const [last, first] = [sampledSteps(own, late), parts[0].steps].map((steps) =>
    comparisonAt(own, nearest, steps),
  );
  const [now, before] = [Math.abs(last.offset), Math.abs(first.offset)];
  if (kind === 'jump') return !(now > before);
  return kind === 'drift' && now < SETTLED_SHARE * before && before > first.disagreement;
}

/** Whether it has come at the same time of most days, or of most weeks, from the first on. */
function isHabit(relation: Relation, fault: Fault, { daySteps }: Thresholds): boolean {
  const size = medianOf(residualsIn(relation, fault));
  return [daySteps, 7 * daySteps].some((cycle) => {
    const length = fault.end - fault.start;
    if (!Number.isInteger(cycle) || cycle < 2 || length >= cycle) return false;
    const shares = indices(MOST_COMPARED)
      .map((turn) => (fault.start % cycle) + turn * cycle)
      .filter((start) => start !== fault.start && start + length <= relation.own.length)
      .map((start) => medianOf(residualsIn(relation, { start, end: start + length })) / size)
      .filter(Number.isFinite);
    return (
      shares.length > 1 && mean(shares.map((share) => Number(share > 0.5))) >= LEAST_RECURRING_SHARE
    );
  });
}

/** The median size of its residuals, in scales. */
const departureOf = (relation: Relation, fault: Fault): number =>
  medianOf(residualsIn(relation, fault).map(Math.abs)) / relation.scale;

/**
 * Any network has mild spells, as when a front stalls at its edge. Some have stronger ones of up to
 * a day, and smog that builds up and then clears.
 */
function mayBeEvent(relation: Relation, fault: Fault, thresholds: Thresholds): boolean {
  const [{ own }, { kind, start, end }] = [relation, fault];
  if (thresholds.hasEvents && end - start <= Math.ceil(thresholds.daySteps)) return true;
  if (kind === 'unit' || !own.subarray(end).some(Number.isFinite)) return false;
  if (thresholds.hasEvents && kind === 'drift') return end - start <= LONGEST_BUILD_UP * own.length;
  return end - start <= LONGEST_SPELL && departureOf(relation, fault) < thresholds.brief;
}

export function excuseFor(relation: Relation, fault: Fault, thresholds: Thresholds): Excuse | null {
  const [{ own, scale }, { kind, start, end, size }] = [relation, fault];
  const readingsIn = (from: number, to: number): number => knownSteps(own, from, to).length;
  if (kind === 'clock') {
    if (readingsIn(0, start) < SHORTEST_PAST + 3 * Math.abs(size)) return 'from the start';
    return departureOf(relation, fault) < NEAR_ENOUGH.shifted ? 'near enough' : null;
  }
  if (kind === 'dead' && readingsIn(0, start) + readingsIn(end, own.length) < SHORTEST_PAST)
    return 'from the start';
  if (kind === 'dead' || kind === 'stuck') {
    const { least, most } = extremesOf(own.subarray(start, end));
    if (least === most && !isAtLimit(least, relation.nearest)) return null;
    if (least < most && departureOf(relation, fault) < NEAR_ENOUGH.still) return 'near enough';
  }
  if (isWithinReach(relation, fault) && mayBeEvent(relation, fault, thresholds))
    return 'local event';
  if (isHabit(relation, fault, thresholds)) return 'habit';
  if (kind === 'jump' && readingsIn(0, start) < SHORTEST_PAST)
    return Math.abs(size) < GROSS * scale ? 'from the start' : null;
  return isRepair(relation, fault) ? 'repair' : null;
}
