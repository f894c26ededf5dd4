import { gunzipSync } from 'node:zlib';
import type { Tile } from '../../src-shared/api/basemap.ts';
import { drawingOf } from './vector-tile.ts';

export const LARGEST_TILE_BYTES = 32 * 2 ** 20;

/** Each is matched against a tile's first bytes, read as Latin-1. */
const IMAGE_MARKS = {
  png: /^\x89PNG/,
  jpeg: /^\xff\xd8\xff/,
  webp: /^RIFF.{4}WEBP/s,
  avif: /^.{4}ftypavi/s,
};

/** Throws if the bytes are neither an image nor a Mapbox vector tile. */
export function tileFrom(stored: Uint8Array | undefined): Tile {
  if (!stored?.length) return null;
  const isZipped = stored[0] === 0x1f && stored[1] === 0x8b;
  const bytes = isZipped
    ? gunzipSync(stored, { maxOutputLength: LARGEST_TILE_BYTES })
    : Buffer.from(stored);
  const start = bytes.toString('latin1', 0, 12);
  const [image] = Object.entries(IMAGE_MARKS).find(([, mark]) => mark.test(start)) ?? [];
  return image ? `data:image/${image};base64,${bytes.toString('base64')}` : drawingOf(bytes);
}
