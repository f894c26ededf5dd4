import type { Area, Position } from '../../src-shared/domain/geography.ts';
import { mean } from '../numerics/statistics.ts';
import { spreadOver } from './sample.ts';
import { unwrapLongitude } from './sphere.ts';

type Ring = Area[number][number];

/** Whether the edge that ends at a corner runs right round the Earth, between two sides on a meridian. */
function isFullTurn(ring: Ring, end: number): boolean {
  const [before, from, to, after] = [-2, -1, 0, 1].map(
    (by) => ring.at((end + by) % ring.length)?.[0] ?? NaN,
  );
  return Math.abs(to - from) === 360 && before === from && after === to;
}

/**
 * The ring on a flat map, without jumps at 180° and starting within 180° of `nearLon`. One that
 * circles a pole is closed over that pole.
 */
export function unwrapRing(given: Ring, nearLon: number): Ring {
  const corners = given.filter((corner, at) => String(corner) !== String(given.at(at - 1)));
  if (corners.length === 0) return given;
  let previous = nearLon;
  const ring: Ring = [...corners, corners[0]].map(([lon, lat], at) => {
    const isWritten = at > 0 && isFullTurn(corners, at);
    previous = isWritten ? previous + lon - corners[at - 1][0] : unwrapLongitude(lon, previous);
    return [previous, lat];
  });
  if (Math.abs(previous - ring[0][0]) < 180) return ring;
  const pole = mean(ring.map(([, lat]) => lat)) < 0 ? -90 : 90;
  return [...ring, [previous, pole], [ring[0][0], pole]];
}

function encloses(ring: Ring, westmost: number, position: Position): boolean {
  const lon = unwrapLongitude(position.lon, westmost + 180);
  let inside = false;
  for (let at = 0, before = ring.length - 1; at < ring.length; before = at++) {
    const [x0, y0] = ring[before];
    const [x1, y1] = ring[at];
    const spans = y0 > position.lat !== y1 > position.lat;
    if (spans && lon < x0 + ((position.lat - y0) * (x1 - x0)) / (y1 - y0)) inside = !inside;
  }
  return inside;
}

function ringTest(given: Ring): (position: Position) => boolean {
  const ring = unwrapRing(given, given[0][0]);
  const westmost = ring.reduce((least, [lon]) => Math.min(least, lon), Infinity);
  return (position) => encloses(ring, westmost, position);
}

/** A test for lying inside one of the area's polygons and outside its holes. */
export function insideTest(area: Area): (position: Position) => boolean {
  const polygons = area.map((rings) => rings.map(ringTest));
  return (position) =>
    polygons.some(
      ([outline, ...holes]) => outline(position) && !holes.some((hole) => hole(position)),
    );
}

/** Past so many polygons, only those that share a corner count as touching. */
const MOST_COMPARED = 200;

/** How many groups an area's polygons form, where those that touch or overlap are one. */
export function separateParts(area: Area): number {
  const groups = area.map((_, at) => at);
  const rootOf = (at: number): number =>
    groups[at] === at ? at : (groups[at] = rootOf(groups[at]));
  const owners = new Map<string, number>();
  const tests = area.length > MOST_COMPARED ? [] : area.map((rings) => insideTest([rings]));
  area.forEach((rings, own) => {
    const join = (other: number): void => void (groups[rootOf(own)] = rootOf(other));
    for (const corner of rings.flat()) {
      join(owners.get(String(corner)) ?? own);
      owners.set(String(corner), own);
    }
    for (const [lon, lat] of spreadOver(rings[0], 4))
      tests.forEach(
        (isInside, other) => rootOf(other) !== rootOf(own) && isInside({ lat, lon }) && join(other),
      );
  });
  return groups.filter((group, at) => group === at).length;
}
