import { existsSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../src-shared/domain/errors.ts';
import type { ImportSettings } from '../src-shared/domain/import-settings.ts';
import { ignoreProgress } from '../src-shared/domain/progress.ts';
import type { Network } from '../src-main/network/network.ts';
import { usableNetwork } from '../src-main/network/usable.ts';

const FOLDER = path.resolve(import.meta.dirname, '../../shared/data');
export const sharedFile = (file: string): string => path.join(FOLDER, file);

interface RealSet {
  readonly files: ImportSettings;
  readonly testMonths: number[];
}

const plain = (name: string): RealSet => ({
  files: {
    readings: [sharedFile(`${name}/readings.csv`)],
    stations: sharedFile(`${name}/stations.csv`),
  },
  testMonths: [],
});

/** The public networks that the figures are measured on. They are not ours to redistribute. */
export const SETS = {
  aqi36: {
    files: {
      readings: [sharedFile('aqi36/pm25_ground.txt')],
      stations: sharedFile('aqi36/pm25_latlng.txt'),
    },
    testMonths: [3, 6, 9, 12],
  },
  'nrel-al': {
    files: {
      readings: [sharedFile('nrel-al/readings.csv.gz')],
      stations: sharedFile('nrel-al/stations.csv'),
      capacity: 'capacity_mw',
      missing: ['0'],
      graphThreshold: 0.9,
    },
    testMonths: [],
  },
  'metr-la-week': {
    files: {
      readings: [sharedFile('metr-la-week/readings.csv')],
      stations: sharedFile('metr-la-week/graph_sensor_locations.csv'),
      edges: sharedFile('metr-la-week/edges.csv'),
    },
    testMonths: [],
  },
  molene: plain('molene'),
  'de-pm10': plain('de-pm10'),
} satisfies Record<string, RealSet>;

export type SetName = keyof typeof SETS;
export const SET_NAMES = Object.keys(SETS) as SetName[];

const survey = (name: string, variable: string): RealSet => ({
  files: { readings: [sharedFile(`${name}/stations.csv`)], variable },
  testMonths: [],
});

/** Those whose stations have columns, with the ones that serve as covariates. */
export const COVARIATE_SETS = {
  'colorado-tmax': { ...plain('colorado-tmax'), columns: 'elevation' },
  'croatia-temp': { ...plain('croatia-temp'), columns: 'elevation dist_sea_km' },
  'uk-no2': { ...plain('uk-no2'), columns: 'site_type' },
  'la-nox-mesa': {
    ...plain('la-nox-mesa'),
    columns: 'log10_m_to_a1 log10_m_to_road km_to_coast s2000_pop_div_10000',
  },
  'de-nl-no2': {
    ...survey('de-nl-no2', 'no2'),
    columns:
      'site_type area population_3000 nightlight_450 road_class_1_5000 road_class_2_25 road_class_2_100 road_class_3_300 trop_mean_filt',
  },
  meuse: { ...survey('meuse', 'zinc'), columns: 'dist elev ffreq' },
  'sandiego-flow-lanes': { ...plain('sandiego-flow-lanes'), columns: 'lanes type' },
  'catalonia-rain': { ...plain('catalonia-rain'), columns: 'elevation' },
} satisfies Record<string, RealSet & { columns: string }>;
export type CovariateSetName = keyof typeof COVARIATE_SETS;

const onFreeways = (stations: string): RealSet => ({
  files: {
    readings: [sharedFile('metr-la-week/readings.csv')],
    stations: sharedFile(`metr-la-week/${stations}`),
    roads: sharedFile('metr-la-week/freeways.geojson'),
  },
  testMonths: [],
});

export const ROAD_SETS = {
  'metr-la-week, on carriageways': onFreeways('sensors-on-carriageways.csv'),
  'metr-la-week, as published': onFreeways('graph_sensor_locations.csv'),
};

export const ALL_SETS = {
  ...SETS,
  ...COVARIATE_SETS,
  'krakow-pm25': plain('krakow-pm25'),
  'melbourne-scats': plain('melbourne-scats'),
  sic97: survey('sic97', 'rainfall'),
};
export type AnySetName = keyof typeof ALL_SETS;

export async function loadSet(name: AnySetName | keyof typeof ROAD_SETS): Promise<Network> {
  if (!existsSync(FOLDER)) {
    throw new InputError('The real networks are not here.', 'See docs/figures.md.', {
      file: FOLDER,
    });
  }
  const { importNetwork } = await import('../src-main/import/import-network.ts');
  const { files } = { ...ALL_SETS, ...ROAD_SETS }[name];
  return usableNetwork((await importNetwork(files, ignoreProgress)).network);
}
