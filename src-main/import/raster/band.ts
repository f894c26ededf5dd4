import type { GeoTIFFImage } from 'geotiff';
import { sizeInWords } from '../limits.ts';
import { COMPRESSION, sampleDecoder, unsupported } from './samples.ts';
import type { TiffFile } from './tiff-file.ts';

const LARGEST_BLOCK_BYTES = 2 ** 29;

/** Takes a column and a row of the whole image. */
export type PixelLookup = (column: number, row: number) => number;

/** One band of one image, which is read a block at a time: a tile or a strip. */
export interface BandInFile {
  readonly width: number;
  readonly height: number;
  readonly blockWidth: number;
  readonly blockHeight: number;
  /** The block that holds a pixel. Null where the file leaves it out as empty. */
  blockAt(column: number, row: number): Promise<PixelLookup | null>;
}

export async function bandOf(
  tiff: TiffFile,
  image: GeoTIFFImage,
  band: number,
): Promise<BandInFile> {
  const { fileDirectory: tags, isTiled } = image;
  const [width, height] = [image.getWidth(), image.getHeight()];
  const [blockWidth, storedHeight] = [image.getTileWidth(), image.getTileHeight()];
  const [offsets, byteCounts] = [
    await tags.loadValue(isTiled ? 'TileOffsets' : 'StripOffsets'),
    await tags.loadValue(isTiled ? 'TileByteCounts' : 'StripByteCounts'),
  ].map((list) => Array.from(list ?? [], Number));
  const isInterleaved = image.planarConfiguration === 1;
  const across = Math.ceil(width / blockWidth);
  const blocks = across * Math.ceil(height / storedHeight);
  const [firstBlock, firstSample] = isInterleaved ? [0, band] : [band * blocks, 0];
  if (!(blocks > 0 && Math.min(offsets.length, byteCounts.length) >= firstBlock + blocks))
    throw new Error('it does not say where its pixels are');
  if (offsets.some((offset, block) => offset + byteCounts[block] > tiff.bytes))
    throw new Error('it is cut short');

  const samplesInPixel = isInterleaved ? image.getSamplesPerPixel() : 1;
  const samplesInRow = blockWidth * samplesInPixel;
  const rowBytes = Math.ceil((samplesInRow * image.getBitsPerSample()) / 8);
  // An uncompressed strip may be the whole image, and any row of it can be read alone.
  const isByRow = !isTiled && (tags.getValue('Compression') ?? 1) === COMPRESSION.none;
  const blockHeight = isByRow ? 1 : storedHeight;
  if (blockHeight * rowBytes > LARGEST_BLOCK_BYTES)
    throw unsupported(`A strip of more than ${sizeInWords(LARGEST_BLOCK_BYTES)}`, tiff.name);
  const layout = { rows: blockHeight, samplesInPixel, samplesInRow, rowBytes };
  const decode = await sampleDecoder(image, layout, tiff.name);

  async function blockAt(column: number, row: number): Promise<PixelLookup | null> {
    const [left, top] = [column - (column % blockWidth), row - (row % blockHeight)];
    const block = firstBlock + Math.floor(row / storedHeight) * across + left / blockWidth;
    if (byteCounts[block] === 0) return null;
    const samples = await decode(
      await (isByRow
        ? tiff.read(offsets[block] + (row % storedHeight) * rowBytes, rowBytes)
        : tiff.read(offsets[block], byteCounts[block])),
    );
    if (samples.length < Math.min(blockHeight, height - top) * samplesInRow)
      throw new Error('some of its pixels are missing');
    return (x, y) => samples[(y - top) * samplesInRow + (x - left) * samplesInPixel + firstSample];
  }

  return { width, height, blockWidth, blockHeight, blockAt };
}
