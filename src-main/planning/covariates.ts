/** Which covariates a plan can weigh, and what it says of them. */

import { assumptionText } from '../../src-shared/domain/covariates.ts';
import type { Site } from '../../src-shared/domain/geography.ts';
import type { Brief } from '../../src-shared/domain/plans.ts';
import { counted, percent } from '../../src-shared/presentation/words.ts';
import type { Covariance } from '../geostatistics/covariance.ts';
import { chosenIn, covariatesInWords } from '../geostatistics/covariates/describe.ts';
import { attributeOf } from '../network/covariates.ts';
import type { Network } from '../network/network.ts';
import { sum } from '../numerics/statistics.ts';
import type { Places } from './model/design-criterion.ts';

const lacking = (sites: readonly Site[], name: string): number =>
  sites.filter((site) => attributeOf(site, name) === undefined).length;

/**
 * Without the covariates that most candidates lack. Their effect would count as noise in every new
 * sensor, and the plan would crowd its sites together to average that out.
 */
export function forCandidates(network: Network, candidates: readonly Site[]): Network {
  const covariates = network.covariates?.filter(
    ({ name }) => lacking(candidates, name) <= candidates.length / 2,
  );
  return covariates ? { ...network, covariates } : network;
}

export function covariateNotes(
  covariance: Covariance,
  candidates: readonly Site[],
  places: Places,
  { covariates = [] }: Brief,
): string[] {
  const weighed = chosenIn(covariance).map(({ name }) => name);
  const assumed = assumptionText(covariates);
  const shortfalls = covariates.map(({ name, raster }) => {
    const count = lacking(candidates, name);
    const ofCandidates = `There is no ${name} for ${count.toLocaleString('en-US')} of ${counted(candidates.length, 'candidate')}`;
    const remedy = raster
      ? 'Its raster has no value there.'
      : 'Give a raster, one value to assume, or sites with that column.';
    if (!weighed.includes(name)) return `${ofCandidates}, so the plan does without it. ${remedy}`;
    const share = sum(
      places.weights.filter((_, at) => attributeOf(places.sites[at], name) === undefined),
    );
    if (count > 0) return `${ofCandidates}, which makes those less likely to be chosen. ${remedy}`;
    return share < 0.005
      ? ''
      : `There is no ${name} for ${percent(share)} of the places that matter, whose errors stay large for that. ${remedy}`;
  });
  return [
    covariatesInWords(covariance)
      .trim()
      .replace(/^It uses/, 'The plan weighs'),
    assumed && `Places without a value of their own are ${assumed}.`,
    ...shortfalls,
  ].filter(Boolean);
}
