import { existsSync, realpathSync, statSync } from 'node:fs';
import type { Covariate } from '../../../src-shared/domain/covariates.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Site } from '../../../src-shared/domain/geography.ts';
import type { ReportProgress } from '../../../src-shared/domain/progress.ts';
import type { Extent } from '../../../src-shared/domain/raster.ts';
import { plainNumber, shortestDecimal } from '../../../src-shared/presentation/words.ts';
import type { RasterFile } from '../../import/raster/open-raster.ts';
import { asItIs, attributeOf, type WithCovariates } from '../../network/covariates.ts';
import { boundsOf } from '../../network/grid.ts';
import type { Network } from '../../network/network.ts';
import { positionsOf, unwrapLongitude } from '../../network/sphere.ts';

/** Where sites get the covariates that they lack. */
export interface CovariateSources {
  readonly covariates: readonly Covariate[];
  /** By their covariates' names. */
  readonly rasters: ReadonlyMap<string, RasterFile>;
}

/** Changes whenever a raster's file does. */
export function rasterVersions(covariates: readonly Covariate[]): unknown[] {
  return covariates.map(({ raster }) => {
    const found = raster && statSync(raster.file, { throwIfNoEntry: false });
    return found && [found.size, found.mtimeMs];
  });
}

/** A map is a GeoTIFF too, and must not replace one that the project refers to. */
export function requireNoRaster(out: string, { covariates }: CovariateSources): void {
  const isOut = (file: string): boolean => realpathSync.native(file) === realpathSync.native(out);
  const owner = existsSync(out) && covariates.find(({ raster }) => raster && isOut(raster.file));
  if (owner)
    throw new InputError(`This file is the raster of ${owner.name}.`, 'Write to another.', {
      file: out,
    });
}

const checksums = new Map<string, string>();

/** A stored choice, with the checksums that its rasters have now. One that cannot be read keeps its own. */
export async function withRastersAsNow(
  covariates: readonly Covariate[] = [],
): Promise<Covariate[]> {
  const now: Covariate[] = [];
  for (const covariate of covariates) {
    const { raster } = covariate;
    const key = JSON.stringify([raster?.file, rasterVersions([covariate])]);
    if (raster && !checksums.has(key)) {
      const { checksumOf, withTiff } = await import('../../import/raster/tiff-file.ts');
      await withTiff(raster.file, checksumOf).then(
        (checksum) => checksums.set(key, checksum),
        () => undefined,
      );
    }
    now.push(
      raster
        ? { ...covariate, raster: { ...raster, checksum: checksums.get(key) ?? raster.checksum } }
        : covariate,
    );
  }
  return now;
}

export function withValue<Place extends Site>(
  site: Place,
  name: string,
  value: number | string | undefined,
): Place {
  if (value === undefined || Number.isNaN(value) || attributeOf(site, name) !== undefined)
    return site;
  const own = typeof value === 'number' ? shortestDecimal(value) : value;
  return { ...site, attributes: { ...site.attributes, [name]: own } };
}

/** NaN for a site without a position. */
export async function valuesAt(raster: RasterFile, sites: readonly Site[]): Promise<number[]> {
  const values = await raster.valuesAt(positionsOf(sites));
  let placed = 0;
  return sites.map(({ position }) => (position ? values[placed++] : NaN));
}

/** For a raster that has no value at any sensor. */
export function uselessRaster(
  file: string,
  { extent }: RasterFile,
  { sensors, localFrame }: Network,
): InputError {
  const middle = (extent.west + extent.east) / 2;
  const corners = positionsOf(sensors).map(({ lat, lon }): [number, number] => [
    unwrapLongitude(lon, middle),
    lat,
  ]);
  if (corners.length === 0)
    return new InputError(
      'No sensor has a position to read the raster at.',
      'Give their positions.',
      { file },
    );
  const holds = ([lon, lat]: readonly number[]): boolean =>
    lon >= extent.west && lon <= extent.east && lat >= extent.south && lat <= extent.north;
  if (corners.some(holds))
    return new InputError(
      'The raster holds only no-data at the sensors.',
      'Check that it is the right file, and that its first band has values there.',
      { file },
    );
  const span = ({ west, east, south, north }: Extent): string =>
    `latitudes ${plainNumber(south)} to ${plainNumber(north)} and longitudes ${plainNumber(west)} to ${plainNumber(east)}`;
  const where = localFrame
    ? ''
    : `: it covers ${span(extent)}, and they lie at ${span(boundsOf(corners))}`;
  return new InputError(
    `The raster misses every sensor${where}.`,
    'Give one that covers them, and check the coordinate systems of both.',
    { file },
  );
}

/** Listed sites, with each raster's very pixel. */
export async function withCovariatesAt<Place extends Site>(
  { covariates, rasters }: CovariateSources,
  given: readonly Place[],
): Promise<readonly Place[]> {
  let sites = given;
  for (const { name, assumed } of covariates) {
    const raster = rasters.get(name);
    const values = raster ? await valuesAt(raster, sites) : [];
    sites = sites.map((site, at) => withValue(withValue(site, name, values[at]), name, assumed));
  }
  return sites;
}

/** For the many cells of an extent, which is worked out only if there is a raster to read. */
export async function withCovariatesIn(
  { covariates, rasters }: CovariateSources,
  extentOf: () => Extent,
  progress: ReportProgress,
): Promise<WithCovariates> {
  if (covariates.length === 0) return asItIs;
  const lookups: (((position: NonNullable<Site['position']>) => number) | undefined)[] = [];
  for (const { name, category } of covariates)
    lookups.push(await rasters.get(name)?.within(extentOf(), progress, category));
  return (given) =>
    covariates.reduce((site, { name, assumed }, at) => {
      const value = site.position ? lookups[at]?.(site.position) : undefined;
      return withValue(withValue(site, name, value), name, assumed);
    }, given);
}
