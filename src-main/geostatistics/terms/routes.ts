import { z } from 'zod';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { linesOf } from '../../network/roads/on-roads.ts';
import {
  downstreamKm,
  type RoutePoint,
  routePointsAt,
  routesOf,
} from '../../network/roads/routes.ts';
import { usualSpacingKm } from '../../network/sphere.ts';
import { logarithmic, sameVariance, type TermKind } from './term.ts';

const schema = z.object({
  kind: z.literal('routes'),
  variance: z.number().min(0),
  rangeKm: z.number().positive(),
});

/** Where one of a list of sites lies, and that point's share in its reading. */
interface SitePoint extends RoutePoint {
  readonly site: number;
  readonly share: number;
}

/**
 * `exp(−d / range)` between sites that traffic passes if it goes straight on, and 0 between others.
 * It tells a street from its side streets, and one direction from the other. A site on both
 * directions is the mean of the two.
 */
export const routes: TermKind<z.infer<typeof schema>> = {
  schema,

  familyOn(network) {
    if (!linesOf(network)) return null;
    const usualKm = usualSpacingKm(network.sensors);
    return {
      parameters: [logarithmic(2, 0.01, 300), logarithmic(6, 0.5, 300)],
      termAt(point) {
        const [variance, spacings] = point.map(Math.exp);
        return { kind: 'routes', variance, rangeKm: usualKm * spacings };
      },
    };
  },

  functionOn(network, term) {
    const roads = linesOf(network);
    if (!roads) return { variancesAt: sameVariance(term) };
    const { ringsKm } = routesOf(roads.lines);
    const pointsOf = (sites: readonly Site[]): SitePoint[] =>
      sites.flatMap(({ road }, site) => {
        const points = road ? routePointsAt(roads.lines, road) : [];
        return points.map(({ route, km }) => ({ route, km, site, share: 1 / points.length }));
      });
    function covarianceOf(a: SitePoint, b: SitePoint): number {
      const km = Math.abs(downstreamKm(a.km, b.km, ringsKm[a.route]));
      return term.variance * a.share * b.share * Math.exp(-km / term.rangeKm);
    }
    return {
      between(from, to) {
        const covariances = new Float64Array(from.length * to.length);
        const byRoute = Map.groupBy(pointsOf(to), ({ route }) => route);
        for (const own of pointsOf(from)) {
          for (const other of byRoute.get(own.route) ?? [])
            covariances[own.site * to.length + other.site] += covarianceOf(own, other);
        }
        return covariances;
      },
      variancesAt: (sites) =>
        Float64Array.from(sites, (site) => {
          if (site.road?.way !== 0) return term.variance;
          const [along, against] = pointsOf([site]);
          const shared = along.route === against.route ? covarianceOf(along, against) : 0;
          return term.variance / 2 + 2 * shared;
        }),
    };
  },
};
