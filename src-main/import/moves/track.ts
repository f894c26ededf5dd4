/** Tells from a sensor's positions over time whether it stands still, was moved, or travels. */
import { quantile } from '../../numerics/statistics.ts';
import { spacedSample } from '../tally.ts';
import { DAY_MS, HOUR_MS } from '../times/stamp.ts';

/** One fix for each time, in order, on a flat map. */
export interface Track {
  readonly timesMs: Float64Array;
  readonly eastsKm: Float32Array;
  readonly northsKm: Float32Array;
}

/** Fixes in a row at one site, or away from all (−1). */
export interface Leg {
  /** The fix that stands for the site. */
  readonly site: number;
  readonly first: number;
  last: number;
}

export interface TrackCourse {
  readonly isVehicle: boolean;
  readonly legs: readonly Leg[];
  /** Lone fixes away from where the sensor stood. */
  readonly strays: number;
  readonly radiusKm: number;
}

/** Fewer fixes in a row elsewhere are the receiver's error. */
export const LEAST_FIXES = 3;
const MOST_JITTER_KM = 0.5;
/** A vehicle is under way for this share of its fixes, and passes this many places. */
const VEHICLE = { share: 0.1, places: 3 };
const SAMPLED = 2000;

const kmFrom = ({ eastsKm, northsKm }: Track, fix: number, east: number, north: number): number =>
  Math.sqrt((eastsKm[fix] - east) ** 2 + (northsKm[fix] - north) ** 2);

const kmApart = (track: Track, fix: number, other: number): number =>
  kmFrom(track, fix, track.eastsKm[other], track.northsKm[other]);

/** A fix's distance from the middle of its neighbours shows jitter, and not steady travel. */
function jitterKm(track: Track): number {
  const { eastsKm, northsKm } = track;
  const inner = new Uint32Array(Math.max(0, eastsKm.length - 2)).map((_, at) => at + 1);
  const middle = (values: Float32Array, fix: number): number =>
    (values[fix - 1] + values[fix + 1]) / 2;
  const offKm = spacedSample(inner, SAMPLED).map((fix) =>
    kmFrom(track, fix, middle(eastsKm, fix), middle(northsKm, fix)),
  );
  return offKm.length === 0 ? 0 : Math.min(MOST_JITTER_KM, 3 * quantile(offKm, 0.5));
}

/** Of the fixes from `first` to `last`, one of those nearest to their median. */
function centralFix(track: Track, first: number, last: number): number {
  const all = new Uint32Array(last - first + 1).map((_, at) => first + at);
  const some = spacedSample(all, SAMPLED);
  const [east, north] = [track.eastsKm, track.northsKm].map((values) =>
    quantile(
      some.map((fix) => values[fix]),
      0.5,
    ),
  );
  return some.reduce((best, fix) =>
    kmFrom(track, fix, east, north) < kmFrom(track, best, east, north) ? fix : best,
  );
}

/** The fixes from `first` on that keep to one place, strays aside. */
function stopFrom(track: Track, first: number, radiusKm: number): { last: number; count: number } {
  const { eastsKm, northsKm } = track;
  let [east, north, last, count] = [eastsKm[first], northsKm[first], first, 1];
  for (let fix = first + 1; fix < eastsKm.length && fix - last <= LEAST_FIXES; fix++) {
    if (kmFrom(track, fix, east, north) > radiusKm) continue;
    last = fix;
    east += (eastsKm[fix] - east) / ++count;
    north += (northsKm[fix] - north) / count;
  }
  return { last, count };
}

