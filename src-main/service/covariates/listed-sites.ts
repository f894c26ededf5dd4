/** The covariates that targets and candidates bring in columns of their own. */

import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { quoted } from '../../import/faults.ts';
import { headingsOf } from '../../network/covariate-columns.ts';
import { attributeOf } from '../../network/covariates.ts';
import type { Network } from '../../network/network.ts';
import { disagreement, isSameHeading } from './check.ts';
import { type CovariateSources, valuesAt, withValue } from './rasters.ts';

/** Puts each value under the stations' heading, and refuses a word where a number is needed. */
export function withListedCovariates<Place extends Site>(
  given: readonly Place[],
  { covariates = [] }: Network,
  file?: string,
): readonly Place[] {
  return covariates.reduce((sites, { name, isCategory }) => {
    const heading = headingsOf(sites).find((own) => isSameHeading(own, name)) ?? name;
    return sites.map((listed) => {
      const site = withValue(listed, name, attributeOf(listed, heading));
      const value = attributeOf(site, name);
      if (isCategory || typeof value !== 'string') return site;
      throw new InputError(
        `The ${name} of site ${quoted(site.id)} is ${quoted(value)}.`,
        'Give a plain number, or leave the cell empty.',
        file === undefined ? undefined : { file },
      );
    });
  }, given);
}

/** A few sites may truly differ from their pixels, so this only warns. */
export async function disagreements(
  { rasters, network }: CovariateSources & { network: Network },
  sites: readonly Site[],
): Promise<string[]> {
  const warnings: string[] = [];
  for (const [name, raster] of rasters) {
    const valued = sites.filter((site) => attributeOf(site, name) !== undefined);
    const fault = disagreement(name, network, valued, await valuesAt(raster, valued));
    if (fault)
      warnings.push(
        `At the listed sites, ${fault}. Their own values are used: check that they are in the raster's unit.`,
      );
  }
  return warnings;
}
