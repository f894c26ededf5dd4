import { type FaultLocation, InputError } from '../../../src-shared/domain/errors.ts';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { counted, distanceText } from '../../../src-shared/presentation/words.ts';
import { headingsOf } from '../../network/covariate-columns.ts';
import { fitKernel } from '../../network/graph.ts';
import type { Network } from '../../network/network.ts';
import { bearingsOf } from '../../network/roads/directions.ts';
import { cornerOf, type RoadLine, type RoadLines } from '../../network/roads/lines.ts';
import { MOST_SENSORS_BY_NODES, roadGraphOf } from '../../network/roads/links.ts';
import { SNAP_REACH_KM, snapped } from '../../network/roads/snap.ts';
import { stretchCount } from '../../network/roads/stretches.ts';
import { centreOf, greatCircleKm, positionsOf } from '../../network/sphere.ts';
import { namesMeant } from '../cells/headings.ts';
import type { ReadSettings } from '../context.ts';
import { quoted, quotedList, SettingNeeded } from '../faults.ts';
import { idsOfSites, KnownIds, quotedIds } from '../ids.ts';
import { checkCount, REMEDIES } from '../limits.ts';

function namedDirections(sites: readonly Site[], named: string | undefined): string | undefined {
  if (named === undefined) return undefined;
  const choices = headingsOf(sites);
  const meant = namesMeant(named, choices);
  if (meant.length === 1 && !bearingsOf(sites, meant[0]).every(Number.isNaN)) return meant[0];
  throw new SettingNeeded(
    meant.length === 1
      ? `The stations' column ${quoted(meant[0])} holds no directions of travel.`
      : `The stations have no one column ${quoted(named)}.`,
    'Give --direction-column one that holds compass points, such as N, SW or eastbound, or degrees from north.',
    { setting: 'directionColumn', choices },
  );
}

function movedIds(sensors: readonly Site[], given: readonly string[]): Set<string> {
  const known = new KnownIds(idsOfSites(sensors));
  const unknown = given.filter((id) => known.find(id) === undefined);
  if (unknown.length === 0) return new Set(given.flatMap((id) => known.find(id) ?? []));
  throw new SettingNeeded(
    `No sensor has the id ${quotedList(unknown)}.`,
    `Give --other-carriageway some of ${quotedIds(sensors)}.`,
    { setting: 'otherCarriageway' },
  );
}

function checkSize(roads: RoadLines, sensors: number, at?: FaultLocation): void {
  checkCount('stretches', stretchCount(roads), at);
  const { nodes } = roadGraphOf(roads.lines);
  if (nodes * sensors <= MOST_SENSORS_BY_NODES) return;
  throw new InputError(
    `The roads have ${counted(nodes, 'junction')}, and with ${counted(sensors, 'sensor')} the limit is ${Math.floor(MOST_SENSORS_BY_NODES / sensors).toLocaleString('en-US')}.`,
    REMEDIES.lines,
    at,
  );
}

function elsewhere(
  lines: readonly RoadLine[],
  sensors: readonly Site[],
  at?: FaultLocation,
): InputError {
  const positions = positionsOf(sensors);
  if (positions.length === 0) {
    const remedy = 'Give a table of stations with --stations.';
    return new InputError('No sensor has a position to snap to the roads.', remedy, at);
  }
  const middle = centreOf(positions);
  const km = lines.reduce(
    (least, line) => Math.min(least, greatCircleKm(middle, cornerOf(line, 0))),
    Infinity,
  );
  return new InputError(
    `The roads lie in another place than the sensors: none passes within ${distanceText(SNAP_REACH_KM)} of a sensor, and the nearest begins ${distanceText(km)} from their middle.`,
    'Give the roads that the sensors are on, and check the coordinate systems of both files.',
    at,
  );
}

function checkMoved(sensors: readonly Site[], moved: ReadonlySet<string>): void {
  const stuck = sensors.filter(({ id, road }) => moved.has(id) && !road?.isMoved);
  if (stuck.length === 0) return;
  throw new SettingNeeded(
    `There is no other carriageway for ${quotedIds(stuck)}.`,
    'A sensor can move only to an opposite one-way line close by or, if it has a direction, across its two-way street.',
    { setting: 'otherCarriageway' },
  );
}

/** Snaps every site to the lines anew. */
export function placeOnRoads(
  network: Network,
  lines: readonly RoadLine[],
  settings: ReadSettings,
): Network {
  const at = settings.roads === undefined ? undefined : { file: settings.roads };
  const given = [...network.sensors, ...network.places];
  const directionColumn = namedDirections(given, settings.directionColumn);
  const moved = movedIds(network.sensors, settings.otherCarriageway ?? []);
  const directed = { kind: 'lines', lines, byDirection: true, directionColumn } as const;
  const sensors = snapped(directed, network.sensors, moved);
  if (!sensors.some(({ road }) => road)) throw elsewhere(lines, sensors, at);
  checkMoved(sensors, moved);
  const byDirection = sensors.some(
    ({ road }) => road && road.way !== 0 && !lines[road.line].isOneWay,
  );
  const roads = { ...directed, byDirection };
  checkSize(roads, sensors.length, at);
  return {
    ...network,
    roads,
    sensors,
    places: snapped(roads, network.places),
    kernel: fitKernel(sensors, roads, network.kernel.threshold),
  };
}
