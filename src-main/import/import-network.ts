import { InputError } from '../../src-shared/domain/errors.ts';
import type { Site } from '../../src-shared/domain/geography.ts';
import type { ImportReport, ImportSource } from '../../src-shared/domain/import-report.ts';
import type { ImportSettings } from '../../src-shared/domain/import-settings.ts';
import { isLocal, type LocalFrame } from '../../src-shared/domain/local-frame.ts';
import { ignoreProgress, type ReportProgress } from '../../src-shared/domain/progress.ts';
import { sitesByStation } from '../network/moved-stations.ts';
import { fitKernel } from '../network/graph.ts';
import { stepCount, type Network, type Roads } from '../network/network.ts';
import { latestReadings, type RawReadings, type ReadingWalk } from '../network/raw-readings.ts';
import type { ImportContext } from './context.ts';
import { SettingNeeded } from './faults.ts';
import { fingerprintOf } from './files/list-files.ts';
import { Findings } from './findings.ts';
import { idsOfSites, KnownIds } from './ids.ts';
import { listedStations, NO_STATIONS, type ListedStations } from './moves/listed-stays.ts';
import { splitStations } from './moves/split-stations.ts';
import { type StoredReadings } from './moves/stored-stays.ts';
import { withoutVehicles } from './moves/vehicles.ts';
import { whereaboutsOf } from './moves/whereabouts.ts';
import { openInputs, type Inputs } from './open-inputs.ts';
import { plainPointOf } from './places/coordinates.ts';
import { readEdges } from './places/edges.ts';
import { joinRoads } from './places/join-roads.ts';
import { frameAround } from './places/local-metres.ts';
import { locate, withCapacities } from './places/locate.ts';
import { idsOf, isNaming, keyMatching, keysOf } from './places/site-keys.ts';
import { coordinatesOfSites } from './places/sites.ts';
import { placeFaults } from './quality/place-faults.ts';
import { readingFaults } from './quality/reading-faults.ts';
import { checkRoads } from './quality/road-faults.ts';
import { readReadings } from './read-readings.ts';
import { assemble, walkOf } from './readings/assemble.ts';
import type { Collected } from './readings/collected.ts';
import { labelOf } from './readings/named-column.ts';
import type { Known } from './readings/table-context.ts';
import { checkRoadSettings, withRoadLines } from './roads/with-road-lines.ts';
import { warnOfMissedSurvey } from './survey/missed.ts';
import { readSurvey } from './survey/read-survey.ts';
import { withValuesOnly } from './survey/sites.ts';
import { undatedPlacement } from './survey/time.ts';
import type { Cadence } from './times/cadence.ts';
import { instantsOf } from './times/instants.ts';
import { placeStamps, type StampPlacement } from './times/placement.ts';
import { WallClock } from './times/zone.ts';

export interface Imported {
  readonly network: Network;
  readonly report: ImportReport;
  /** Where steps collect several readings. */
  readonly raw?: RawReadings;
}

/** A network as some files have it. */
export interface NetworkInFiles {
  readonly network: Network;
  readonly sources: readonly ImportSource[];
  readonly placement: StampPlacement;
  readonly walk: ReadingWalk;
  readonly isSurvey: boolean;
  /** For cells of a stored dataset that the files put at another site of their station, its id. */
  readonly relocated: ReadonlyMap<number, string>;
}

/** What new readings must fit when they are added to a stored dataset. */
export interface ExistingDataset extends StoredReadings {
  readonly roads: Roads | null;
  /** Whether its positions came from a station table, which those in the readings do not correct. */
  readonly hasStations: boolean;
  readonly cadence: Cadence;
  readonly localFrame?: LocalFrame;
}

function knownFrom({ stations, aside }: Inputs, stored: readonly Site[]): Known {
  const keys = stations ? keysOf(stations, aside).filter(isNaming) : [];
  const storedIds = idsOfSites(stored);
  const listedIds =
    storedIds.length > 0 || keys.length === 0
      ? [...sitesByStation(stored).keys()]
      : [...new Set(idsOf(keys[0]))];
  return { known: new KnownIds([...storedIds, ...keys.flatMap(idsOf)]), listedIds };
}

function stationsFor(
  sensorIds: readonly string[],
  { stations, edges, aside }: Inputs,
  dataset: { clock: WallClock; stored: readonly Site[] },
): ListedStations {
  if (!stations) return NO_STATIONS;
  const { file } = stations.table;
  const key = keyMatching(keysOf(stations, aside), sensorIds);
  const listed = listedStations(stations, key, dataset, aside);
  if (stations.position || edges || aside.settings.capacity) return listed;
  throw new SettingNeeded(
    'No columns of latitude and longitude were found.',
    'Name them with --lat-column and --lon-column.',
    {
      setting: 'latColumn',
      choices: stations.columns.map(labelOf),
      at: { file },
    },
  );
}

/** A matrix without ids follows the order of all the stations: the stored ones, and then the new. */
async function linkedSites(
  { edges: table, aside }: Inputs,
  { sensors, places }: Pick<Network, 'sensors' | 'places'>,
  context: ImportContext,
  frame?: ExistingDataset,
): Promise<Pick<Network, 'roads' | 'places'>> {
  if (!table) return { roads: null, places };
  const all = [
    ...new Map([...(frame?.sensors ?? []), ...sensors].map((site) => [site.id, site])).values(),
  ];
  const stationIds = [...sitesByStation(all).keys()];
  const roads = await readEdges(table, stationIds, aside);
  const isFirst = new Set(stationIds);
  all.sort((a, b) => Number(isFirst.has(b.id)) - Number(isFirst.has(a.id)));
  return joinRoads(
    roads,
    { sensors: all, places, roads: frame?.roads ?? null },
    table.file,
    context,
  );
}

