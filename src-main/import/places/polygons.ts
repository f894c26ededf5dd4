import type { Geometry, Position } from 'geojson';
import type { Area } from '../../../src-shared/domain/geography.ts';
import type { ImportContext } from '../context.ts';
import type { Table } from '../formats/table.ts';
import { positionOf } from './coordinates.ts';

function polygonsOf(geometry: Geometry | null): Position[][][] {
  if (geometry?.type === 'GeometryCollection') return geometry.geometries.flatMap(polygonsOf);
  if (geometry?.type === 'Polygon') return [geometry.coordinates];
  return geometry?.type === 'MultiPolygon' ? geometry.coordinates : [];
}

/** In degrees, with its holes. Empty for a point or a line. */
export function areaOf(
  geometry: Geometry | null,
  { file, crs }: Table,
  context: ImportContext,
): Area {
  const areDegrees = crs === undefined || context.localFrame !== undefined;
  const corner = ([east, north]: Position): [number, number][] => {
    const written = { north: String(north), east: String(east), crs, at: { file } };
    const position = positionOf({ ...written, areDegrees, isGeometry: true }, context);
    return position ? [[position.lon, position.lat]] : [];
  };
  return polygonsOf(geometry)
    .map((rings) => rings.map((ring) => ring.flatMap(corner)))
    .filter(([outline = []]) => outline.length >= 3)
    .map((rings) => rings.filter((ring) => ring.length >= 3));
}
