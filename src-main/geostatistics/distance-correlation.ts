import { z } from 'zod';
import type { Position, Site } from '../../src-shared/domain/geography.ts';
import { EARTH_RADIUS_KM } from '../network/sphere.ts';

/** `(1 + smoothness · h) · exp(−h)`, where h is the distance over the range. */
export const distanceShapeSchema = z.object({
  rangeKm: z.number().positive(),
  /** 0 gives the exponential model and 1 the Matérn model of order 3/2. */
  smoothness: z.number().min(0).max(1),
  /** A vector s from the Earth's centre: distances along it count 1 + |s|² times. */
  stretch: z.tuple([z.number(), z.number(), z.number()]).optional(),
});
export type DistanceShape = z.infer<typeof distanceShapeSchema>;

const RADIANS = Math.PI / 180;

/** site × 3: kilometres from the Earth's centre. NaN for a site without a position. */
function pointsOf(sites: readonly Site[]): Float64Array {
  const points = new Float64Array(sites.length * 3).fill(NaN);
  sites.forEach(({ position }, site) => {
    if (!position) return;
    const fromAxisKm = EARTH_RADIUS_KM * Math.cos(position.lat * RADIANS);
    points[3 * site] = fromAxisKm * Math.cos(position.lon * RADIANS);
    points[3 * site + 1] = fromAxisKm * Math.sin(position.lon * RADIANS);
    points[3 * site + 2] = EARTH_RADIUS_KM * Math.sin(position.lat * RADIANS);
  });
  return points;
}

function stretched(points: Float64Array, stretch: DistanceShape['stretch']): Float64Array {
  if (!stretch) return points;
  const [x, y, z] = stretch;
  for (let at = 0; at < points.length; at += 3) {
    const along = points[at] * x + points[at + 1] * y + points[at + 2] * z;
    points[at] += along * x;
    points[at + 1] += along * y;
    points[at + 2] += along * z;
  }
  return points;
}

/** The stretch by a factor along a bearing, in radians from north, as seen at a position. */
export function stretchAlong(
  { lat, lon }: Position,
  bearing: number,
  factor: number,
): DistanceShape['stretch'] {
  const north = Math.sqrt(factor - 1) * Math.cos(bearing);
  const east = Math.sqrt(factor - 1) * Math.sin(bearing);
  const outwards = -north * Math.sin(lat * RADIANS);
  return [
    outwards * Math.cos(lon * RADIANS) - east * Math.sin(lon * RADIANS),
    outwards * Math.sin(lon * RADIANS) + east * Math.cos(lon * RADIANS),
    north * Math.cos(lat * RADIANS),
  ];
}

function squaredChord(
  starts: Float64Array,
  start: number,
  ends: Float64Array,
  end: number,
): number {
  const x = starts[start] - ends[end];
  const y = starts[start + 1] - ends[end + 1];
  const z = starts[start + 2] - ends[end + 2];
  return x * x + y * y + z * z;
}

/**
 * from × to: the chord of each great circle, NaN without a position. It is within 0.1% of the arc
 * up to 1,000 km, and unlike the arc it keeps a smooth covariance positive definite on a sphere.
 */
export function chordsKm(
  from: readonly Site[],
  to: readonly Site[],
  stretch?: DistanceShape['stretch'],
): Float64Array {
  const starts = stretched(pointsOf(from), stretch);
  const ends = stretched(pointsOf(to), stretch);
  const chords = new Float64Array(from.length * to.length);
  for (let start = 0, at = 0; start < starts.length; start += 3) {
    for (let end = 0; end < ends.length; end += 3) {
      chords[at++] = Math.sqrt(squaredChord(starts, start, ends, end));
    }
  }
  return chords;
}

/** For each site, 1 where none of the others is within a chord of `limitKm`. */
export function fartherThan(
  limitKm: number,
  sites: readonly Site[],
  others: readonly Site[],
): Uint8Array {
  const [starts, ends] = [pointsOf(sites), pointsOf(others)];
  const isFar = new Uint8Array(sites.length).fill(1);
  for (let site = 0; site < sites.length; site++) {
    for (let end = 0; end < ends.length && isFar[site]; end += 3) {
      if (squaredChord(starts, 3 * site, ends, end) <= limitKm ** 2) isFar[site] = 0;
    }
  }
  return isFar;
}

export function correlationAt(distanceKm: number, shape: DistanceShape): number {
  const ranges = distanceKm / shape.rangeKm;
  return (1 + shape.smoothness * ranges) * Math.exp(-ranges);
}

/** from × to, with 0 for a site without a position. */
export function distanceCorrelations(
  shape: DistanceShape,
  from: readonly Site[],
  to: readonly Site[],
): Float64Array {
  const values = chordsKm(from, to, shape.stretch);
  for (let at = 0; at < values.length; at++) values[at] = correlationAt(values[at], shape) || 0;
  return values;
}
