import path from 'node:path';
import { InputError } from '../../src-shared/domain/errors.ts';
import { writeWhole } from '../system/write-file.ts';
import { writeContours } from './contours.ts';
import { csv } from './csv.ts';
import { geojson } from './geojson.ts';
import { writeGeoTiff } from './geotiff.ts';
import { kml } from './kml.ts';
import { inLocalMetres } from './local-metres.ts';
import type { Raster } from './raster.ts';
import type { OutputTable, TableFormat, TableShape } from './table.ts';
import { xlsx } from './xlsx.ts';

export const TABLE_FORMATS: Record<string, TableFormat> = {
  '.csv': csv,
  '.xlsx': xlsx,
  '.geojson': geojson,
  '.json': geojson,
  '.kml': kml,
};

type RasterWriter = (file: string, raster: Raster) => Promise<void>;

export const RASTER_FORMATS: Record<string, RasterWriter> = {
  '.tif': writeGeoTiff,
  '.tiff': writeGeoTiff,
};
export const CONTOUR_FORMATS: Record<string, RasterWriter> = {
  '.geojson': writeContours,
  '.json': writeContours,
};

export function extensionOf(file: string): string {
  return path.extname(file).toLowerCase();
}

/** The entry for a file's extension, from a table of formats. */
export function formatFor<Format>(file: string, formats: Record<string, Format>): Format {
  const format = formats[extensionOf(file)];
  if (format) return format;
  throw new InputError(
    'The name does not end in a format that can be written here.',
    `End it in one of ${Object.keys(formats).join(', ')}.`,
    { file },
  );
}

/** Refuses a file that could not hold the table. Call it before any long work. */
export function checkTableFile(file: string, shape: TableShape): void {
  formatFor(file, TABLE_FORMATS).check?.(shape, file);
}

/** Writes the whole table in the format that the extension names, or leaves the file as it was. */
export async function writeTable(file: string, table: OutputTable): Promise<void> {
  checkTableFile(file, table);
  await writeWhole(file, (partial) =>
    formatFor(file, TABLE_FORMATS).write(partial, inLocalMetres(table)),
  );
}
