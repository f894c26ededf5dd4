/** How a covariate becomes features: a standardised number, or an indicator for each category. */

import { z } from 'zod';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { attributeOf, levelKey, levelsOf } from '../../network/covariates.ts';
import type { Network } from '../../network/network.ts';
import { deviation, mean, skewness } from '../../numerics/statistics.ts';

const numberSchema = z.object({
  name: z.string(),
  /** Whether its square root is taken first. */
  isRooted: z.boolean(),
  centre: z.number(),
  /** 0 where the sensors do not differ. */
  spread: z.number().min(0),
  /** The range among the sensors, in its own unit. */
  least: z.number(),
  most: z.number(),
});
export type NumberEncoding = z.infer<typeof numberSchema>;

export const encodingSchema = z.union([
  numberSchema,
  z.object({ name: z.string(), levels: z.array(z.string()) }),
]);
export type Encoding = z.infer<typeof encodingSchema>;

/** Past this, a few sites would decide the slope. */
const MOST_SKEWNESS = 2;

function numberEncoding(name: string, values: readonly number[]): NumberEncoding {
  const [least, most] = [Math.min(...values), Math.max(...values)];

  const isRooted = least >= 0 && skewness(values) > MOST_SKEWNESS;
  const scaled = isRooted ? values.map(Math.sqrt) : values;
  const spread = least < most ? deviation(scaled) : 0;
  return { name, isRooted, centre: mean(scaled), spread, least, most };
}

/** Of the network's covariates that some sensor has. */
export function encodingsOf({ sensors, covariates = [] }: Network): Encoding[] {
  return covariates.flatMap(({ name, isCategory }): Encoding[] => {
    const values = sensors.flatMap((sensor) => attributeOf(sensor, name) ?? []);
    if (values.length === 0) return [];
    if (isCategory) return [{ name, levels: levelsOf(sensors, name) }];
    return [
      numberEncoding(
        name,
        values.filter((value) => typeof value === 'number'),
      ),
    ];
  });
}

export const widthOf = (encoding: Encoding): number =>
  'levels' in encoding ? encoding.levels.length : 1;

/** Whether the sensors differ in it, so that it can have an effect. */
export const varies = (encoding: Encoding): boolean =>
  'levels' in encoding ? encoding.levels.length > 1 : encoding.spread > 0;

export function standardised({ isRooted, centre, spread }: NumberEncoding, value: number): number {
  return ((isRooted ? Math.sqrt(Math.max(0, value)) : value) - centre) / spread;
}

/** A site's features. Null where it lacks the value; all 0 for a category that no sensor has. */
export function encoderOf(encoding: Encoding): (site: Site) => number[] | null {
  const keys = 'levels' in encoding ? encoding.levels.map(levelKey) : [];
  return (site) => {
    const value = attributeOf(site, encoding.name);
    if (value === undefined) return null;
    if (!('levels' in encoding))
      return typeof value === 'number' ? [standardised(encoding, value)] : null;
    const own = levelKey(value);
    return keys.map((key) => Number(key === own));
  };
}
