import type { GeoTIFFImage } from 'geotiff';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { bandOf, type BandInFile } from './band.ts';
import { SAMPLE_FORMAT } from './samples.ts';
import type { TiffFile } from './tiff-file.ts';

const SUBFILE = { overview: 1, mask: 4 };
/** RGB, CMYK, YCbCr and Lab. */
const COLOUR_MODELS = [2, 5, 6, 8];
const LARGEST_FLOAT32 = 3.4028234663852886e38;

/** The first band at one resolution: the image itself, or an overview. */
export interface RasterLevel {
  readonly band: BandInFile;
  /** Zero where a pixel is empty. */
  readonly mask: BandInFile | undefined;
}

/** What the stored numbers mean. */
export interface PixelCoding {
  /** The number in blocks that the file leaves out. */
  readonly absent: number;
  readonly fitsFloat32: boolean;
  /** NaN for no data. */
  valueOf(stored: number): number;
}

const isSubfile = (image: GeoTIFFImage, kind: number): boolean =>
  (Number(image.fileDirectory.getValue('NewSubfileType') ?? 0) & kind) !== 0;

function refusePicture(image: GeoTIFFImage, file: string): void {
  const model = image.fileDirectory.getValue('PhotometricInterpretation') ?? 1;
  if (!COLOUR_MODELS.includes(model)) return;
  throw new InputError(
    'This is a colour picture, whose pixels are not measurements.',
    'Export the layer\'s raw data and not its rendered image, or take one band with "gdal_translate -b 1".',
    { file },
  );
}

async function maskOf(tiff: TiffFile, image: GeoTIFFImage): Promise<BandInFile | undefined> {
  const mask = tiff.images.find(
    (other) => isSubfile(other, SUBFILE.mask) && other.getWidth() === image.getWidth(),
  );
  if (mask) return bandOf(tiff, mask, 0);
  const extras = Array.from(image.fileDirectory.getValue('ExtraSamples') ?? [], Number);
  const hasAlpha = extras.length > 0 && extras.at(-1) !== 0;
  return hasAlpha ? bandOf(tiff, image, image.getSamplesPerPixel() - 1) : undefined;
}

/** The finest first. */
export async function levelsOf(tiff: TiffFile): Promise<RasterLevel[]> {
  const [full, ...others] = tiff.images;
  refusePicture(full, tiff.name);
  const overviews = others
    .filter((image) => isSubfile(image, SUBFILE.overview) && !isSubfile(image, SUBFILE.mask))
    .sort((a, b) => b.getWidth() - a.getWidth());
  return Promise.all(
    [full, ...overviews].map(async (image) => ({
      band: await bandOf(tiff, image, 0),
      mask: await maskOf(tiff, image),
    })),
  );
}

export async function codingOf(image: GeoTIFFImage): Promise<PixelCoding> {
  const [format, bits] = [image.getSampleFormat(), image.getBitsPerSample()];
  const isFloat32 = format === SAMPLE_FORMAT.float && bits === 32;
  const written = image.fileDirectory.getValue('GDAL_NODATA');
  const declared = parseFloat(written ?? '');
  const noData = isFloat32 ? Math.fround(declared) : declared;
  const metadata = await image.getGDALMetadata(0);
  const [scale, offset] = [Number(metadata?.SCALE ?? 1), Number(metadata?.OFFSET ?? 0)];
  // The usual mark is the largest number there is, which programs write with too few digits.
  const largest = 0.999 * LARGEST_FLOAT32;
  return {
    absent: written === undefined ? 0 : NaN,
    fitsFloat32: isFloat32 || bits <= 24,
    valueOf: (stored) =>
      stored !== noData && Math.abs(stored) < largest ? stored * scale + offset : NaN,
  };
}
