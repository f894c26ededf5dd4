import { z } from 'zod';
import { TERM_KINDS } from './terms/kinds.ts';
import type { Term } from './terms/term.ts';

/** The sum of its terms. Kriging's estimates depend only on their proportions. */
export type Covariance = readonly Term[];

export interface FittedCovariance {
  /** For sites known by position alone, such as a map's cells. */
  readonly byDistance: Covariance;
  /** For sites on the roads. Null where there are no roads or they did not help. */
  readonly byRoad: Covariance | null;
}

/** Format 1 stored a field of unit variance, of which the roads had a share, and a nugget. */
const formatOneSchema = z
  .object({
    distance: z.looseObject({}),
    roads: z.looseObject({ share: z.number() }).nullable(),
    nugget: z.number(),
  })
  .transform(({ distance, roads, nugget }): unknown => [
    ...(roads ? [{ ...roads, kind: 'roads', variance: roads.share }] : []),
    { ...distance, kind: 'distance', variance: 1 - (roads?.share ?? 0) },
    { kind: 'nugget', variance: nugget },
  ]);

const termSchema = z.lazy(() => z.union(Object.values(TERM_KINDS).map(({ schema }) => schema)));
const termsSchema = z.array(termSchema).min(1);
const covarianceSchema = z.union([termsSchema, formatOneSchema.pipe(termsSchema)]);

export const fittedCovarianceSchema: z.ZodType<FittedCovariance> = z.object({
  byDistance: covarianceSchema,
  byRoad: covarianceSchema.nullable(),
});
