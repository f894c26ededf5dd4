import { createHash } from 'node:crypto';
import { open, type FileHandle } from 'node:fs/promises';
import type { GeoTIFF, GeoTIFFImage } from 'geotiff';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { unreadable } from '../faults.ts';

const SIGNATURE = /^(49492[ab]00|4d4d002[ab])$/;
/** The image, its overviews and their masks. */
const MOST_IMAGES = 64;
const HASHED = { pieces: 256, pieceBytes: 2 ** 16 };

type ByteSource = Parameters<typeof GeoTIFF.fromSource>[0];

export interface TiffFile {
  readonly name: string;
  readonly bytes: number;
  /** Differs once the file has been written to. */
  readonly version: string;
  readonly images: readonly GeoTIFFImage[];
  /** Shorter than asked at the end of the file. */
  read(offset: number, length: number): Promise<ArrayBuffer>;
}

async function imagesIn(read: TiffFile['read']): Promise<GeoTIFFImage[]> {
  const { GeoTIFF } = await import('geotiff');
  const source: ByteSource = {
    fileSize: null,
    fetch: (slices) => Promise.all(slices.map(({ offset, length }) => read(offset, length))),
    fetchSlice: async (slice) => ({ ...slice, data: await read(slice.offset, slice.length) }),
    close: async () => undefined,
  };
  const tiff = await GeoTIFF.fromSource(source);
  // Else each tile's offset is a read of its own.
  tiff.parser.eager = true;
  const images = [await tiff.getImage(0)];
  while (images.length < MOST_IMAGES && images[images.length - 1].fileDirectory.nextIFDByteOffset)
    images.push(await tiff.getImage(images.length));
  return images;
}

async function tiffIn(handle: FileHandle, name: string): Promise<TiffFile> {
  const { size: bytes, mtimeMs } = await handle.stat();
  async function read(offset: number, length: number): Promise<ArrayBuffer> {
    if (offset > bytes) throw new Error('it is cut short');
    const piece = new Uint8Array(Math.min(length, bytes - offset));
    await handle.read(piece, 0, piece.length, offset);
    return piece.buffer;
  }
  if (!SIGNATURE.test(Buffer.from(await read(0, 4)).toString('hex'))) {
    throw new InputError(
      'This is not a GeoTIFF.',
      'Unpack it if it is an archive, or export it from a GIS as GeoTIFF.',
      { file: name },
    );
  }
  return { name, bytes, version: `${bytes} ${mtimeMs}`, read, images: await imagesIn(read) };
}

/** The file is open only during `use`, so that Windows lets it be moved or replaced. */
export async function withTiff<Result>(
  name: string,
  use: (tiff: TiffFile) => Promise<Result>,
): Promise<Result> {
  let handle: FileHandle | undefined;
  try {
    handle = await open(name);
    return await use(await tiffIn(handle, name));
  } catch (error) {
    throw unreadable(error, name, 'GeoTIFF');
  } finally {
    await handle?.close();
  }
}

/** Of all of a file up to 16 MB; of a larger one, its size and pieces from first to last. */
export async function checksumOf({ bytes, read }: TiffFile): Promise<string> {
  const { pieces, pieceBytes } = HASHED;
  const hash = createHash('sha256').update(`${bytes}\n`);
  const stride = Math.max(pieceBytes, (bytes - pieceBytes) / (pieces - 1));
  for (let piece = 0; piece < pieces && piece * stride < bytes; piece++)
    hash.update(new Uint8Array(await read(Math.round(piece * stride), pieceBytes)));
  return hash.digest('hex');
}
