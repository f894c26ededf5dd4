import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import type { Extent } from '../domain/raster.ts';

const WORLD: Extent = { west: -180, south: -90, east: 180, north: 90 };
const ALL_SIDES = 0b1111;

/** A bit for each side of the extent beyond which the whole arc lies. */
function sidesBeyond(
  arc: number[][],
  { transform }: Topology,
  { west, south, east, north }: Extent,
): number {
  const { scale = [1, 1], translate = [0, 0] } = transform ?? {};
  const wraps = west < -180 || east > 180;
  let [lon, lat, sides] = [translate[0], translate[1], wraps ? 0b1100 : ALL_SIDES];
  for (const step of arc) {
    lon += step[0] * scale[0];
    lat += step[1] * scale[1];
    sides &= +(lon < west) | (+(lon > east) << 1) | (+(lat < south) << 2) | (+(lat > north) << 3);
  }
  return sides;
}

/**
 * The outer rings of a `world-atlas` file's countries, without a jump at 180°. Decoding is the slow
 * part, so rings that lie wholly to one side of `within` are left out first.
 */
export function countryOutlines(
  atlasText: string,
  within: Extent = WORLD,
): [lon: number, lat: number][][] {
  const atlas: Topology<{ countries: GeometryCollection }> = JSON.parse(atlasText);
  const sides = atlas.arcs.map((arc) => sidesBeyond(arc, atlas, within));
  const arcs = atlas.objects.countries.geometries
    .filter((country) => country.type === 'Polygon' || country.type === 'MultiPolygon')
    .flatMap((country) => (country.type === 'Polygon' ? [country.arcs] : country.arcs))
    .map(([outline]) => outline)
    .filter(
      (outline) =>
        outline.reduce((shared, arc) => shared & sides[arc < 0 ? ~arc : arc], ALL_SIDES) === 0,
    );
  return feature(atlas, { type: 'MultiLineString', arcs }).geometry.coordinates.map((outline) => {
    let [previous] = outline[0];
    return outline.map(([lon, lat]) => [
      (previous = lon - 360 * Math.round((lon - previous) / 360)),
      lat,
    ]);
  });
}
