/** From the bytes of one tile or strip to its numbers. */
import { inflateSync } from 'node:zlib';
import type { GeoTIFFImage } from 'geotiff';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { unpackLzw } from './lzw.ts';

export const COMPRESSION = { none: 1, lzw: 5, deflate: 8, oldDeflate: 32946 };
/** JPEG, PackBits and Zstandard. Not LERC, whose empty pixels geotiff.js gives as 0. */
const LEFT_TO_LIBRARY = [7, 32773, 50000];
const PREDICTOR = { none: 1, differences: 2, floatingPoint: 3 };
export const SAMPLE_FORMAT = { unsigned: 1, signed: 2, float: 3 };

type Samples = ArrayLike<number>;

/** By sample format and bits. */
const VIEWS: Partial<Record<string, (bytes: ArrayBufferLike) => Samples>> = {
  '1:8': (bytes) => new Uint8Array(bytes),
  '1:16': (bytes) => new Uint16Array(bytes),
  '1:32': (bytes) => new Uint32Array(bytes),
  '1:64': (bytes) => Float64Array.from(new BigUint64Array(bytes), Number),
  '2:8': (bytes) => new Int8Array(bytes),
  '2:16': (bytes) => new Int16Array(bytes),
  '2:32': (bytes) => new Int32Array(bytes),
  '2:64': (bytes) => Float64Array.from(new BigInt64Array(bytes), Number),
  '3:32': (bytes) => new Float32Array(bytes),
  '3:64': (bytes) => new Float64Array(bytes),
};

export interface BlockLayout {
  readonly rows: number;
  /** More than one where bands are interleaved. */
  readonly samplesInPixel: number;
  readonly samplesInRow: number;
  readonly rowBytes: number;
}

export function unsupported(what: string, file: string): InputError {
  return new InputError(
    `${what} cannot be read.`,
    'Convert it, as in: gdal_translate -ot Float32 -co TILED=YES -co COMPRESS=DEFLATE old.tif new.tif',
    { file },
  );
}

/** Masks have one bit a pixel. Each row begins a new byte. */
function unpackBits(packed: Uint8Array, bits: number, layout: BlockLayout): Samples {
  const { rows, samplesInRow, rowBytes } = layout;
  return new Uint32Array(Math.min(rows, packed.length / rowBytes) * samplesInRow).map((_, at) => {
    const first = 8 * rowBytes * Math.floor(at / samplesInRow) + bits * (at % samplesInRow);
    let value = 0;
    for (let bit = first; bit < first + bits; bit++)
      value = 2 * value + ((packed[bit >> 3] >> (7 - (bit & 7))) & 1);
    return value;
  });
}

function swapBytes(bytes: ArrayBufferLike, bits: number): void {
  if (bits === 16 || bits === 32 || bits === 64) Buffer.from(bytes)[`swap${bits}`]();
}

/** geotiff.js does this up to 32 bits. */
function addUpWideDifferences(bytes: ArrayBufferLike, layout: BlockLayout): void {
  const { samplesInPixel, samplesInRow } = layout;
  const words = new BigUint64Array(bytes);
  for (let at = 0; at < words.length; at++)
    if (at % samplesInRow >= samplesInPixel) words[at] += words[at - samplesInPixel];
}

export async function sampleDecoder(
  image: GeoTIFFImage,
  layout: BlockLayout,
  file: string,
): Promise<(packed: ArrayBuffer) => Promise<Samples>> {
  const { fileDirectory: tags, planarConfiguration, littleEndian } = image;
  const compression = tags.getValue('Compression') ?? COMPRESSION.none;
  const predictor =
    (compression !== COMPRESSION.none && (await tags.loadValue('Predictor'))) || PREDICTOR.none;
  const [format, bits] = [image.getSampleFormat(), image.getBitsPerSample()];
  const view = VIEWS[`${format}:${bits}`];
  if (!view && !(format === SAMPLE_FORMAT.unsigned && bits < 32))
    throw unsupported(`Its kind of ${bits}-bit number`, file);
  if (![...Object.values(COMPRESSION), ...LEFT_TO_LIBRARY].includes(compression))
    throw unsupported(`Its compression (number ${compression})`, file);

  const { getDecoder } = await import('geotiff');
  const parameters = {
    tileWidth: image.getTileWidth(),
    tileHeight: layout.rows,
    bitsPerSample: new Array<number>(layout.samplesInPixel).fill(bits),
    planarConfiguration,
    predictor,
    JPEGTables: tags.getValue('JPEGTables'),
  };
  const library = LEFT_TO_LIBRARY.includes(compression)
    ? await getDecoder(compression, parameters)
    : undefined;
  const unpredicting = await getDecoder(COMPRESSION.none, parameters);
  const mostBytes = layout.rows * layout.rowBytes;

  async function decompress(packed: ArrayBuffer): Promise<ArrayBufferLike> {
    if (library) return library.decodeBlock(packed);
    if (compression === COMPRESSION.none) return packed;
    if (compression === COMPRESSION.lzw) return unpackLzw(new Uint8Array(packed), mostBytes);
    return new Uint8Array(inflateSync(packed, { maxOutputLength: 2 * mostBytes })).buffer;
  }

  return async (packed) => {
    const bytes = await decompress(packed);
    if (!view) return unpackBits(new Uint8Array(bytes), bits, layout);
    // Differences are of numbers and not of bytes, so the order of the bytes is mended first.
    if (!littleEndian && predictor !== PREDICTOR.floatingPoint) swapBytes(bytes, bits);
    if (predictor !== PREDICTOR.differences || bits < 64)
      return view(await unpredicting.decode(bytes));
    addUpWideDifferences(bytes, layout);
    return view(bytes);
  };
}
