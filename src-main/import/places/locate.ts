import type { Site } from '../../../src-shared/domain/geography.ts';
import { counted } from '../../../src-shared/presentation/words.ts';
import { namesMeant } from '../cells/headings.ts';
import type { ImportContext } from '../context.ts';
import { quoted, quotedList, SettingNeeded } from '../faults.ts';
import { stemOf } from '../files/source-file.ts';
import { idsOfSites, KnownIds, tokensOf } from '../ids.ts';
import type { FoundSensor } from '../readings/collected.ts';
import { factsInName } from '../readings/file-names.ts';
import { shareOf } from '../tally.ts';
import { withCapacityFrom } from './capacity.ts';
import { positionOf, type Coordinates } from './coordinates.ts';
import { adviceOnMetres } from './local-metres.ts';

export interface Located {
  readonly sensors: Site[];
  /** For each sensor that was found, its index in `sensors`: two spellings may be one station. −1 if left out. */
  readonly columnOf: readonly number[];
  /** The indices of the sensors whose stations have positions. */
  readonly listedColumns: ReadonlySet<number>;
  readonly places: Site[];
}

/** Small numbers under x and y may as well be metres. */
function warnOfBareDegrees(
  { crs, areAxes }: Coordinates,
  { settings, findings }: ImportContext,
): void {
  if (areAxes && (crs ?? settings.crs) === undefined)
    findings.warn(
      `The readings' x and y were taken as longitude and latitude, in degrees.${adviceOnMetres(settings)}`,
    );
}

function ownSite({ id, coordinates, fileName, facts }: FoundSensor, context: ImportContext): Site {
  const position = coordinates.flatMap((each) => positionOf(each, context) ?? []).at(0);
  if (position && !facts) warnOfBareDegrees(coordinates[0], context);
  const named = fileName === undefined ? { position: null } : factsInName(stemOf(fileName));
  return { id, ...named, position: position ?? (context.localFrame ? null : named.position) };
}

/** A part of an id names a station only where all the readings' ids are built that way. */
function stationIdsOf(ids: readonly string[], known: KnownIds): (string | undefined)[] {
  const whole = ids.map((id) => known.find(id));
  if (whole.some(Boolean)) return whole;
  const inPart = ids.map((id) => known.within(tokensOf(id)));
  return shareOf(inPart, Boolean) >= 0.5 ? inPart : whole;
}

/** Gives each sensor its station, or else the position that came with its readings. */
export function locate(
  found: readonly FoundSensor[],
  stations: readonly Site[],
  isLeftOut: (sensor: number) => boolean,
  context: ImportContext,
): Located {
  const byId = new Map(stations.map((station) => [station.id, station]));
  const known = new KnownIds(byId.keys());
  const exact = new Set(idsOfSites(found).filter((id) => byId.has(id)));
  const inPart = stationIdsOf(idsOfSites(found), known);
  const partCounts = Map.groupBy(inPart, (id) => id);
  const [sensors, respelled]: [Site[], string[]] = [[], []];
  const listedColumns = new Set<number>();
  const columns = new Map<string, number>();
  const columnOf = found.map((sensor, at) => {
    // Two sensors that fit one station are not merged: "7" and "07" may well be different.
    const isClear = exact.has(sensor.id) || partCounts.get(inPart[at])?.length === 1;
    const station = isClear ? byId.get(inPart[at] ?? '') : undefined;
    const own = station?.position ? { id: sensor.id } : ownSite(sensor, context);
    const isPadded =
      station &&
      /^0+$/.test(sensor.id.slice(0, -station.id.length)) &&
      sensor.id.endsWith(station.id);
    if (station && station.id !== sensor.id)
      respelled.push(`${quoted(sensor.id)} as ${quoted(station.id)}`);
    if (station) byId.delete(station.id);
    if (isLeftOut(at)) return -1;
    const site = {
      position: null,
      ...sensor.facts,
      ...station,
      ...own,
      ...(station &&
        sensor.facts?.attributes && {
          attributes: { ...station.attributes, ...sensor.facts.attributes },
        }),
      id: isPadded ? sensor.id : (station?.id ?? sensor.id),
    };
    if (!columns.has(site.id)) columns.set(site.id, sensors.push(site) - 1);
    const column = columns.get(site.id) ?? 0;
    if (station?.position) listedColumns.add(column);
    return column;
  });
  if (respelled.length > 0) {
    context.findings.warn(
      `${counted(respelled.length, 'id')} matched the stations only apart from leading zeros, letter case or added parts: ${respelled.slice(0, 3).join(', ')}.`,
    );
  }
  return { sensors, columnOf, listedColumns, places: [...byId.values()] };
}

/** Takes each site's capacity from the column that the settings name. */
export function withCapacities(
  { sensors, places }: Pick<Located, 'sensors' | 'places'>,
  file: string,
  { settings }: ImportContext,
): Pick<Located, 'sensors' | 'places'> {
  if (settings.capacity === undefined) return { sensors, places };
  const choices = [
    ...new Set([...sensors, ...places].flatMap(({ attributes = {} }) => Object.keys(attributes))),
  ];
  const [column] = namesMeant(settings.capacity, choices);
  const question = { setting: 'capacity', choices, at: { file } } as const;
  if (column === undefined) {
    const remedy =
      choices.length > 0
        ? `Give --capacity one of ${quotedList(choices, 30)}.`
        : 'Give a station table that has it.';
    throw new SettingNeeded(`There is no column ${quoted(settings.capacity)}.`, remedy, question);
  }
  const withCapacity = (site: Site): Site => withCapacityFrom(site, column);
  const sized = sensors.map(withCapacity);
  const lacking = idsOfSites(sized.filter(({ capacity, position }) => !capacity && position));
  if (lacking.length === 0) return { sensors: sized, places: places.map(withCapacity) };
  throw new SettingNeeded(
    `${quoted(column)} is not a number above 0 for ${quotedList(lacking)}.`,
    'Fill it in, or leave out --capacity.',
    question,
  );
}
