import { InputError } from '../../src-shared/domain/errors.ts';
import type { ImportReport } from '../../src-shared/domain/import-report.ts';
import {
  importSettingsSchema,
  type ImportSettings,
} from '../../src-shared/domain/import-settings.ts';
import type { ReportProgress } from '../../src-shared/domain/progress.ts';
import { isoTime } from '../../src-shared/presentation/words.ts';
import type { Network } from '../network/network.ts';
import { quoted, quotedList, SettingNeeded } from './faults.ts';
import { Findings } from './findings.ts';
import { idsOfSites } from './ids.ts';
import { checkQuality, readNetwork, type Imported } from './import-network.ts';
import { checkCount } from './limits.ts';
import { axisBetween, cadenceOfAxis } from './times/axis.ts';
import { stepIndexOf, type Cadence } from './times/cadence.ts';
import { isFarApart } from './times/strays.ts';
import { WallClock } from './times/zone.ts';

export interface Stored {
  readonly network: Network;
  readonly settings: ImportSettings;
  readonly report: ImportReport;
}

/** The stored settings, less those that were about the first files alone, and what was settled then. */
function settingsForMore(
  { settings, report }: Pick<Stored, 'settings' | 'report'>,
  given: ImportSettings,
): ImportSettings {
  const { stations, edges, start, since, until, skipFaults, capacity, ...lasting } = settings;
  const settled = report.detected.filter(
    ({ setting }) => setting === 'dateOrder' || setting === 'variable',
  );
  const own = Object.entries(given).filter(([, value]) => value !== undefined);
  return importSettingsSchema.parse({
    ...Object.fromEntries(settled.map(({ setting, value }) => [setting, value])),
    ...lasting,
    // The stored sensors have theirs, and new ones can get one only from a station table.
    capacity: given.stations && capacity,
    ...Object.fromEntries(own),
  });
}

function refuseMisfit(old: Network, added: Network, settings: ImportSettings): void {
  const at = { file: settings.readings[0] };
  const unsized = old.sensors.some(({ capacity }) => capacity)
    ? added.sensors.filter(({ capacity, position }) => position && !capacity)
    : [];
  if (unsized.length > 0) {
    const cause = `The dataset's sensors have capacities, and ${quotedList(idsOfSites(unsized))} would not.`;
    throw new InputError(cause, 'Give a table that has them with --stations.', at);
  }
  const ids = new Set([...old.sensors, ...old.places].map(({ id }) => id));
  if (!added.sensors.some(({ id, position }) => ids.has(id) || position)) {
    const names = quotedList(idsOfSites(added.sensors), 3);
    throw new InputError(
      `The dataset has none of these sensors (${names}).`,
      'Check that the file belongs to it, or give their positions with --stations.',
      at,
    );
  }
  if (old.unit && added.unit && old.unit !== added.unit) {
    throw new SettingNeeded(
      `These readings are in ${quoted(added.unit)}, and the dataset's in ${quoted(old.unit)}.`,
      'Convert them or, if the two are one unit, name it with --unit.',
      { setting: 'unit', at },
    );
  }
}

function refuseFarPeriod(old: Network, added: Network, settings: ImportSettings): void {
  const ends = ({ time: { timesMs } }: Network): number[] => [
    timesMs[0],
    timesMs[timesMs.length - 1],
  ];
  const [[oldFirst, oldLast], [first, last]] = [ends(old), ends(added)];
  const gapMs = Math.max(first - oldLast, oldFirst - last);
  const isConfirmed = (settings.since ?? settings.until) !== undefined;
  if (
    isConfirmed ||
    !isFarApart(gapMs, 4 * (oldLast - oldFirst + last - first), 1000 * old.time.stepSeconds)
  )
    return;
  throw new SettingNeeded(
    `These readings begin on ${isoTime(first)}, far from the dataset's ${isoTime(oldFirst)} to ${isoTime(oldLast)}. Is their year mistyped?`,
    `Correct it, or confirm it with --since ${isoTime(first).slice(0, 10)}.`,
    { setting: 'since', at: { file: settings.readings[0] } },
  );
}

/** Of the items that share a value of this field, the last takes the place of the first. */
function latestBy<Item>(field: keyof Item, items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [item[field], item])).values()];
}

function merged(
  old: Network,
  added: Network,
  cadence: Cadence,
  clock: WallClock,
  findings: Findings,
): Network {
  const isOld = new Set(idsOfSites(old.sensors));
  const sensors = [...old.sensors, ...added.sensors.filter(({ id }) => !isOld.has(id))];
  checkCount('sensors', sensors.length);
  const columns = new Map(sensors.map(({ id }, column) => [id, column]));
  const firstOf = ({ time: { timesMs } }: Network): number =>
    stepIndexOf(cadence, cadence.isLocal ? clock.wallOf(timesMs[0]) : timesMs[0]);
  const first = Math.min(firstOf(old), firstOf(added));
  const last = Math.max(
    ...[old, added].map((part) => firstOf(part) + part.time.timesMs.length - 1),
  );
  const time = axisBetween(first, last, cadence, clock, sensors.length);
  const values = new Float32Array(time.timesMs.length * sensors.length).fill(NaN);
  let replaced = 0;
  for (const part of [old, added]) {
    const own = part.sensors.map(({ id }) => columns.get(id) ?? 0);
    let rowStart = (firstOf(part) - first) * sensors.length;
    for (let from = 0; from < part.values.length; rowStart += sensors.length) {
      for (const column of own) {
        const value = part.values[from++];
        if (Number.isNaN(value)) continue;
        if (!Number.isNaN(values[rowStart + column]) && values[rowStart + column] !== value)
          replaced++;
        values[rowStart + column] = value;
      }
    }
  }
  findings.count('replaced', replaced);
  const newIds = sensors.slice(old.sensors.length).map(({ id }) => id);
  if (newIds.length > 0) findings.warn(`New to the dataset: ${quotedList(newIds)}.`);
  const places = latestBy('id', [...added.places, ...old.places]).filter(
    ({ id }) => !columns.has(id),
  );
  return { ...old, sensors, places, time, values };
}

/** Adds readings to a stored dataset, on its steps. A new reading replaces a stored one. */
export async function appendReadings(
  stored: Stored,
  given: ImportSettings,
  progress: ReportProgress,
  findings: Findings = new Findings(),
): Promise<Imported> {
  const old = stored.network;
  const settings = settingsForMore(stored, given);
  const clock = new WallClock(old.time.timezone);
  const cadence = cadenceOfAxis(
    old.time,
    !stored.report.detected.some(({ setting }) => setting === 'combine'),
    clock,
  );
  const frame = { sites: [...old.sensors, ...old.places], cadence };
  const { network: added, sources } = await readNetwork(settings, findings, progress, frame);
  refuseMisfit(old, added, settings);
  refuseFarPeriod(old, added, settings);
  const network = merged(old, added, cadence, clock, findings);
  checkQuality(network, findings);
  const isNew = ({ sha256 }: { sha256: string }): boolean =>
    !stored.report.sources.some((source) => source.sha256 === sha256);
  const report = findings.report([...stored.report.sources, ...sources.filter(isNew)]);
  const detected = latestBy('setting', [...stored.report.detected, ...report.detected]);
  return {
    network,
    report: { ...report, detected, changes: [...stored.report.changes, ...report.changes] },
  };
}
