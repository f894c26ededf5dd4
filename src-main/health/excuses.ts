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
/** In scales. Readings that barely move, but are no further off, still give the sensor's own level. */
const NEAR_ENOUGH = 4;
/** In scales. No place reads so far off at first, and then like its neighbours. */
const GROSS = 30;
const LONGEST_SPELL = 48;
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

/** Any network has mild spells, as when a front stalls at its edge. Some have stronger ones of up to a day. */
function mayBeEvent(relation: Relation, fault: Fault, thresholds: Thresholds): boolean {
  const [{ own, scale }, steps] = [relation, fault.end - fault.start];
  if (thresholds.hasEvents && steps <= Math.ceil(thresholds.daySteps)) return true;
  if (fault.kind === 'unit' || steps > LONGEST_SPELL || fault.end === own.length) return false;
  return medianOf(residualsIn(relation, fault).map(Math.abs)) < thresholds.brief * scale;
}

export function excuseFor(relation: Relation, fault: Fault, thresholds: Thresholds): Excuse | null {
  const [{ own, scale }, { kind, start, end, size }] = [relation, fault];
  const readingsIn = (from: number, to: number): number => knownSteps(own, from, to).length;
  if (kind === 'clock')
    return readingsIn(0, start) < SHORTEST_PAST + 3 * Math.abs(size) ? 'from the start' : null;
  if (kind === 'dead' && readingsIn(0, start) + readingsIn(end, own.length) < SHORTEST_PAST)
    return 'from the start';
  if (kind === 'dead' || kind === 'stuck') {
    const { least, most } = extremesOf(own.subarray(start, end));
    if (least === most && !isAtLimit(least, relation.nearest)) return null;
    const departure = medianOf(residualsIn(relation, fault).map(Math.abs));
    if (least < most && departure < NEAR_ENOUGH * scale) return 'near enough';
  }
  if (mayBeEvent(relation, fault, thresholds) && isWithinReach(relation, fault))
    return 'local event';
  if (isHabit(relation, fault, thresholds)) return 'habit';
  if (kind === 'jump' && readingsIn(0, start) < SHORTEST_PAST)
    return Math.abs(size) < GROSS * scale ? 'from the start' : null;
  return isRepair(relation, fault) ? 'repair' : null;
}
