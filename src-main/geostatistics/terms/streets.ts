import { z } from 'zod';
import type { RoadSpot, Site } from '../../../src-shared/domain/geography.ts';
import type { RoadLine } from '../../network/roads/lines.ts';
import { linesOf } from '../../network/roads/on-roads.ts';
import { pointsOf, usualSpacingKm } from '../../network/sphere.ts';
import { oncePer } from '../../system/once-per.ts';
import { StreetField } from '../street-field.ts';
import { sameVariance, type TermFamily, type TermKind } from './term.ts';

const schema = z.object({
  kind: z.literal('streets'),
  variance: z.number().min(0),
  rangeKm: z.number().positive(),
});

/** The first range that is tried, in the sensors' spacings, and the factor from one to the next. */
const [USUAL_SPACINGS, RANGE_FACTOR] = [6, 2.5];

/** Each hidden fold asks again, so the last is kept. */
const latest = oncePer<readonly RoadLine[], { rangeKm?: number; field?: StreetField }>(() => ({}));

function fieldOn(lines: readonly RoadLine[], rangeKm: number): StreetField {
  const kept = latest(lines);
  if (kept.rangeKm !== rangeKm) Object.assign(kept, { rangeKm, field: undefined });
  return (kept.field ??= new StreetField(lines, rangeKm));
}

const spotsOf = (sites: readonly Site[]): (RoadSpot | undefined)[] => sites.map(({ road }) => road);

/**
 * `exp(−d / range)` along one long road, and shared out among the arms at a junction, whichever way
 * traffic runs. A site off the roads shares nothing.
 */
export const streets: TermKind<z.infer<typeof schema>> = {
  schema,

  familyOn(network) {
    if (!linesOf(network)) return null;
    const usualKm = USUAL_SPACINGS * usualSpacingKm(network.sensors);
    // Each range costs a factorisation of the whole network.
    function stepped(steps: number): TermFamily {
      // The variance grows with the range, so that near sites differ alike at each.
      const variance = RANGE_FACTOR ** steps;
      const term = { kind: 'streets', variance, rangeKm: usualKm * variance };
      return { parameters: [], termAt: () => term, stepped };
    }
    return stepped(0);
  },

  functionOn(network, term) {
    const [roads, variancesAt] = [linesOf(network), sameVariance(term)];
    if (!roads) return { variancesAt };
    return {
      between: (from, to) =>
        fieldOn(roads.lines, term.rangeKm).between(spotsOf(from), spotsOf(to), term.variance),
      variancesAt,
      // No road is shorter than the straight line, so the nearest by road are among the nearest.
      pointsOf,
      followsRoads: true,
    };
  },
};
