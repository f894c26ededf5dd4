/** A sensor that has differed from all its neighbours from the start: a hot spot, perhaps. */

import { COMPARED_NEIGHBOURS, comparisonAt } from './baseline.ts';
import type { Fault } from './evidence.ts';
import type { Relation } from './relation.ts';
import { medianOf } from './series.ts';

/** In scales of the sensors' offsets from their neighbours, and in spreads of its own departures. */
const [AMONG_SENSORS, OVER_TIME] = [5, 1];
const DEAD_LIVELINESS = 0.1;

/** For each sensor, its fault or null. */
export function alwaysDifferent(relations: readonly (Relation | null)[]): (Fault | null)[] {
  const comparisons = relations.map(
    (relation) => relation && comparisonAt(relation.own, relation.nearest, relation.baseline),
  );
  const usualSpread = medianOf(comparisons.map((each) => each?.spread ?? NaN));
  const offsets = comparisons.map((each) => Math.abs(each?.offset ?? NaN));
  const usual = Math.max(1.5 * medianOf(offsets), usualSpread / 2);
  return relations.map((relation, sensor) => {
    const comparison = comparisons[sensor];
    if (!relation || !comparison || relation.neighbours.length < 2) return null;
    const { own, nearest, baseline } = relation;
    const { offset, spread, liveliness } = comparison;
    if (!(Math.abs(offset) > Math.max(AMONG_SENSORS * usual, OVER_TIME * spread))) return null;
    const alike = nearest
      .slice(0, COMPARED_NEIGHBOURS)
      .filter(
        (series) => medianOf(baseline.map((step) => own[step] - series[step])) / offset < 0.5,
      );
    // One may be its twin.
    if (alike.length > (nearest.length < COMPARED_NEIGHBOURS ? 0 : 1)) return null;
    const kind = offset < 0 && liveliness < DEAD_LIVELINESS ? 'dead' : 'different';
    const level = medianOf(baseline.map((step) => own[step]));
    return { start: 0, end: own.length, kind, size: kind === 'dead' ? level : offset };
  });
}
