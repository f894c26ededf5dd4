import type { Position, Site } from '../../src-shared/domain/geography.ts';
import { KdTree, Least } from '../numerics/kd-tree.ts';
import { quantile, sum } from '../numerics/statistics.ts';

export const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;
export const KM_PER_DEGREE = EARTH_RADIUS_KM * RADIANS;

export function greatCircleKm(from: Position, to: Position): number {
  const north = Math.sin(((to.lat - from.lat) * RADIANS) / 2);
  const east = Math.sin(((to.lon - from.lon) * RADIANS) / 2);
  const squared =
    north ** 2 + Math.cos(from.lat * RADIANS) * Math.cos(to.lat * RADIANS) * east ** 2;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(squared)));
}

/** The same meridian, written within 180° of `near`: keeps a network across 180° in one piece. */
export function unwrapLongitude(lon: number, near: number): number {
  return lon - 360 * Math.round((lon - near) / 360);
}

function towards([x, y, z]: readonly number[]): Position {
  return { lat: Math.atan2(z, Math.hypot(x, y)) / RADIANS, lon: Math.atan2(y, x) / RADIANS };
}

/** The point of the sphere nearest to the positions' centre of mass. */
export function centreOf(positions: readonly Position[]): Position {
  const ups = positions.map((position) => compassAt(position).up);
  return towards([0, 1, 2].map((axis) => sum(ups.map((up) => up[axis]))));
}

/** Kilometres east and north of an origin, on a flat map of degrees. The example and stored KCN models rest on it. */
export function flatOffsetKm(origin: Position, position: Position): [east: number, north: number] {
  const degreesEast = unwrapLongitude(position.lon, origin.lon) - origin.lon;
  return [
    degreesEast * KM_PER_DEGREE * Math.cos(origin.lat * RADIANS),
    (position.lat - origin.lat) * KM_PER_DEGREE,
  ];
}

/** The inverse of `flatOffsetKm`. */
export function flatDisplaced(origin: Position, eastKm: number, northKm: number): Position {
  const lon = origin.lon + eastKm / (KM_PER_DEGREE * Math.cos(origin.lat * RADIANS));
  return { lat: origin.lat + northKm / KM_PER_DEGREE, lon: unwrapLongitude(lon, 0) };
}

/** The great circle from an origin, as kilometres east and north: the azimuthal equidistant projection. */
export function offsetKm(origin: Position, position: Position): [east: number, north: number] {
  const [{ east, north }, { up }] = [compassAt(origin), compassAt(position)];
  const [x, y] = [east, north].map((axis) => sum(axis.map((value, at) => value * up[at])));
  const scale = greatCircleKm(origin, position) / (Math.hypot(x, y) || 1);
  return [x * scale, y * scale];
}

/** The inverse of `offsetKm`. */
export function displaced(origin: Position, eastKm: number, northKm: number): Position {
  const { east, north, up } = compassAt(origin);
  const km = Math.hypot(eastKm, northKm);
  const [along, across] = [
    Math.cos(km / EARTH_RADIUS_KM),
    Math.sin(km / EARTH_RADIUS_KM) / (km || 1),
  ];
  return towards(
    up.map((value, at) => along * value + across * (eastKm * east[at] + northKm * north[at])),
  );
}

/** Each two positions once. */
export function pairDistancesKm(positions: readonly Position[]): Float64Array {
  const distances = new Float64Array((positions.length * (positions.length - 1)) / 2);
  for (let row = 0, at = 0; row < positions.length; row++) {
    for (let other = 0; other < row; other++)
      distances[at++] = greatCircleKm(positions[row], positions[other]);
  }
  return distances;
}

/** site × 3: kilometres from the Earth's centre. NaN for a site without a position. */
export function pointsOf(sites: readonly Site[]): Float64Array {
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

/** The unit vectors at a position, on the axes of `pointsOf`. */
export function compassAt({ lat, lon }: Position): Record<'east' | 'north' | 'up', number[]> {
  const [sinLat, cosLat] = [Math.sin(lat * RADIANS), Math.cos(lat * RADIANS)];
  const [sinLon, cosLon] = [Math.sin(lon * RADIANS), Math.cos(lon * RADIANS)];
  return {
    east: [-sinLon, cosLon, 0],
    north: [-sinLat * cosLon, -sinLat * sinLon, cosLat],
    up: [cosLat * cosLon, cosLat * sinLon, sinLat],
  };
}

export function positionsOf(sites: readonly Site[]): Position[] {
  return sites.flatMap((site) => site.position ?? []);
}

/** From each site to the point of that rank in a tree of `pointsOf`, counting from 1. */
export function distancesToRankKm(
  tree: KdTree,
  sites: readonly Site[],
  rank: number,
): Float64Array {
  const [points, found] = [pointsOf(sites), new Least(Math.max(1, rank))];
  return new Float64Array(sites.length).map((_, at) => {
    tree.search(points, at, at + 1, found);
    return found.bound;
  });
}

/** Sensors often stand in pairs, so spacing is measured to the third nearest. */
const SPACING_RANK = 3;

/** Of some of the sites in a tree of `count`. */
export function spacingsKm(tree: KdTree, count: number, some: readonly Site[]): Float64Array {
  return distancesToRankKm(tree, some, Math.min(SPACING_RANK + 1, count));
}

export function usualSpacingKm(sites: readonly Site[]): number {
  const placed = sites.filter(({ position }) => position);
  const spacings = spacingsKm(new KdTree(pointsOf(placed)), placed.length, placed);
  return quantile(spacings.filter(Boolean), 0.5) || 1;
}
