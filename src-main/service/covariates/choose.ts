import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Covariate } from '../../../src-shared/domain/covariates.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { RasterFile } from '../../import/raster/open-raster.ts';
import { attributeOf, levelsOf } from '../../network/covariates.ts';
import type { Network, NetworkCovariate } from '../../network/network.ts';
import { sum } from '../../numerics/statistics.ts';
import {
  checkedAssumption,
  columnWarnings,
  disagreement,
  headingFor,
  isCategory,
  isSameHeading,
} from './check.ts';
import {
  type CovariateSources,
  rasterVersions,
  uselessRaster,
  valuesAt,
  withValue,
} from './rasters.ts';

/** A number is one, and a category one for each of its values. */
const MOST_FEATURES = 60;

/** A choice of covariates that has been checked against a network, and laid over it. */
export interface ChosenCovariates extends CovariateSources {
  readonly network: Network;
  readonly warnings: readonly string[];
}

/** A station's own column counts before the raster, whose pixel is only its surroundings. */
async function withRaster(
  network: Network,
  name: string,
  given: string,
): Promise<{ network: Network; opened: RasterFile; raster: Covariate['raster'] }> {
  const { openRaster } = await import('../../import/raster/open-raster.ts');
  const opened = await openRaster(given, network);
  const [atSensors, atPlaces] = [
    await valuesAt(opened, network.sensors),
    await valuesAt(opened, network.places),
  ];
  if (atSensors.every(Number.isNaN)) throw uselessRaster(given, opened, network);
  const fault = disagreement(name, network, network.sensors, atSensors);
  if (fault)
    throw new InputError(
      `At the sensors, ${fault}, so they are not one quantity in one unit.`,
      'Give the raster a name of its own, so that the sensors take their values from it too.',
      { file: given },
    );
  const isAtSensors = network.sensors.some((sensor) => attributeOf(sensor, name) === undefined);
  return {
    opened,
    raster: { file: path.resolve(given), checksum: opened.checksum, isAtSensors },
    network: {
      ...network,
      sensors: network.sensors.map((site, at) => withValue(site, name, atSensors[at])),
      places: network.places.map((site, at) => withValue(site, name, atPlaces[at])),
    },
  };
}

async function lay(plain: Network, asked: readonly Covariate[]): Promise<ChosenCovariates> {
  let network = plain;
  const rasters = new Map<string, RasterFile>();
  const [covariates, kinds, warnings]: [Covariate[], NetworkCovariate[], string[]] = [[], [], []];
  const named = Map.groupBy(asked, (each) => headingFor(each, plain));
  for (const [name, repeats] of [...named].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const covariate: Covariate = Object.assign({}, ...repeats, { name });
    const { file = '', isAtSensors } = covariate.raster ?? {};
    // Only a stored choice knows where its raster is used, and its file was there once.
    if (isAtSensors !== undefined && !existsSync(file)) {
      const [cause, remedy] = [
        `The project's raster of ${name} has been moved or deleted.`,
        'Put it back, or give the raster again.',
      ];
      if (isAtSensors) throw new InputError(cause, remedy, { file });
      warnings.push(`${file}: ${cause} ${remedy}`);
      delete covariate.raster;
    }
    if (covariate.raster) {
      const read = await withRaster(network, name, covariate.raster.file);
      [network, covariate.raster] = [read.network, read.raster];
      rasters.set(name, read.opened);
      warnings.push(...read.opened.warnings);
    }
    const kind = { name, isCategory: isCategory(covariate, network) };
    const assumed = checkedAssumption(covariate, kind.isCategory, network);
    kinds.push(kind);
    covariates.push({ ...covariate, ...(assumed !== undefined && { assumed }) });
    warnings.push(...columnWarnings(name, network));
  }
  const features = sum(
    kinds.map((kind) => (kind.isCategory ? levelsOf(network.sensors, kind.name).length : 1)),
  );
  if (features > MOST_FEATURES) {
    throw new InputError(
      `These covariates have ${features} numbers and categories in all, and the most is ${MOST_FEATURES}.`,
      'Choose fewer, or merge rare categories.',
    );
  }
  return { network: { ...network, covariates: kinds }, covariates, rasters, warnings };
}

const latest = new WeakMap<Network, { key: string; chosen: ChosenCovariates }>();

/** The window asks with one choice again and again. */
export async function chooseCovariates(
  network: Network,
  asked: readonly Covariate[],
): Promise<ChosenCovariates> {
  if (asked.length === 0) return { network, covariates: [], rasters: new Map(), warnings: [] };
  const [key, known] = [JSON.stringify([asked, rasterVersions(asked)]), latest.get(network)];
  const chosen = known?.key === key ? known.chosen : await lay(network, asked);
  latest.set(network, { key, chosen });
  return chosen;
}

/** What a run or a checkpoint records. An assumed value bears only on maps, and none leaves no field. */
export function fittedWith({ covariates }: Pick<CovariateSources, 'covariates'>): {
  covariates?: Covariate[];
} {
  return {
    covariates:
      covariates.length > 0 ? covariates.map(({ assumed, ...covariate }) => covariate) : undefined,
  };
}

/** A model's own covariates, with the rasters and assumed values that are asked for them now. */
export function covariatesForModel(
  { covariates: own = [] }: { covariates?: readonly Covariate[] },
  asked: readonly Covariate[] = [],
): Covariate[] {
  return own.map(({ raster: earlier, ...covariate }) => {
    const now = asked.find(({ name }) => isSameHeading(name, covariate.name));
    const isKept = earlier && (earlier.isAtSensors || !now);
    return {
      ...covariate,
      raster: now?.raster ?? (isKept ? earlier : undefined),
      assumed: now?.assumed,
    };
  });
}
