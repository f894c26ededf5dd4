import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Position } from '../../../src-shared/domain/geography.ts';
import type { LocalFrame } from '../../../src-shared/domain/local-frame.ts';
import { ignoreProgress, type ReportProgress } from '../../../src-shared/domain/progress.ts';
import type { Extent } from '../../../src-shared/domain/raster.ts';
import { baseName } from '../../../src-shared/presentation/words.ts';
import { Findings } from '../findings.ts';
import type { PlanePoint } from '../places/crs.ts';
import { extentOfRaster, holds, windowsOver } from './bounds.ts';
import { georeferenceOf } from './georeference.ts';
import { codingOf, levelsOf, type RasterLevel } from './levels.ts';
import { readPixels, readWindows } from './read-pixels.ts';
import { checksumOf, withTiff } from './tiff-file.ts';

/** The first band of a GeoTIFF. Its values are NaN outside it and where it has no data. */
export interface RasterFile {
  readonly checksum: string;
  readonly extent: Extent;
  /** Such as a datum that is not corrected for. */
  readonly warnings: readonly string[];
  /** The value of the pixel that holds each position. */
  valuesAt(positions: readonly Position[]): Promise<Float64Array>;
  /**
   * For many positions in one extent. It is coarser where that holds more than 16 million pixels.
   * Codes never come from an overview, which may have averaged them.
   */
  within(
    extent: Extent,
    progress?: ReportProgress,
    areCodes?: boolean,
  ): Promise<(position: Position) => number>;
}

/** With a `localFrame`, the raster's own coordinates are those metres, whatever system it names. */
export async function openRaster(
  file: string,
  { localFrame }: { localFrame?: LocalFrame } = {},
): Promise<RasterFile> {
  const findings = new Findings();
  const { version, place, coding, checksum } = await withTiff(file, async (tiff) => {
    // A file that is cut short, or of a kind that cannot be read, is refused now.
    await levelsOf(tiff);
    return {
      version: tiff.version,
      place: georeferenceOf(tiff.images[0], file, { settings: {}, findings, localFrame }),
      coding: await codingOf(tiff.images[0]),
      checksum: await checksumOf(tiff),
    };
  });
  const extent = extentOfRaster(place);

  const withLevels = <Result>(use: (levels: RasterLevel[]) => Promise<Result>): Promise<Result> =>
    withTiff(file, async (tiff) => {
      if (tiff.version === version) return use(await levelsOf(tiff));
      throw new InputError('The raster changed while it was in use.', 'Try again.', { file });
    });

  function pixelAt(position: Position): PlanePoint | null {
    const pixel = place.pixelOf(position);
    return holds(place, pixel) ? [Math.floor(pixel[0]), Math.floor(pixel[1])] : null;
  }

  return {
    checksum,
    extent,
    warnings: findings.report([]).warnings,
    async valuesAt(positions) {
      const stored = await withLevels(([full]) => readPixels(full, positions.map(pixelAt), coding));
      return stored.map(coding.valueOf);
    },
    async within(wanted, progress = ignoreProgress, areCodes = false) {
      const stage = `Reading ${baseName(file)}`;
      const stored = await withLevels((levels) =>
        readWindows(
          areCodes ? levels.slice(0, 1) : levels,
          windowsOver(wanted, extent, place),
          coding,
          (done) => progress({ stage, done, total: 1 }),
        ),
      );
      return (position) => coding.valueOf(stored(...place.pixelOf(position)));
    },
  };
}
