/** A station that moves has a sensor for each of its sites. */

import type { Site } from '../../src-shared/domain/geography.ts';
import { isoTime } from '../../src-shared/presentation/words.ts';

/** "2024-03-11", or "2024-03-11 14:30". */
export const wallText = (wallMs: number): string =>
  isoTime(wallMs)
    .slice(0, 19)
    .replace('T', ' ')
    .replace(/( 00:00)?:00$/, '');

/** The id of any site of a station but its first. It is all that a project keeps of the move. */
export const laterSiteId = (station: string, fromMs: number): string =>
  `${station} (from ${wallText(fromMs)})`;

export function parseLaterSiteId(id: string): { station: string; fromMs: number } | undefined {
  const [, station, date, clock = '00:00'] =
    /^(.+) \(from (\d{4}-\d\d-\d\d)(?: (\d\d:\d\d(?::\d\d)?))?\)$/.exec(id) ?? [];
  const fromMs = Date.parse(`${date}T${clock}Z`);
  return Number.isNaN(fromMs) ? undefined : { station, fromMs };
}

export const isLaterSite = ({ id }: Pick<Site, 'id'>): boolean =>
  parseLaterSiteId(id) !== undefined;

/** Each station's sites, by its id. The first has that id. */
export function sitesByStation(sites: readonly Site[]): Map<string, Site[]> {
  const stations = new Map(sites.map((site) => [site.id, [site]]));
  for (const site of sites) {
    const own = stations.get(parseLaterSiteId(site.id)?.station ?? '');
    if (!own) continue;
    own.push(site);
    stations.delete(site.id);
  }
  return stations;
}

export const sitesOfMovedStations = (sites: readonly Site[]): Set<Site> =>
  new Set([...sitesByStation(sites).values()].filter((own) => own.length > 1).flat());
