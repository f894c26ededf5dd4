import type { Geometry, Position } from 'geojson';
import type { Area, Position as Degrees } from '../../../src-shared/domain/geography.ts';
import type { ImportContext } from '../context.ts';
import type { Table } from '../formats/table.ts';
import { positionOf } from './coordinates.ts';

function polygonsOf(geometry: Geometry | null): Position[][][] {
  if (geometry?.type === 'GeometryCollection') return geometry.geometries.flatMap(polygonsOf);
  if (geometry?.type === 'Polygon') return [geometry.coordinates];
  return geometry?.type === 'MultiPolygon' ? geometry.coordinates : [];
}

/** A corner of one of a table's geometries. Null where it is blank. */
export function cornerPosition(
  [east, north]: Position,
  { file, crs }: Table,
  context: ImportContext,
): Degrees | null {
  const areDegrees = crs === undefined || context.localFrame !== undefined;
  const written = { north: String(north), east: String(east), crs, at: { file } };
  return positionOf({ ...written, areDegrees, isGeometry: true }, context);
}

/** In degrees, with its holes. Empty for a point or a line. */
export function areaOf(geometry: Geometry | null, table: Table, context: ImportContext): Area {
  const corner = (written: Position): [number, number][] => {
    const position = cornerPosition(written, table, context);
    return position ? [[position.lon, position.lat]] : [];
  };
  return polygonsOf(geometry)
    .map((rings) => rings.map((ring) => ring.flatMap(corner)))
    .filter(([outline = []]) => outline.length >= 3)
    .map((rings) => rings.filter((ring) => ring.length >= 3));
}
