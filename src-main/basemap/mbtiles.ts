import Sqlite, { type Database } from 'better-sqlite3';
import { InputError } from '../../src-shared/domain/errors.ts';
import type { TileArchive } from './archive.ts';

function archiveIn(database: Database, file: string): TileArchive {
  const valueOf = (query: string): unknown => database.prepare(query).pluck().get();
  // Asked one at a time, each comes from the index without a pass over the tiles.
  const [minZoom, maxZoom] = ['min', 'max'].map((end) =>
    valueOf(`SELECT ${end}(zoom_level) FROM tiles`),
  );
  if (typeof minZoom !== 'number' || typeof maxZoom !== 'number') {
    throw new InputError('This file holds no tiles.', 'Choose another.', { file });
  }
  const tile = database
    .prepare<[number, number, number], Buffer>(
      'SELECT tile_data FROM tiles WHERE zoom_level = ? AND tile_column = ? AND tile_row = ?',
    )
    .pluck();
  return {
    minZoom,
    maxZoom,
    attribution: String(valueOf("SELECT value FROM metadata WHERE name = 'attribution'") ?? ''),
    // MBTiles counts rows from the south.
    read: async ({ z, x, y }) => tile.get(z, x, 2 ** z - 1 - y),
    close: () => database.close(),
  };
}

export function openMbtiles(file: string): TileArchive {
  const database = new Sqlite(file, { readonly: true, fileMustExist: true });
  try {
    return archiveIn(database, file);
  } catch (error) {
    database.close();
    throw error;
  }
}
