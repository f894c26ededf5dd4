import { open } from 'node:fs/promises';
import type { TileAddress } from '../../../src-shared/api/basemap.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { explainFileFault } from '../../system/file-faults.ts';

export interface Archive {
  readonly minZoom: number;
  readonly maxZoom: number;
  /** As the file gives it, which may be HTML. */
  readonly attribution: string;
  read(address: TileAddress): Promise<Uint8Array | undefined>;
  close(): void;
}

/** By the first bytes of the file, whatever its name. */
const FORMATS: Record<string, () => Promise<(file: string) => Archive | Promise<Archive>>> = {
  PMTiles: async () => (await import('./pmtiles.ts')).openPmtiles,
  'SQLite format 3': async () => (await import('./mbtiles.ts')).openMbtiles,
};

/** Shorter than `length` at the end of the file. */
export async function readBytes(file: string, offset: number, length: number): Promise<Buffer> {
  const handle = await open(file);
  try {
    const { size } = await handle.stat();
    const buffer = Buffer.alloc(Math.max(0, Math.min(length, size - offset)));
    await handle.read(buffer, 0, buffer.length, offset);
    return buffer;
  } finally {
    await handle.close();
  }
}

export function explainArchiveFault(error: unknown, file: string): unknown {
  const explained = explainFileFault(error, file);
  if (explained instanceof InputError) return explained;
  return new InputError(
    'This is not a tile file that can be read, or it is damaged.',
    'Choose a whole PMTiles or MBTiles file.',
    { file },
  );
}

export async function openArchive(file: string): Promise<Archive> {
  try {
    const start = (await readBytes(file, 0, 16)).toString('latin1');
    const format = Object.keys(FORMATS).find((mark) => start.startsWith(mark));
    if (!format) throw new Error('Unknown format');
    return await (
      await FORMATS[format]()
    )(file);
  } catch (error) {
    throw explainArchiveFault(error, file);
  }
}