function localFrameOf(
  { sensors }: Collected,
  { stations }: Inputs,
  context: ImportContext,
): LocalFrame | undefined {
  if (!isLocal(context.settings)) return undefined;
  const written = stations?.position
    ? coordinatesOfSites(stations)
    : sensors.flatMap(({ coordinates }) => coordinates);
  return frameAround(
    written.flatMap((each) => (each ? [plainPointOf(each, context.settings)] : [])),
    context,
  );
}

/** The network in some files, without the checks of its quality. */
export async function readNetwork(
  settings: ImportSettings,
  findings: Findings,
  progress: ReportProgress,
  frame?: ExistingDataset,
): Promise<NetworkInFiles> {
  const unplaced: ImportContext = { settings, findings };
  checkRoadSettings(settings, frame?.roads ?? null);
  const inputs = await openInputs(settings, unplaced, progress);
  const stored = frame ? [...frame.sensors, ...frame.places] : [];
  const { collected, variable, unit } = await (inputs.survey
    ? readSurvey(inputs.survey, inputs.stationIds, unplaced)
    : readReadings(inputs.samples, knownFrom(inputs, stored), unplaced, progress));
  const localFrame = frame?.localFrame ?? localFrameOf(collected, inputs, unplaced);
  const context = { ...unplaced, localFrame };
  progress({ stage: 'Placing the readings in time', done: 0, total: 1 });
  const clock = new WallClock(settings.timezone);
  const dated = collected.stamps.length > 0 ? instantsOf(collected, clock, context) : undefined;
  const whereabouts = dated ? whereaboutsOf(collected, dated, context) : [];
  const instants = dated && withoutVehicles(collected, whereabouts, dated, context);
  const table = stationsFor(
    idsOfSites(collected.sensors),
    { ...inputs, aside: { ...inputs.aside, localFrame } },
    { clock: frame ? new WallClock(frame.time.timezone) : (dated?.ownClock ?? clock), stored },
  );
  const located = locate(
    collected.sensors,
    [
      ...stored.map((site) => (frame?.hasStations ? site : { ...site, position: null })),
      ...table.sites,
    ],
    (sensor) => whereabouts[sensor]?.kind === 'vehicle',
    context,
  );
  const placement = instants
    ? placeStamps(collected, instants, context, frame?.cadence)
    : undatedPlacement(context);
  const split = splitStations(
    { collected, placement, located, whereabouts, table, stored: frame },
    context,
  );
  const { sensors, places } = withCapacities(
    split,
    inputs.stations?.table.file ?? settings.readings[0],
    context,
  );
  const joined = await linkedSites(inputs, { sensors, places }, context, frame);
  const walk = walkOf(collected, placement, split);
  const values = assemble(walk, placement, sensors.length, context);
  if (values.every(Number.isNaN)) {
    throw new InputError(
      'Every reading is missing.',
      'Check the variable, and --missing, --min and --max.',
      { file: settings.readings[0] },
    );
  }
  const sources: ImportSource[] = [];
  for (const file of inputs.files) sources.push(await fingerprintOf(file));
  const kernel = fitKernel(sensors, joined.roads, settings.graphThreshold);
  const limits = { min: settings.min ?? null, max: settings.max ?? null };
  const { time } = placement;
  const network = {
    sensors,
    ...joined,
    time,
    values,
    kernel,
    limits,
    variable,
    unit,
    ...(localFrame && { localFrame }),
  };
  const isSurvey = inputs.survey !== undefined;
  return { sources, placement, walk, network, isSurvey, relocated: split.relocated };
}

export function checkQuality(network: Network, findings: Findings): void {
  for (const fault of [...placeFaults(network), ...readingFaults(network)]) findings.warn(fault);
  checkRoads(network, findings);
}

/**
 * A table with ids and one date is read as a series, so that later readings can join it. It is a
 * survey too, and its other columns are kept where reading it as one gives the same values.
 */
async function withSurveyColumns(network: Network, settings: ImportSettings): Promise<Network> {
  if (stepCount(network) > 1 || (settings.layout ?? settings.stations) !== undefined)
    return network;
  try {
    const read = await readNetwork(
      { ...settings, layout: 'survey' },
      new Findings(),
      ignoreProgress,
    );
    const survey = withValuesOnly(read.network);
    const columns = new Map(survey.sensors.map(({ id }, at) => [id, at]));
    const sensors = network.sensors.map((sensor, at) => {
      const column = columns.get(sensor.id) ?? -1;
      const attributes =
        survey.values[column] === network.values[at] && survey.sensors[column].attributes;
      return attributes ? { ...sensor, attributes } : sensor;
    });
    return { ...network, sensors };
  } catch (error) {
    if (error instanceof InputError) return network;
    throw error;
  }
}

/** Reads a network from the user's files. Pass `findings` to keep what a failed import had learned. */
export async function importNetwork(
  settings: ImportSettings,
  progress: ReportProgress,
  findings: Findings = new Findings(),
): Promise<Imported> {
  const read = await readNetwork(settings, findings, progress);
  const { sources, placement, walk } = read;
  const context = { settings, findings };
  const plain = read.isSurvey
    ? withValuesOnly(read.network)
    : await withSurveyColumns(read.network, settings);
  warnOfMissedSurvey(plain, context);
  const network = await withRoadLines(plain, context, progress);
  checkQuality(network, findings);
  return {
    network,
    report: findings.report([...sources]),
    ...(placement.isResampled &&
      network.sensors.length === read.network.sensors.length && {
        raw: latestReadings(walk, stepCount(network), network.sensors.length),
      }),
  };
}
