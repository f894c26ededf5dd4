import type { Site } from '../../../src-shared/domain/geography.ts';
import type { Brief } from '../../../src-shared/domain/plans.ts';
import { idMatcher } from '../../network/ids.ts';
import { edgesOf } from '../../network/roads/on-roads.ts';
import { isSameSite } from '../../planning/layout/candidates.ts';
import { withListedCapacities } from '../capacities.ts';
import { withListedCovariates } from '../covariates/listed-sites.ts';
import type { LoadedData } from '../load-data.ts';

/**
 * Joins a brief's sites to the dataset's stations. One that names a station gets that station's
 * position and capacity where it has none, and any leading zeros that a spreadsheet dropped.
 */
export function matchedToData(brief: Brief, data: LoadedData): Brief {
  const { network } = data;
  const stations = new Map([...network.sensors, ...network.places].map((site) => [site.id, site]));
  const match = idMatcher(stations.keys());

  function joined(site: Site): Site {
    const station = stations.get(match(site.id) ?? site.id);
    // On edges an id is enough. Elsewhere, two lists may well both count from 1.
    const isStation =
      station && (edgesOf(network) || isSameSite(station, { ...site, id: station.id }));
    if (!isStation) return site;
    const attributes = station.attributes &&
      site.attributes &&
      data.covariates.length > 0 && { attributes: { ...station.attributes, ...site.attributes } };
    return {
      ...station,
      ...site,
      ...attributes,
      id: station.id,
      position: site.position ?? station.position,
    };
  }

  const listOf = (sites: readonly Site[] | null): Site[] | null =>
    sites && withListedCapacities(withListedCovariates(sites, network), data).map(joined);
  const candidates = listOf(brief.candidates);
  const isListed = new Set(candidates?.map(({ id }) => id));
  const idOf = (id: string): string => (isListed.has(id) ? id : (match(id) ?? id));
  return {
    ...brief,
    candidates,
    weights: listOf(brief.weights),
    pins: brief.pins.map((pin) => ({ ...pin, id: idOf(pin.id) })),
    ruleOut: brief.ruleOut.map(idOf),
  };
}
