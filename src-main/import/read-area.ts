import type { Geometry, Position } from 'geojson';
import { InputError } from '../../src-shared/domain/errors.ts';
import type { Area } from '../../src-shared/domain/geography.ts';
import { filesAt } from './files/list-files.ts';
import { Findings } from './findings.ts';
import { openTables } from './formats/open-tables.ts';
import { positionOf } from './places/coordinates.ts';

function polygonsOf(geometry: Geometry): Position[][][] {
  if (geometry.type === 'GeometryCollection') return geometry.geometries.flatMap(polygonsOf);
  if (geometry.type === 'Polygon') return [geometry.coordinates];
  return geometry.type === 'MultiPolygon' ? geometry.coordinates : [];
}

/** Every polygon of a GeoJSON, KML or shapefile, in degrees. */
export async function readArea(file: string, { crs }: { crs?: string } = {}): Promise<Area> {
  const context = { settings: { crs }, findings: new Findings() };
  const tables = await openTables(await filesAt(file), context);
  const area = tables.flatMap((table) => {
    const corner = ([east, north]: Position): [number, number][] => {
      const written = { north: String(north), east: String(east), crs: table.crs, at: { file } };
      const areDegrees = table.crs === undefined;
      const position = positionOf({ ...written, areDegrees }, context);
      return position ? [[position.lon, position.lat]] : [];
    };
    return (table.geometries ?? [])
      .flatMap(polygonsOf)
      .map((rings) => rings.map((ring) => ring.flatMap(corner)))
      .filter(([outline = []]) => outline.length >= 3)
      .map((rings) => rings.filter((ring) => ring.length >= 3));
  });
  if (area.length > 0) return area;
  throw new InputError(
    'There is no polygon in it.',
    'Give the area as polygons in GeoJSON, KML or a zipped shapefile.',
    { file },
  );
}
