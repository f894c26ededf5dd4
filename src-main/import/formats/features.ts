import type { Feature, Geometry, Position } from 'geojson';
import { wholeOf, type SourceFile } from '../files/source-file.ts';
import type { ImportContext } from '../context.ts';
import { LIMITS } from '../limits.ts';
import { encodingOf } from '../text/encoding.ts';
import { cellOf, scanOf, type InputCell, type Table } from './table.ts';

export async function documentText(file: SourceFile, context: ImportContext): Promise<string> {
  const bytes = await wholeOf(file, LIMITS.documentBytes);
  return encodingOf(file, bytes, context).decode(bytes);
}

function cornersOf(geometry: Geometry): Position[] {
  if (geometry.type === 'GeometryCollection') return geometry.geometries.flatMap(cornersOf);
  if (geometry.type === 'Point') return [geometry.coordinates];
  if (geometry.type === 'Polygon') return geometry.coordinates[0].slice(1);
  if (geometry.type === 'MultiPolygon')
    return geometry.coordinates.flatMap(([outline]) => outline.slice(1));
  return geometry.type === 'MultiLineString' ? geometry.coordinates.flat() : geometry.coordinates;
}

/** A line or a polygon stands at the mean of its corners. */
function middleOf(geometry: Geometry | null | undefined): InputCell[] {
  const corners = geometry ? cornersOf(geometry).filter(({ length }) => length >= 2) : [];
  if (corners.length === 1) return [cellOf(corners[0][1]), cellOf(corners[0][0])];
  return [1, 0].map(
    (axis) => corners.reduce((total, corner) => total + Number(corner[axis]), 0) / corners.length,
  );
}

/** Nested objects become columns such as `coordinates.latitude`. */
function flattened(record: object, prefix = '', depth = 0): [string, InputCell][] {
  return Object.entries(record).flatMap(([key, value]): [string, InputCell][] => {
    const isNested = typeof value === 'object' && value !== null && !(value instanceof Date);
    if (!isNested) return [[prefix + key, cellOf(value)]];
    return Array.isArray(value) || depth > 3 ? [] : flattened(value, `${prefix}${key}.`, depth + 1);
  });
}

export function recordTable(file: SourceFile, records: readonly object[]): Table {
  const rows = records.map((record) => new Map(flattened(record)));
  const headings = new Set<string>();
  for (const row of rows) for (const key of row.keys()) headings.add(key);
  const keys = [...headings];
  const scan = scanOf(rows.length + 1, (at) =>
    at === 0 ? keys : keys.map((key) => rows[at - 1].get(key)),
  );
  return { file: file.name, bytes: file.bytes, headerLine: 1, isRagged: true, scan };
}

/** A line that was merged from several lists all their values, and the first stands for them. */
function withFirstValues(properties: Feature['properties']): object {
  return Object.fromEntries(
    Object.entries(properties ?? {}).map(([key, value]) => [
      key,
      Array.isArray(value) ? value[0] : value,
    ]),
  );
}

/** A row for each feature. The geometry's position comes first, so it outranks any in the properties. */
export function featureTable(
  file: SourceFile,
  features: readonly Feature<Geometry | null>[],
  crs?: string,
): Table {
  const middles = features.map(({ geometry }) => middleOf(geometry));
  const isProjected = middles.some((middle) => middle.some((axis) => Math.abs(Number(axis)) > 360));
  const [northKey, eastKey] = isProjected ? ['northing', 'easting'] : ['latitude', 'longitude'];
  const records = features.map(({ id, properties, geometry }, at) => {
    const position = geometry ? { [northKey]: middles[at][0], [eastKey]: middles[at][1] } : {};
    const own = geometry?.type.endsWith('LineString') ? withFirstValues(properties) : properties;
    return { ...position, ...(id !== undefined && { id }), ...own, ...position };
  });
  return {
    ...recordTable(file, records),
    crs,
    geometries: features.map(({ geometry }) => geometry),
  };
}
