import { z } from 'zod';
import { logarithmic } from '../../src-main/geostatistics/terms/term.ts';

const heightOf = (site) => site.attributes?.height ?? 0;

/** A slope on height that is free at each step. Unlike the product's terms, its variance varies. */
export const height = {
  schema: z.object({ kind: z.literal('height'), variance: z.number() }),
  familyOn: ({ sensors }) =>
    sensors.some(heightOf)
      ? {
          parameters: [logarithmic(1, 1e-3, 1e3)],
          termAt: ([variance]) => ({ kind: 'height', variance: Math.exp(variance) }),
        }
      : null,
  functionOn: (_, { variance }) => ({
    between: (from, to) =>
      Float64Array.from(from.flatMap((a) => to.map((b) => variance * heightOf(a) * heightOf(b)))),
    variancesAt: (sites) => Float64Array.from(sites, (site) => variance * heightOf(site) ** 2),
  }),
};
