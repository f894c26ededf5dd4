import {
  importSettingsSchema,
  type ImportSettings,
} from '../../../src-shared/domain/import-settings.ts';
import type { ReportProgress } from '../../../src-shared/domain/progress.ts';
import { fitKernel } from '../../network/graph.ts';
import type { Network, TimeAxis } from '../../network/network.ts';
import { edgesOf } from '../../network/roads/on-roads.ts';
import { quoted } from '../faults.ts';
import { Findings, ROAD_CHANGES } from '../findings.ts';
import {
  checkQuality,
  readNetwork,
  type Imported,
  type NetworkInFiles,
} from '../import-network.ts';
import { refuseOtherSystem } from '../places/local-metres.ts';
import { withRoadLines } from '../roads/with-road-lines.ts';
import { axisBetween, cadenceOfAxis } from '../times/axis.ts';
import { stepIndexOf, type Cadence } from '../times/cadence.ts';
import { keepsClock } from '../times/offset-zone.ts';
import { WallClock } from '../times/zone.ts';
import {
  refuseFarPeriod,
  refuseMisfit,
  refuseOtherSteps,
  refuseUndated,
  refuseUnsized,
} from './misfits.ts';
import { joinedReadings, type JoinedLayout } from './readings.ts';
import { joinedEdges, joinedSites } from './sites.ts';

export interface Stored extends Imported {
  readonly settings: ImportSettings;
}

/** The stored settings, less those that were about the first files alone, and what was settled then. */
function settingsForMore(
  { settings, report }: Pick<Stored, 'settings' | 'report'>,
  given: ImportSettings,
): ImportSettings {
  const { stations, edges, start, since, until, skipFaults, capacity, ...rest } = settings;
  const { roads, roadLayer, roadClasses, otherCarriageway = [], ...lasting } = rest;
  const moved = [...new Set([...otherCarriageway, ...(given.otherCarriageway ?? [])])];
  const settled = report.detected.filter(({ setting }) =>
    ['dateOrder', 'variable', 'combine'].includes(setting),
  );
  const own = Object.entries(given).filter(([, value]) => value !== undefined);
  return importSettingsSchema.parse({
    ...Object.fromEntries(settled.map(({ setting, value }) => [setting, value])),
    ...lasting,
    // The stored sensors have theirs, and new ones can get one only from a station table.
    capacity: given.stations && capacity,
    roadClasses: given.roads && roadClasses,
    ...Object.fromEntries(own),
    otherCarriageway: moved.length > 0 ? moved : undefined,
  });
}

/** The axis that holds both, in the stored zone. */
function joinedAxis(
  old: TimeAxis,
  added: TimeAxis,
  cadence: Cadence,
  clock: WallClock,
  sensors: number,
): Omit<JoinedLayout, 'sensors'> {
  const indexOf = ({ timesMs }: TimeAxis): number =>
    stepIndexOf(cadence, cadence.isLocal ? clock.wallOf(timesMs[0]) : timesMs[0]);
  const first = Math.min(indexOf(old), indexOf(added));
  const last = Math.max(...[old, added].map((part) => indexOf(part) + part.timesMs.length - 1));
  return {
    time: { ...old, timesMs: axisBetween(first, last, cadence, clock, sensors).timesMs },
    firstStepOf: (part) => indexOf(part) - first,
  };
}

function warnOfAssumptions(
  { variable, time, limits }: Network,
  { min, max }: ImportSettings,
  { network: added, placement }: NetworkInFiles,
  findings: Findings,
): void {
  if (!variable && added.variable)
    findings.warn(
      `The dataset's variable has no name, so it was taken to be ${quoted(added.variable)}, as in the new files.`,
    );
  if ((min ?? limits.min) !== limits.min || (max ?? limits.max) !== limits.max)
    findings.warn('The range given applies to the new readings alone. The dataset keeps its own.');
  const clock = new WallClock(time.timezone);
  const firstMs = placement.instantsMs.reduce((least, ms) => (ms < least ? ms : least), Infinity);
  const secondPassMs = clock.instantsOf(clock.wallOf(firstMs)).at(1);
  if (
    secondPassMs !== undefined &&
    !time.isZoneInferred &&
    !placement.instantsMs.includes(secondPassMs)
  )
    findings.warn(
      'The new files begin in an hour that the clocks repeated, and it was taken as the first pass. If it is the second, add the readings of both passes in one file.',
    );
  if (time.isZoneInferred && !keepsClock(clock, placement.instantsMs, placement.wallsMs))
    findings.warn(
      `The new times do not have the offsets of ${time.timezone}, which the dataset's days still follow, and any without an offset were read as UTC. Import all the files again with --timezone to change that.`,
    );
}

