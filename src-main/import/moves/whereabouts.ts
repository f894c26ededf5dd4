/** Where the positions in the readings put each sensor, and when. */
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Position } from '../../../src-shared/domain/geography.ts';
import { flatOffsetKm } from '../../network/sphere.ts';
import type { ImportContext } from '../context.ts';
import { Findings } from '../findings.ts';
import { positionLike, positionOf } from '../places/coordinates.ts';
import type { Collected } from '../readings/collected.ts';
import type { Instants } from '../times/instants.ts';
import { kmBetween, sameSiteKm } from './stays.ts';
import { courseOf, extremesOf, LEAST_FIXES, type Track } from './track.ts';

export interface Whereabouts {
  /** `unclear` where positions lie far apart and show neither a site nor a journey. */
  readonly kind: 'fixed' | 'vehicle' | 'unclear';
  /** In order. A position is null while the sensor is under way. */
  readonly stops: readonly { position: Position | null; fromMs: number; toMs: number }[];
  /** Between its furthest positions. */
  readonly extentKm: number;
  /** Lone positions away from where it stood. */
  readonly strays: number;
  readonly file: string;
}

type Times = Pick<Instants, 'instantsMs' | 'wallsMs'>;

/** A sensor's records that have a position: the stamp and the fix of each. */
interface Sightings {
  count: number;
  firstMs: number;
  lastMs: number;
  stamps?: Uint32Array;
  fixes?: Uint32Array;
}

/** With more strays than this share, several instruments probably have one id. */
const MOST_STRAYS = 0.25;

function forEachSighting(
  collected: Collected,
  { instantsMs }: Times,
  visit: (sensor: number, stamp: number, fix: number) => void,
): void {
  const { fixes } = collected;
  const groups = collected.groups.map((sensors) => [...new Set(sensors)]);
  const current = new Int32Array(collected.sensors.length).fill(-1);
  let next = 0;
  collected.forEachRecord((stamp, group, _, record) => {
    for (; next < fixes.records.length && fixes.records.get(next) <= record; next++) {
      const isBlank = Number.isNaN(fixes.norths.get(next) + fixes.easts.get(next));
      current[fixes.sensors.get(next)] = isBlank ? -1 : next;
    }
    if (Number.isNaN(instantsMs[stamp])) return;
    for (const sensor of groups[group])
      if (current[sensor] >= 0) visit(sensor, stamp, current[sensor]);
  });
}

/** Only a sensor whose position varies has its records listed. */
function sightingsOf(collected: Collected, times: Times): Sightings[] {
  const all = collected.sensors.map((): Sightings => ({
    count: 0,
    firstMs: Infinity,
    lastMs: -Infinity,
  }));
  forEachSighting(collected, times, (sensor, stamp) => {
    const own = all[sensor];
    own.count++;
    own.firstMs = Math.min(own.firstMs, times.wallsMs[stamp]);
    own.lastMs = Math.max(own.lastMs, times.wallsMs[stamp]);
  });
  const { varying } = collected.fixes;
  if (varying.size === 0) return all;
  for (const sensor of varying) {
    const own = all[sensor];
    [own.stamps, own.fixes] = [new Uint32Array(own.count), new Uint32Array(own.count)];
  }
  const filled = new Uint32Array(all.length);
  forEachSighting(collected, times, (sensor, stamp, fix) => {
    const { stamps, fixes } = all[sensor];
    if (stamps && fixes) [stamps[filled[sensor]], fixes[filled[sensor]++]] = [stamp, fix];
  });
  return all;
}

