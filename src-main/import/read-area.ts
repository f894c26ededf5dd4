import { InputError } from '../../src-shared/domain/errors.ts';
import type { Area } from '../../src-shared/domain/geography.ts';
import { filesAt } from './files/list-files.ts';
import { openTables } from './formats/open-tables.ts';
import { contextBeside, type SystemOptions } from './places/local-metres.ts';
import { areaOf } from './places/polygons.ts';

/** Every polygon of a GeoJSON, KML or shapefile, in degrees. */
export async function readArea(file: string, options: SystemOptions = {}): Promise<Area> {
  const context = contextBeside(file, options);
  const tables = await openTables(await filesAt(file), context);
  const area = tables.flatMap((table) =>
    (table.geometries ?? []).flatMap((geometry) => areaOf(geometry, table, context)),
  );
  if (area.length > 0) return area;
  throw new InputError(
    'There is no polygon in it.',
    'Give the area as polygons in GeoJSON, KML or a zipped shapefile.',
    { file },
  );
}
