import { open } from 'node:fs/promises';
import type { TileAddress } from '../../src-shared/api/basemap.ts';

export interface TileArchive {
  readonly minZoom: number;
  readonly maxZoom: number;
  /** As the file gives it, which may be HTML. */
  readonly attribution: string;
  read(address: TileAddress): Promise<Uint8Array | undefined>;
  close(): void;
}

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
