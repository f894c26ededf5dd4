import type { Site, Target } from '../../src-shared/domain/geography.ts';
import { listed } from '../../src-shared/presentation/words.ts';
import { namesMeant } from '../import/cells/headings.ts';
import { withCapacityFrom } from '../import/places/capacity.ts';
import { headingsOf } from '../network/covariate-columns.ts';
import type { SourceData } from './load-data.ts';

/** Targets and candidates have their capacities under the heading that the stations had. */
export function withListedCapacities(sites: readonly Target[], { dataset }: SourceData): Target[] {
  const wanted = dataset.settings?.capacity;
  const meant = wanted === undefined ? [] : namesMeant(wanted, headingsOf(sites));
  return sites.map((site) => (meant.length === 1 ? withCapacityFrom(site, meant[0]) : site));
}

/** Names the sites for which the sensors' median capacity stands in, and the columns that they have. */
export function capacityWarnings(sites: readonly Site[], { dataset }: SourceData): string[] {
  const lacking = sites.filter(({ capacity }) => !capacity);
  if (lacking.length === 0 || !dataset.network.sensors.some(({ capacity }) => capacity)) return [];
  const wanted = dataset.settings?.capacity ?? 'capacity';
  const unused = headingsOf(lacking).map((heading) => `"${heading}"`);
  return [
    `The sensors' median capacity stands in for that of ${listed(lacking.map(({ id }) => id))}. Give each a number above 0 under "${wanted}".` +
      (unused.length > 0 ? ` Not used: ${listed(unused)}.` : ''),
  ];
}
