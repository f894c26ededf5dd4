/** Why a fault may yet be no reason to leave readings out. */

import { z } from 'zod';
import type { StepRange } from '../network/steps.ts';
import { comparisonAt } from './baseline.ts';
import type { Fault } from './evidence.ts';
import { residualsIn, type Relation } from './relation.ts';
import { extremesOf, knownSteps, medianOf, sampledSteps } from './series.ts';
import type { Thresholds } from './thresholds.ts';

export const excuseSchema = z.enum(['from the start', 'repair', 'local event', 'near enough']);
export type Excuse = z.infer<typeof excuseSchema>;

/** With fewer readings before it, a fault has no past to break with. */
const SHORTEST_PAST = 6;
/** In scales. Readings that barely move, but are no further off, still give the sensor's own level. */
const NEAR_ENOUGH = 4;

/** Whether it keeps within what two of its neighbours have read at some time. */
function isWithinReach({ own, nearest }: Relation, { start, end }: StepRange): boolean {
  const { least, most } = extremesOf(own.subarray(start, end));
  const theirs = nearest.map((series) => extremesOf(series));
  return (
    theirs.filter((each) => each.least <= least).length > 1 &&
    theirs.filter((each) => each.most >= most).length > 1
  );
}

function isTowardsNeighbours({ own, nearest, parts }: Relation, range: StepRange): boolean {
  const [now, first] = [sampledSteps(own, range), parts[0].steps].map((steps) =>
    Math.abs(comparisonAt(own, nearest, steps).offset),
  );
  return !(now > first);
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
    if (least === most) return null;
    const departure = medianOf(residualsIn(relation, fault).map(Math.abs));
    if (departure < NEAR_ENOUGH * scale) return 'near enough';
  }
  if (end - start <= thresholds.eventSteps && isWithinReach(relation, fault)) return 'local event';
  if (kind !== 'jump') return null;
  if (readingsIn(0, start) < SHORTEST_PAST) return 'from the start';
  return isTowardsNeighbours(relation, fault) ? 'repair' : null;
}
