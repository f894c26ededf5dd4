import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { counted } from '../../../src-shared/presentation/words.ts';
import { greatCircleKm } from '../../network/sphere.ts';
import { namesMeant } from '../cells/headings.ts';
import type { ImportContext } from '../context.ts';
import { quoted, quotedList, SettingNeeded } from '../faults.ts';
import { stemOf } from '../files/source-file.ts';
import { Findings } from '../findings.ts';
import { idsOfSites, KnownIds, tokensOf } from '../ids.ts';
import type { FoundSensor } from '../readings/collected.ts';
import { factsInName } from '../readings/file-names.ts';
import { shareOf } from '../tally.ts';
import { withCapacityFrom } from './capacity.ts';
import { positionOf, type Coordinates } from './coordinates.ts';
import { adviceOnMetres } from './local-metres.ts';
import type { ListedSite } from './sites.ts';

/** Positions of one sensor that are nearer than this differ only by rounding. */
const SAME_PLACE_KM = 0.1;

export interface Located {
  readonly sensors: Site[];
  /** For each sensor that was found, its index in `sensors`: two spellings may be one station. */
  readonly columnOf: readonly number[];
  readonly places: Site[];
}

const areApart = (a: Site['position'], b: Site['position']): boolean =>
  Boolean(a && b && greatCircleKm(a, b) > SAME_PLACE_KM);

export function distinctStations(
  listed: readonly ListedSite[],
  file: string,
  { findings }: ImportContext,
): Site[] {
  const byId = new Map<string, Site>();
  const moved = new Set<string>();
  for (const { line, ...site } of listed) {
    const earlier = byId.get(site.id);
    if (earlier) findings.count('repeatedStations', 1, { file, line });
    if (earlier && areApart(earlier.position, site.position)) moved.add(site.id);
    if (!earlier?.position) byId.set(site.id, site);
  }
  if (moved.size > 0)
    findings.warn(
      `${file} gives ${quotedList([...moved])} more than one position. The first is used.`,
    );
  return [...byId.values()];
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

function ownSite(
  { id, coordinates, fileName, facts }: FoundSensor,
  moved: string[],
  context: ImportContext,
): Site {
  const [position, ...others] = coordinates.flatMap((each) => positionOf(each, context) ?? []);
  if (others.some((other) => areApart(position, other))) moved.push(id);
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
  context: ImportContext,
): Located {
  const byId = new Map(stations.map((station) => [station.id, station]));
  const known = new KnownIds(byId.keys());
  const exact = new Set(idsOfSites(found).filter((id) => byId.has(id)));
  const inPart = stationIdsOf(idsOfSites(found), known);
  const partCounts = Map.groupBy(inPart, (id) => id);
  const [sensors, moved, respelled]: [Site[], string[], string[]] = [[], [], []];
  const columns = new Map<string, number>();
  const columnOf = found.map((sensor, at) => {
    // Two sensors that fit one station are not merged: "7" and "07" may well be different.
    const isClear = exact.has(sensor.id) || partCounts.get(inPart[at])?.length === 1;
    const station = isClear ? byId.get(inPart[at] ?? '') : undefined;
    const own = station?.position ? { id: sensor.id } : ownSite(sensor, moved, context);
    const isPadded =
      station &&
      /^0+$/.test(sensor.id.slice(0, -station.id.length)) &&
      sensor.id.endsWith(station.id);
    if (station && station.id !== sensor.id)
      respelled.push(`${quoted(sensor.id)} as ${quoted(station.id)}`);
    if (station) byId.delete(station.id);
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
    return columns.get(site.id) ?? 0;
  });
  if (respelled.length > 0) {
    context.findings.warn(
      `${counted(respelled.length, 'id')} matched the stations only apart from leading zeros, letter case or added parts: ${respelled.slice(0, 3).join(', ')}.`,
    );
  }
  if (moved.length > 0)
    context.findings.warn(
      `The readings give ${quotedList(moved)} more than one position. The first is used.`,
    );
  return { sensors, columnOf, places: [...byId.values()] };
}

/** Warns where the readings put a sensor elsewhere than its station, which is used. */
export function warnOfOwnPositions(
  found: readonly FoundSensor[],
  { sensors, columnOf }: Located,
  context: ImportContext,
): void {
  function isElsewhere({ coordinates }: FoundSensor, at: number): boolean {
    try {
      const own = coordinates.map((each) =>
        positionOf(each, { ...context, findings: new Findings() }),
      );
      return own.some((position) => areApart(position, sensors[columnOf[at]].position));
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }
  const moved = idsOfSites(found.filter(isElsewhere));
  if (moved.length > 0)
    context.findings.warn(
      `The readings put ${quotedList(moved)} elsewhere than the station table, which is kept. Give a new one with --stations to correct it.`,
    );
}

/** Takes each site's capacity from the column that the settings name. */
export function withCapacities(
  { sensors, places }: Omit<Located, 'columnOf'>,
  file: string,
  { settings }: ImportContext,
): Omit<Located, 'columnOf'> {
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
