import { z } from 'zod';
import type { Site } from '../../src-shared/domain/geography.ts';
import type { Network } from '../network/network.ts';
import { distanceCorrelations, distanceShapeSchema } from './distance-correlation.ts';
import { roadCorrelation, roadShapeSchema } from './road-correlation.ts';

/** A field of unit variance that sites share, plus a nugget that each site has to itself. */
const covarianceSchema = z.object({
  distance: distanceShapeSchema,
  /** `share` of the field follows the roads, and the rest follows distance. */
  roads: roadShapeSchema.extend({ share: z.number().min(0).max(1) }).nullable(),
  nugget: z.number().positive(),
});
export type Covariance = z.infer<typeof covarianceSchema>;

export const fittedCovarianceSchema = z.object({
  /** For sites known by position alone, such as a map's cells. */
  byDistance: covarianceSchema,
  /** For sites with edges. Null where there are no roads or they did not help. */
  byRoad: covarianceSchema.nullable(),
});
export type FittedCovariance = z.infer<typeof fittedCovarianceSchema>;

/** from × to: the covariance of the shared field, without the nugget. */
export type Correlation = (from: readonly Site[], to: readonly Site[]) => Float64Array;

export function correlationOf({ roads, kernel }: Network, covariance: Covariance): Correlation {
  const byDistance: Correlation = (from, to) => distanceCorrelations(covariance.distance, from, to);
  if (!roads || !covariance.roads) return byDistance;
  const { share } = covariance.roads;
  const byRoad = roadCorrelation(roads, kernel, covariance.roads);
  return (from, to) => {
    const [mixed, near] = [byRoad(from, to), byDistance(from, to)];
    for (let at = 0; at < mixed.length; at++) mixed[at] += (1 - share) * (near[at] - mixed[at]);
    return mixed;
  };
}

/** site × site: the covariance of the sites' readings, which is positive definite. */
export function covarianceAmong(
  correlation: Correlation,
  nugget: number,
  sites: readonly Site[],
): Float64Array {
  const matrix = correlation(sites, sites);
  for (let site = 0; site < sites.length; site++) matrix[site * sites.length + site] = 1 + nugget;
  return matrix;
}
