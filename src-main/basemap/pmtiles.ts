import { brotliDecompressSync, gunzipSync, zstdDecompressSync } from 'node:zlib';
import { Compression, PMTiles, ResolvedValueCache, TileType, type Source } from 'pmtiles';
import { z } from 'zod';
import { InputError } from '../../src-shared/domain/errors.ts';
import { readBytes, type TileArchive } from './archive.ts';
import { LARGEST_TILE_BYTES } from './tile.ts';

type Unpacker = (packed: ArrayBuffer, options: { maxOutputLength: number }) => Buffer;

const UNPACKERS: Partial<Record<Compression, Unpacker>> = {
  [Compression.Gzip]: gunzipSync,
  [Compression.Brotli]: brotliDecompressSync,
  [Compression.Zstd]: zstdDecompressSync,
};
const metadataSchema = z.object({ attribution: z.string() }).catch({ attribution: '' });

const ownBuffer = (bytes: Uint8Array): ArrayBuffer => new Uint8Array(bytes).buffer;

async function unpack(packed: ArrayBuffer, compression: Compression): Promise<ArrayBuffer> {
  const unpacker = UNPACKERS[compression];
  return unpacker ? ownBuffer(unpacker(packed, { maxOutputLength: LARGEST_TILE_BYTES })) : packed;
}

export async function openPmtiles(file: string): Promise<TileArchive> {
  const source: Source = {
    getKey: () => file,
    getBytes: async (at, length) => ({ data: ownBuffer(await readBytes(file, at, length)) }),
  };
  const tiles = new PMTiles(source, new ResolvedValueCache(undefined, true, unpack), unpack);
  const { minZoom, maxZoom, tileType, tileDataOffset, tileDataLength } = await tiles.getHeader();
  if (tileType === TileType.Mlt) {
    const remedy = 'Choose one with Mapbox vector tiles or images.';
    throw new InputError('This file holds MapLibre tiles.', remedy, { file });
  }
  const lastByte = await readBytes(file, tileDataOffset + (tileDataLength ?? 0) - 1, 1);
  if (lastByte.length === 0) {
    throw new InputError('This tile file is cut short.', 'Copy or download it again.', { file });
  }
  return {
    minZoom,
    maxZoom,
    ...metadataSchema.parse(await tiles.getMetadata()),
    async read({ z, x, y }) {
      const tile = await tiles.getZxy(z, x, y);
      return tile && new Uint8Array(tile.data);
    },
    close: () => undefined,
  };
}