/** Where the sensor stood for long, for most of its fixes, or as the files begin or end. */
function sitesOn(track: Track, radiusKm: number): number[] {
  const { timesMs } = track;
  const end = timesMs.length - 1;
  const longMs = Math.min(DAY_MS, Math.max(HOUR_MS, (timesMs[end] - timesMs[0]) / 4));
  const sites: number[] = [];
  const add = (site: number): void => {
    if (sites.every((other) => kmApart(track, site, other) > radiusKm)) sites.push(site);
  };
  for (let first = 0; first <= end;) {
    const { last, count } = stopFrom(track, first, radiusKm);
    const lengthMs = timesMs[last] - timesMs[first];
    const isCut = first === 0 || last === end;
    const isLong =
      count >= LEAST_FIXES ? isCut || lengthMs >= longMs : last === first + 1 && lengthMs >= DAY_MS;
    if (isLong) add(centralFix(track, first, last));
    first = last + 1;
  }
  const middle = centralFix(track, 0, end);
  let near = 0;
  for (let fix = 0; fix <= end; fix++) near += Number(kmApart(track, fix, middle) <= radiusKm);
  if (near > timesMs.length / 2) add(middle);
  return sites;
}

function legsOn(track: Track, sites: readonly number[], radiusKm: number): Leg[] {
  const legs: Leg[] = [];
  for (let fix = 0; fix < track.timesMs.length; fix++) {
    const isNear = (site: number): boolean => site >= 0 && kmApart(track, fix, site) <= radiusKm;
    const leg = legs.at(-1);
    const site = leg && isNear(leg.site) ? leg.site : (sites.find(isNear) ?? -1);
    if (leg?.site === site) leg.last = fix;
    else legs.push({ site, first: fix, last: fix });
  }
  return legs;
}

const lengthOf = ({ first, last }: Leg): number => last - first + 1;

/** How many places, each apart from the one before, some legs pass. */
function placesOn(track: Track, legs: readonly Leg[], radiusKm: number): number {
  let [places, latest] = [0, -1];
  for (const { first, last } of legs)
    for (let fix = first; fix <= last; fix++)
      if (latest < 0 || kmApart(track, fix, latest) > radiusKm)
        [places, latest] = [places + 1, fix];
  return places;
}

/** `leastKm` is the distance up to which positions are one site, however exact they are. */
export function courseOf(track: Track, leastKm: number): TrackCourse {
  const { timesMs } = track;
  const radiusKm = Math.max(leastKm, jitterKm(track));
  const sites = sitesOn(track, radiusKm);
  const all = legsOn(track, sites, radiusKm);
  const isSure = (leg: Leg): boolean =>
    lengthOf(leg) >= LEAST_FIXES ||
    (leg.site >= 0 && timesMs[leg.last] - timesMs[leg.first] >= DAY_MS);
  const legs: Leg[] = [];
  let [strays, since] = [0, 0];
  all.forEach((leg, at) => {
    if (!isSure(leg)) return;
    const previous = legs.at(-1);
    // Lone fixes between two legs belong to the one at whose site they are.
    const [between, own] = [all.slice(since, at), (other: Leg): boolean => other.site === leg.site];
    const lastBefore = between.findLastIndex(({ site }) => site === previous?.site);
    if (previous && lastBefore >= 0) previous.last = between[lastBefore].last;
    const first = (between.slice(lastBefore + 1).find(own) ?? leg).first;
    if (previous?.site === leg.site) previous.last = leg.last;
    else legs.push({ ...leg, first });
    since = at + 1;
  });
  let around = 0;
  for (const leg of all) {
    while (around + 1 < legs.length && legs[around + 1].first <= leg.first) around++;
    if (!isSure(leg) && leg.site !== legs.at(around)?.site) strays += lengthOf(leg);
  }
  const away = legs.filter(({ site }) => site < 0);
  const isVehicle =
    away.reduce((count, leg) => count + lengthOf(leg), 0) >= VEHICLE.share * timesMs.length &&
    placesOn(track, away, radiusKm) >= VEHICLE.places;
  return { isVehicle, legs, strays, radiusKm };
}

/** Two fixes that are about the furthest apart. */
export function extremesOf(track: Track): [number, number] {
  const furthestFrom = (from: number): number => {
    let [best, bestKm] = [from, 0];
    for (let fix = 0; fix < track.timesMs.length; fix++) {
      const km = kmApart(track, fix, from);
      if (km > bestKm) [best, bestKm] = [fix, km];
    }
    return best;
  };
  const one = furthestFrom(0);
  return [one, furthestFrom(one)];
}