/** A dataset does not keep the sites that its stations had left before its readings began. */
function warnOfEarlierSites(
  { network, report }: Stored,
  { stations }: ImportSettings,
  { network: added }: NetworkInFiles,
  findings: Findings,
): void {
  const hadOthers = report.changes.some(({ kind }) => kind === 'earlierStays');
  if (hadOthers && stations === undefined && added.time.timesMs[0] < network.time.timesMs[0])
    findings.warn(
      "These readings begin before the dataset's, and its station table had some stations elsewhere in earlier times. They were put at the dataset's sites. Add them again with that table in --stations to date their sites.",
    );
}

/** Adds readings, sites and edges to a stored dataset, on its steps. What is new replaces what is stored. */
export async function appendReadings(
  stored: Stored,
  given: ImportSettings,
  progress: ReportProgress,
  findings: Findings = new Findings(),
): Promise<Stored> {
  const { network: old, raw } = stored;
  const detected = new Map(stored.report.detected.map((item) => [item.setting, item]));
  refuseUndated(old, given, true);
  refuseOtherSystem(given.stations ?? given.readings[0], {
    crs: given.crs,
    localFrame: old.localFrame,
  });
  refuseOtherSteps(old, detected.get('combine')?.value, given);
  const settings = settingsForMore(stored, given);
  const clock = new WallClock(old.time.isZoneInferred ? 'UTC' : old.time.timezone);
  const cadence = cadenceOfAxis(old.time, !detected.has('combine'), clock);
  const hasStations = stored.settings.stations !== undefined || detected.has('stationIdColumn');
  const frame = { ...old, raw, cadence, hasStations };
  const added = await readNetwork(settings, findings, progress, frame);
  refuseUndated(added.network, settings, false);
  refuseMisfit(old, added.network, settings);
  refuseFarPeriod(old, added.network, settings);
  warnOfAssumptions(old, given, added, findings);
  warnOfEarlierSites(stored, given, added, findings);

  const { sensors, places } = joinedSites(old, added.network, findings);
  refuseUnsized(sensors, settings);
  const roads = joinedEdges(edgesOf(old), edgesOf(added.network), findings) ?? old.roads;
  const layout = {
    sensors,
    ...joinedAxis(old.time, added.network.time, cadence, clock, sensors.length),
  };
  const joined = joinedReadings({
    old,
    raw,
    wasResampled: detected.has('combine'),
    added,
    layout,
    settings,
    findings,
  });
  const kernel = fitKernel(sensors, roads, given.graphThreshold ?? old.kernel.threshold);
  const unsnapped = {
    ...old,
    sensors,
    places,
    roads,
    kernel,
    time: layout.time,
    values: joined.values,
    variable: old.variable || added.network.variable,
    unit: old.unit || added.network.unit,
  };
  const network = await withRoadLines(unsnapped, { settings, findings }, progress);
  checkQuality(network, findings);

  const isNew = ({ sha256 }: { sha256: string }): boolean =>
    !stored.report.sources.some((source) => source.sha256 === sha256);
  const report = findings.report([...stored.report.sources, ...added.sources.filter(isNew)]);
  for (const item of report.detected) detected.set(item.setting, item);
  const changes = [
    ...stored.report.changes.filter(
      ({ kind }) => !given.roads || !Object.hasOwn(ROAD_CHANGES, kind),
    ),
    ...report.changes,
  ];
  return {
    network,
    settings: {
      ...stored.settings,
      capacity: given.capacity ?? stored.settings.capacity,
      roadClasses: settings.roadClasses ?? stored.settings.roadClasses,
      directionColumn: settings.directionColumn,
      otherCarriageway: settings.otherCarriageway,
    },
    raw: joined.raw,
    report: { ...report, detected: [...detected.values()], changes },
  };
}
