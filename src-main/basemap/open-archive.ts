import { InputError } from '../../src-shared/domain/errors.ts';
import { explainFileFault } from '../system/file-faults.ts';
import { readBytes, type TileArchive } from './archive.ts';

type Opener = (file: string) => Promise<TileArchive>;

/** By the first bytes of the file, whatever its name. */
const FORMATS: Record<string, Opener> = {
  PMTiles: async (file) => (await import('./pmtiles.ts')).openPmtiles(file),
  'SQLite format 3': async (file) => (await import('./mbtiles.ts')).openMbtiles(file),
};

export function explainArchiveFault(error: unknown, file: string): unknown {
  const explained = explainFileFault(error, file);
  if (explained instanceof InputError) return explained;
  return new InputError(
    'This is not a tile file that can be read, or it is damaged.',
    'Choose a whole PMTiles or MBTiles file.',
    { file },
  );
}

export async function openArchive(file: string): Promise<TileArchive> {
  try {
    const start = (await readBytes(file, 0, 16)).toString('latin1');
    const format = Object.keys(FORMATS).find((mark) => start.startsWith(mark));
    if (!format) throw new Error('Unknown format');
    return await FORMATS[format](file);
  } catch (error) {
    throw explainArchiveFault(error, file);
  }
}
