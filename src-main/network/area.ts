import type { Area, Position } from '../../src-shared/domain/geography.ts';
import { unwrapLongitude } from './sphere.ts';

type Ring = Area[number][number];

/** The ring without jumps at 180°, starting within 180° of `nearLon`. */
export function unwrapRing(ring: Ring, nearLon: number): Ring {
  let previous = nearLon;
  return ring.map(([lon, lat]) => [(previous = unwrapLongitude(lon, previous)), lat]);
}

function encloses(ring: Ring, position: Position): boolean {
  const lon = unwrapLongitude(position.lon, ring[0][0]);
  let inside = false;
  for (let at = 0, before = ring.length - 1; at < ring.length; before = at++) {
    const [x0, y0] = ring[before];
    const [x1, y1] = ring[at];
    const spans = y0 > position.lat !== y1 > position.lat;
    if (spans && lon < x0 + ((position.lat - y0) * (x1 - x0)) / (y1 - y0)) inside = !inside;
  }
  return inside;
}

/** A test for lying inside one of the area's polygons and outside its holes. */
export function insideTest(area: Area): (position: Position) => boolean {
  const polygons = area.map((rings) => rings.map((ring) => unwrapRing(ring, ring[0][0])));
  return (position) =>
    polygons.some(
      ([outline, ...holes]) =>
        encloses(outline, position) && !holes.some((hole) => encloses(hole, position)),
    );
}
