import type { Position, Site } from '../../src-shared/domain/geography.ts';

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

/** The point of the sphere nearest to the positions' centre of mass. */
export function centreOf(positions: readonly Position[]): Position {
  let [x, y, z] = [0, 0, 0];
  for (const { lat, lon } of positions) {
    x += Math.cos(lat * RADIANS) * Math.cos(lon * RADIANS);
    y += Math.cos(lat * RADIANS) * Math.sin(lon * RADIANS);
    z += Math.sin(lat * RADIANS);
  }
  return { lat: Math.atan2(z, Math.hypot(x, y)) / RADIANS, lon: Math.atan2(y, x) / RADIANS };
}

/** Kilometres east and north of an origin, on a plane that is true near it. */
export function offsetKm(origin: Position, position: Position): [east: number, north: number] {
  const degreesEast = unwrapLongitude(position.lon, origin.lon) - origin.lon;
  return [
    degreesEast * KM_PER_DEGREE * Math.cos(origin.lat * RADIANS),
    (position.lat - origin.lat) * KM_PER_DEGREE,
  ];
}

/** The inverse of `offsetKm`. */
export function displaced(origin: Position, eastKm: number, northKm: number): Position {
  const lon = origin.lon + eastKm / (KM_PER_DEGREE * Math.cos(origin.lat * RADIANS));
  return { lat: origin.lat + northKm / KM_PER_DEGREE, lon: unwrapLongitude(lon, 0) };
}

export function positionsOf(sites: readonly Site[]): Position[] {
  return sites.flatMap((site) => site.position ?? []);
}
