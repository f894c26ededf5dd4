import Sqlite, { type Database } from 'better-sqlite3';
import type { Feature, MultiLineString } from 'geojson';
import { type SourceFile, wholeOf } from '../files/source-file.ts';
import { featureTable } from '../formats/features.ts';
import { sheetOf, type ReadFormat, type Table } from '../formats/table.ts';
import { checkCount, LIMITS } from '../limits.ts';
import { chosenLayer } from './layers.ts';
import { linesInWkb } from './wkb.ts';

interface Layer {
  readonly name: string;
  readonly geometry: string;
  readonly organization: string | null;
  readonly code: number | null;
  readonly definition: string | null;
}

const LAYERS = `
  SELECT table_name AS name, column_name AS geometry, upper(organization) AS organization,
    organization_coordsys_id AS code, definition
  FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)
  WHERE geometry_type_name NOT LIKE '%POINT' AND geometry_type_name NOT LIKE '%POLYGON'
    AND geometry_type_name NOT LIKE '%SURFACE'`;
const HEADER_BYTES = 8;
/** By the three bits of the header that say what the envelope holds. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;

function geometryOf(blob: unknown): MultiLineString | null {
  if (!Buffer.isBuffer(blob)) return null;
  const coordinates = linesInWkb(blob, HEADER_BYTES + ENVELOPE_BYTES[(blob[3] >> 1) & 7]);
  return coordinates.length > 0 ? { type: 'MultiLineString', coordinates } : null;
}

function crsOf({ organization, code, definition }: Layer): string | undefined {
  if (organization === 'EPSG') return `EPSG:${code}`;
  return organization !== 'NONE' || Number(code) > 0 ? (definition ?? undefined) : undefined;
}

function tableOf(database: Database, layer: Layer, file: SourceFile): Table {
  const from = `FROM ${identifier(layer.name)}`;
  const count = database.prepare<[], number>(`SELECT count(*) ${from}`).pluck().get() ?? 0;
  checkCount('lines', count, { file: file.name });
  const rows = database.prepare<[], Record<string, unknown>>(`SELECT * ${from}`).all();
  const features = rows.map((row): Feature<MultiLineString | null> => {
    const kept = Object.entries(row).filter(([, value]) => !Buffer.isBuffer(value));
    const geometry = geometryOf(row[layer.geometry]);
    return { type: 'Feature', geometry, properties: Object.fromEntries(kept) };
  });
  return { ...featureTable(file, features, crsOf(layer)), ...sheetOf(file.name, layer.name) };
}

/** The layer of roads. A file inside an archive is opened in memory. */
export const read: ReadFormat = async ({ file }, context) => {
  const database = new Sqlite(file.path ?? (await wholeOf(file, LIMITS.wholeBytes)), {
    readonly: true,
  });
  try {
    const layers = database.prepare<[], Layer>(LAYERS).all();
    const layer = chosenLayer(layers, ({ name }) => name, file.name, context);
    return [tableOf(database, layer, file)];
  } finally {
    database.close();
  }
};
