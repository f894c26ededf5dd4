/** Where a dataset's stations stood, as the ids of its sites and their readings show. */
import type { Site } from '../../../src-shared/domain/geography.ts';
import { parseLaterSiteId } from '../../network/moved-stations.ts';
import type { Network } from '../../network/network.ts';
import type { RawReadings } from '../../network/raw-readings.ts';
import { WallClock } from '../times/zone.ts';
import { type SitedStay } from './stays.ts';

export interface StoredReadings extends Pick<Network, 'sensors' | 'places' | 'time' | 'values'> {
  readonly raw?: RawReadings;
}

export interface StoredReading {
  readonly site: Site;
  readonly cell: number;
  readonly wallMs: number;
  /** When its step ends. */
  readonly endMs: number;
  /** Whether its step has a reading from another of the station's sites too. */
  readonly isShared: boolean;
}

export interface StoredStation {
  /** Without gaps, from its first reading on. Those after the last reading are yet to come. */
  readonly stays: readonly SitedStay[];
  readonly readings: readonly StoredReading[];
}

/** When each of a cell's raw readings began, if they were kept. */
function rawTimesMs(raw: RawReadings | undefined, cell: number, endsInterval: boolean): number[] {
  const timesMs: number[] = [];
  raw?.cells.forEach((each, at) => {
    if (each === cell) timesMs.push(raw.instantsMs[at] - (endsInterval ? raw.spansMs[at] : 0));
  });
  return timesMs;
}

export function storedStationReader(
  { sensors, time, values, raw }: StoredReadings,
  endsIntervals: boolean,
): (sites: readonly Site[]) => StoredStation {
  const clock = new WallClock(time.timezone);
  const columns = new Map(sensors.map(({ id }, column) => [id, column]));

  function readingsOf(sites: readonly Site[]): StoredReading[] {
    const readings: StoredReading[] = [];
    const cellOf = ({ id }: Site, step: number): number =>
      step * sensors.length + (columns.get(id) ?? NaN);
    time.timesMs.forEach((stepMs, step) => {
      const reporting = sites.filter((site) => !Number.isNaN(values[cellOf(site, step)] ?? NaN));
      const [isShared, latest] = [reporting.length > 1, readings.at(-1)?.site];
      const endMs = clock.wallOf(time.timesMs[step + 1] ?? stepMs + 1000 * time.stepSeconds);
      const own = reporting.flatMap((site) => {
        const cell = cellOf(site, step);
        const rawMs = isShared ? rawTimesMs(raw, cell, endsIntervals) : [];
        const timesMs = rawMs.length > 0 ? rawMs : [stepMs];
        return timesMs.map((timeMs) => ({
          site,
          cell,
          isShared,
          endMs,
          wallMs: clock.wallOf(timeMs),
        }));
      });
      const isNewcomer = ({ site }: StoredReading): number => Number(site !== latest);
      own.sort((a, b) => a.wallMs - b.wallMs || isNewcomer(a) - isNewcomer(b));
      for (const reading of own) readings.push(reading);
    });
    return readings;
  }

  return (sites) => {
    const readings = readingsOf(sites);
    const namedMs = ({ id }: Site): number => parseLaterSiteId(id)?.fromMs ?? -Infinity;
    const arrivals = readings.flatMap(({ site, wallMs }, at) => {
      const before = at > 0 ? readings[at - 1] : undefined;
      if (before?.site === site) return [];
      const fromMs = namedMs(site);
      const isNamed =
        before && before.wallMs <= fromMs && fromMs < wallMs + 1000 * time.stepSeconds;
      return { site, fromMs: isNamed ? fromMs : wallMs };
    });
    if (arrivals.length === 0) arrivals.push({ site: sites[0], fromMs: -Infinity });
    const coming = sites
      .filter((site) => !columns.has(site.id) && namedMs(site) > (arrivals.at(-1)?.fromMs ?? 0))
      .map((site) => ({ site, fromMs: namedMs(site) }))
      .sort((a, b) => a.fromMs - b.fromMs);
    const stays = [...arrivals, ...coming].map((arrival, at, all) => ({
      ...arrival,
      toMs: all.at(at + 1)?.fromMs ?? Infinity,
    }));
    return { stays, readings };
  };
}
