import { z } from 'zod';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { attributeOf, levelKey } from '../../network/covariates.ts';
import { sum } from '../../numerics/statistics.ts';
import { type Encoding, encodingSchema, standardised } from '../covariates/encoding.ts';
import type { Term, TermKind } from './term.ts';

const schema = z.object({
  kind: z.literal('unseen'),
  variance: z.number().min(0),
  /** Every covariate that was chosen, whether or not it has an effect among the sensors. */
  encodings: z.array(encodingSchema).min(1),
});
export type UnseenTerm = z.infer<typeof schema>;

export const isUnseen = (term: Term): term is UnseenTerm => term.kind === 'unseen';

/** So many deviations beyond the sensors' range, a site has half the term's deviation. */
const HALFWAY = 2;

/** Where a site lies outside what the sensors cover, and how far: from 0 to 1. */
export function departureOf(
  encoding: Encoding,
): (site: Site) => { side: string; size: number } | null {
  const keys = new Set('levels' in encoding ? encoding.levels.map(levelKey) : []);
  return (site) => {
    const value = attributeOf(site, encoding.name);
    if (value === undefined) return null;
    if ('levels' in encoding)
      return keys.has(levelKey(value)) ? null : { side: levelKey(value), size: 1 };
    if (typeof value !== 'number' || (value >= encoding.least && value <= encoding.most))
      return null;
    const [side, end] =
      value > encoding.most ? ['above', encoding.most] : ['below', encoding.least];
    const beyond = Math.abs(standardised(encoding, value) - standardised(encoding, end));
    return { side, size: encoding.spread > 0 ? beyond / (HALFWAY + beyond) : 1 };
  };
}

/**
 * An unknown effect that is shared by the sites of a category that no sensor has, or by those beyond
 * one end of the sensors' range. It is 0 at every sensor, so no reading can fit it and it moves no
 * estimate. It widens intervals, and draws plans to hilltops and kerbsides that have no sensor.
 */
export const unseen: TermKind<UnseenTerm> = {
  schema,
  familyOn: () => null,
  functionOn(_, { variance, encodings }) {
    const departures = encodings.map(departureOf);
    const variancesAt = (sites: readonly Site[]): Float64Array =>
      Float64Array.from(
        sites,
        (site) => variance * sum(departures.map((of) => (of(site)?.size ?? 0) ** 2)),
      );
    return {
      isGlobal: true,
      between(from, to) {
        const covariances = new Float64Array(from.length * to.length);
        for (const departure of departures) {
          const columns = to.flatMap((site, column) => {
            const own = departure(site);
            return own ? { ...own, column } : [];
          });
          if (columns.length === 0) continue;
          from.map(departure).forEach((own, row) => {
            for (const { side, size, column } of own ? columns : [])
              if (side === own?.side)
                covariances[row * to.length + column] += variance * size * own.size;
          });
        }
        return covariances;
      },
      variancesAt,
      unknownsAt: variancesAt,
    };
  },
};
