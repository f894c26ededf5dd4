/** Turns a station's itinerary into sensors and places. */
import type { Site } from '../../../src-shared/domain/geography.ts';
import { laterSiteId } from '../../network/moved-stations.ts';
import type { Standpoint, Visit } from './itinerary.ts';
import { lastBegun } from './stays.ts';
import type { StoredReading } from './stored-stays.ts';

/** A visit with the readings that fall in it. */
export interface CountedVisit extends Visit {
  /** Of the new files. */
  readings: number;
  /** When its first reading was, new or stored. Infinity where it has none. */
  firstMs: number;
}

export interface StationSites {
  /** Those with readings, new or stored; without any, the one at which it stands. */
  readonly sites: readonly Site[];
  /** Where it goes after its last reading. As places, they route readings that are added later. */
  readonly coming: readonly Site[];
  /** The visits at `sites`, in order. */
  readonly held: readonly CountedVisit[];
  /** The cells of stored readings that belong to another of its sites, and the id of that. */
  readonly relocated: readonly [cell: number, id: string][];
}

function countStored(
  visits: readonly CountedVisit[],
  readings: readonly StoredReading[],
): [number, Standpoint][] {
  return readings.flatMap(({ site, cell, wallMs, endMs, isShared }): [number, Standpoint][] => {
    // A step's readings may all be from after a move within it.
    const during = visits.slice(
      lastBegun(visits, wallMs),
      lastBegun(visits, Math.max(wallMs, endMs - 1)) + 1,
    );
    const visit = during.find(({ standpoint }) => standpoint?.id === site.id) ?? during[0];
    const { standpoint, basis } = visit;
    const isElsewhere = standpoint?.id !== site.id;
    if (!standpoint || (isElsewhere && (basis !== 'told' || isShared))) return [];
    visit.firstMs = Math.min(visit.firstMs, wallMs);
    return isElsewhere ? [[cell, standpoint]] : [];
  });
}

/** `takenIds` gains the ids that are given. `endMs` is when the readings of all stations end. */
export function sitesOfStation(
  station: string,
  visits: readonly CountedVisit[],
  {
    stored,
    endMs,
    takenIds,
  }: { stored: readonly StoredReading[]; endMs: number; takenIds: Set<string> },
): StationSites {
  const relocated = countStored(visits, stored);
  const placed = visits.filter(({ standpoint }) => standpoint);
  const held = placed.filter(({ firstMs }) => firstMs < Infinity);
  if (held.length === 0) held.push(placed[Math.max(0, lastBegun(placed, endMs))]);
  for (const { standpoint, told } of held) if (standpoint && told) standpoint.site = told;

  function freeId(fromMs: number): string {
    const id = laterSiteId(station, fromMs);
    if (takenIds.has(id)) return freeId(fromMs + 1000);
    takenIds.add(id);
    return id;
  }
  let isNamed = stored.length > 0 || placed.some(({ standpoint }) => standpoint?.id === station);
  for (const { standpoint, fromMs, firstMs } of held) {
    if (standpoint)
      standpoint.id ??= isNamed ? freeId(fromMs > -Infinity ? fromMs : firstMs) : station;
    isNamed = true;
  }
  const standpoints = new Set(placed.flatMap(({ standpoint }) => standpoint ?? []));
  const coming = placed
    .slice(placed.indexOf(held[held.length - 1]))
    .flatMap(({ standpoint, fromMs }, at, all) =>
      at > 0 && standpoint && standpoint !== all[at - 1].standpoint
        ? { ...standpoint.site, id: freeId(fromMs) }
        : [],
    );
  return {
    sites: [...standpoints].flatMap(({ site, id }) => (id === undefined ? [] : { ...site, id })),
    coming,
    held,
    relocated: relocated.map(([cell, { id = station }]) => [cell, id]),
  };
}