/** Faulty coordinates are refused where they are used, and a station table may make them needless. */
function orNull(position: () => Position | null): Position | null {
  try {
    return position();
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

interface LocatedTrack extends Track {
  readonly fixes: Uint32Array;
  /** Positions far from another of the same time. */
  readonly rivals: number;
}

function trackOf(
  { stamps, fixes }: Required<Pick<Sightings, 'stamps' | 'fixes'>>,
  { instantsMs, wallsMs }: Times,
  positionAt: (fix: number) => Position | null,
  leastKm: number,
): LocatedTrack {
  const order = stamps.map((_, at) => at);
  const instantOf = (at: number): number => instantsMs[stamps[at]];
  if (order.some((at) => at > 0 && instantOf(at) < instantOf(at - 1)))
    order.sort((a, b) => instantOf(a) - instantOf(b) || a - b);
  const timesMs = new Float64Array(order.length);
  const [eastsKm, northsKm] = [new Float32Array(order.length), new Float32Array(order.length)];
  const kept = new Uint32Array(order.length);
  let origin: Position | undefined;
  let [count, rivals, lastMs] = [0, 0, NaN];
  for (const at of order) {
    const position = positionAt(fixes[at]);
    if (!position) continue;
    const [east, north] = flatOffsetKm((origin ??= position), position);
    if (instantOf(at) === lastMs) {
      rivals += Number(
        Math.hypot(east - eastsKm[count - 1], north - northsKm[count - 1]) > leastKm,
      );
      continue;
    }
    lastMs = instantOf(at);
    timesMs[count] = wallsMs[stamps[at]];
    eastsKm[count] = east;
    northsKm[count] = north;
    kept[count++] = fixes[at];
  }
  return {
    timesMs: timesMs.subarray(0, count),
    eastsKm: eastsKm.subarray(0, count),
    northsKm: northsKm.subarray(0, count),
    fixes: kept.subarray(0, count),
    rivals,
  };
}

/** So few positions cannot tell a move from a correction, so they are not dated. */
function standing(
  position: Position,
  { count, firstMs, lastMs }: Sightings,
  file: string,
): Whereabouts {
  const [fromMs, toMs] =
    count >= LEAST_FIXES && lastMs > firstMs ? [firstMs, lastMs + 1] : [-Infinity, Infinity];
  return { kind: 'fixed', stops: [{ position, fromMs, toMs }], extentKm: 0, strays: 0, file };
}

/** For each sensor that was found; undefined where its readings give it no position. */
export function whereaboutsOf(
  collected: Collected,
  times: Times,
  given: ImportContext,
): (Whereabouts | undefined)[] {
  const { fixes: all } = collected;
  if (all.records.length === 0) return [];
  const context = { ...given, findings: new Findings() };
  const leastKm = sameSiteKm(context);
  const unusable = new Set<unknown>();

  function positionAt(fix: number): Position | null {
    const [numbers, source] = [
      [all.norths.get(fix), all.easts.get(fix)] as const,
      all.sourceOf(fix),
    ];
    // A receiver without a signal reports 0, 0.
    if (numbers[0] === 0 && numbers[1] === 0 && !context.localFrame) return null;
    if (unusable.has(source)) return null;
    const position = orNull(() => positionLike(source, numbers, context));
    if (!position && !orNull(() => positionOf(source, context))) unusable.add(source);
    return position;
  }

  return sightingsOf(collected, times).map((sightings, sensor) => {
    const { stamps, fixes } = sightings;
    const first = collected.sensors[sensor].coordinates.at(0);
    if (!first) return undefined;
    const track = stamps && fixes && trackOf({ stamps, fixes }, times, positionAt, leastKm);
    if (!track || !fixes || track.fixes.length === 0) {
      const position = orNull(() => positionOf(first, context));
      return position ? standing(position, sightings, first.at.file) : undefined;
    }
    const { timesMs, rivals } = track;
    const positionOn = (at: number): Position | null => positionAt(track.fixes[at]);
    const [one, other] = extremesOf(track);
    const extentKm = kmBetween(positionOn(one), positionOn(other));
    const { file } = all.sourceOf(track.fixes[other]).at;
    const position = positionAt(fixes.find((fix) => positionAt(fix) !== null) ?? fixes[0]);
    if (!position) return undefined;
    if (extentKm <= leastKm && rivals === 0) return standing(position, sightings, file);
    const { isVehicle, legs, strays } = courseOf(track, leastKm);
    const found = { extentKm, strays: strays + rivals, file };
    if (isVehicle) return { ...found, kind: 'vehicle', stops: [] };
    if (
      legs.every(({ site }) => site < 0) ||
      found.strays > MOST_STRAYS * (timesMs.length + rivals)
    )
      return {
        ...found,
        kind: 'unclear',
        stops: [{ position, fromMs: -Infinity, toMs: Infinity }],
      };
    const stops = legs.map(({ site, first, last }) => ({
      position: site < 0 ? null : positionOn(site),
      fromMs: timesMs[first],
      toMs: timesMs[last] + 1,
    }));
    return { ...found, kind: 'fixed', stops };
  });
}
