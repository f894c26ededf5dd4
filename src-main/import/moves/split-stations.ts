/** Makes a sensor of each site at which a station has readings. */
import type { Site } from '../../../src-shared/domain/geography.ts';
import { parseLaterSiteId, sitesByStation } from '../../network/moved-stations.ts';
import type { ImportContext } from '../context.ts';
import { idsOfSites } from '../ids.ts';
import type { Located } from '../places/locate.ts';
import { walkOf, type Columns } from '../readings/assemble.ts';
import type { Collected } from '../readings/collected.ts';
import type { StampPlacement } from '../times/placement.ts';
import { describeMoves } from './describe-moves.ts';
import { historiesOf, type LocatedStation } from './histories.ts';
import { itineraryOf } from './itinerary.ts';
import type { ListedStations } from './listed-stays.ts';
import { sitesOfStation, type CountedVisit } from './station-sites.ts';
import { areApart, lastBegun, type StationHistory } from './stays.ts';
import { storedStationReader, type StoredReadings } from './stored-stays.ts';
import type { Whereabouts } from './whereabouts.ts';

interface Splitting {
  readonly collected: Collected;
  readonly placement: StampPlacement;
  readonly located: Located;
  readonly whereabouts: readonly (Whereabouts | undefined)[];
  readonly table: ListedStations;
  readonly stored?: StoredReadings;
}

export interface Split extends Columns {
  /** Each station's first site keeps its column, and the other sites follow all of those. */
  readonly sensors: Site[];
  readonly places: Site[];
  /** For cells of the stored readings that belong to another site, its id. */
  readonly relocated: ReadonlyMap<number, string>;
}

/** Readings that name a later site have been split already, and their ids are taken as they are. */
function storedSites({ stored, located }: Splitting): Map<string, Site[]> {
  const stations = sitesByStation(stored ? [...stored.sensors, ...stored.places] : []);
  for (const { id } of located.sensors) stations.delete(parseLaterSiteId(id)?.station ?? '');
  return stations;
}

function locatedStations(splitting: Splitting): LocatedStation[] {
  const { sensors, places, columnOf, listedColumns } = splitting.located;
  const stored = storedSites(splitting);
  const laterIds = new Set([...stored.values()].flatMap((sites) => idsOfSites(sites.slice(1))));
  const seen = new Map(splitting.whereabouts.map((own, sensor) => [columnOf[sensor], own]));
  return [...sensors, ...places.filter(({ id }) => !laterIds.has(id))].map((site, column) => ({
    site,
    whereabouts: seen.get(column),
    isListed: listedColumns.has(column),
    stored: stored.get(site.id) ?? [],
  }));
}

/** The one site of a station that needs no itinerary, as most do not. */
function onlySite(
  { site, stored }: LocatedStation,
  history: StationHistory | undefined,
  [firstMs, lastMs]: readonly number[],
  context: ImportContext,
): Site | undefined {
  if (stored.length > 1) return undefined;
  if (!history) return site;
  const [{ site: told, fromMs, toMs }, ...others] = history.stays;
  const isCovered = history.file === undefined || (fromMs <= firstMs && lastMs < toMs);
  if (!told || others.length > 0 || !isCovered) return undefined;
  return stored.some((each) => areApart(each, told, context))
    ? undefined
    : { ...site, position: told.position };
}

function spanOf({ stepOf, wallsMs }: StampPlacement, backMs: number): [number, number] {
  let [firstMs, lastMs] = [Infinity, -Infinity];
  stepOf.forEach((step, stamp) => {
    if (step < 0) return;
    firstMs = Math.min(firstMs, wallsMs[stamp] - backMs);
    lastMs = Math.max(lastMs, wallsMs[stamp] - backMs);
  });
  return [firstMs, lastMs];
}

export function splitStations(splitting: Splitting, context: ImportContext): Split {
  const { collected, placement, located, table, stored } = splitting;
  const { columnOf } = located;
  const endsIntervals = context.settings.stamps === 'end';
  const backMs = endsIntervals ? placement.spanMs || 1 : 0;
  const span = spanOf(placement, backMs);
  const stations = locatedStations(splitting);
  const histories = historiesOf(stations, table, backMs, context);
  const storedStationOf = stored && storedStationReader(stored, endsIntervals);

  const firstSites = stations.map((each, at) => onlySite(each, histories[at], span, context));
  const itineraries = stations.flatMap(({ site, stored: sites }, column) => {
    if (firstSites[column]) return [];
    const past = sites.length > 0 ? storedStationOf?.(sites) : undefined;
    const visits = itineraryOf(histories[column], past, context).map((visit): CountedVisit => ({
      ...visit,
      readings: 0,
      firstMs: Infinity,
    }));
    return { id: site.id, column, visits, past, file: histories[column]?.file };
  });

  /** A reading's visit, by the columns of the stations that have an itinerary. */
  const routed = <Result>(
    by: (visit: CountedVisit, wallMs: number) => Result,
  ): ((stamp: number) => Result)[] => {
    const routes: ((stamp: number) => Result)[] = [];
    for (const { column, visits } of itineraries)
      routes[column] = (stamp) => {
        const wallMs = placement.wallsMs[stamp] - backMs;
        return by(visits[lastBegun(visits, wallMs)], wallMs);
      };
    return routes;
  };
  const counting = routed((visit, wallMs) => {
    visit.readings++;
    visit.firstMs = Math.min(visit.firstMs, wallMs);
    return -1;
  });
  if (itineraries.length > 0)
    walkOf(collected, placement, { columnOf, routes: counting, width: 0 })(() => undefined);

  const takenIds = new Set(idsOfSites([...located.sensors, ...(stored?.sensors ?? [])]));
  const visited = itineraries.map((each) => ({
    ...each,
    ...sitesOfStation(each.id, each.visits, {
      stored: each.past?.readings ?? [],
      endMs: span[1],
      takenIds,
    }),
  }));
  describeMoves(visited, context);

  for (const { id, column, sites } of visited) {
    const {
      site,
      stored: [known = site],
    } = stations[column];
    // What a survey says of a site comes with its readings, and not with its row of the table.
    const facts = collected.sensors[columnOf.indexOf(column)]?.facts?.attributes;
    const own = sites.find((each) => each.id === id) ?? known;
    firstSites[column] = facts ? { ...own, attributes: { ...own.attributes, ...facts } } : own;
  }
  const width = located.sensors.length;
  const first = firstSites.flatMap((site) => site ?? []);
  const later = visited.flatMap(({ id, sites }) => sites.filter((site) => site.id !== id));
  const sensors = [...first.slice(0, width), ...later];
  const places = [...first.slice(width), ...visited.flatMap(({ coming }) => coming)];
  const columns = new Map(sensors.map(({ id }, column) => [id, column]));
  const relocated = new Map(visited.flatMap((each) => each.relocated));
  context.findings.count('relocated', relocated.size);
  return {
    sensors,
    places,
    relocated,
    columnOf,
    width: sensors.length,
    routes: routed(({ standpoint }) => columns.get(standpoint?.id ?? '') ?? -1),
  };
}
