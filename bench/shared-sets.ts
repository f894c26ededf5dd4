import { existsSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../src-shared/domain/errors.ts';
import type { ImportSettings } from '../src-shared/domain/import-settings.ts';
import { ignoreProgress } from '../src-shared/domain/progress.ts';
import type { Network } from '../src-main/network/network.ts';
import { usableNetwork } from '../src-main/network/usable.ts';

const FOLDER = path.resolve(import.meta.dirname, '../../shared/data');
const at = (file: string): string => path.join(FOLDER, file);

interface RealSet {
  readonly files: ImportSettings;
  readonly testMonths: number[];
}

const plain = (name: string): RealSet => ({
  files: { readings: [at(`${name}/readings.csv`)], stations: at(`${name}/stations.csv`) },
  testMonths: [],
});

/** The public networks that the figures are measured on. They are not ours to redistribute. */
export const SETS = {
  aqi36: {
    files: { readings: [at('aqi36/pm25_ground.txt')], stations: at('aqi36/pm25_latlng.txt') },
    testMonths: [3, 6, 9, 12],
  },
  'nrel-al': {
    files: {
      readings: [at('nrel-al/readings.csv.gz')],
      stations: at('nrel-al/stations.csv'),
      capacity: 'capacity_mw',
      missing: ['0'],
      graphThreshold: 0.9,
    },
    testMonths: [],
  },
  'metr-la-week': {
    files: {
      readings: [at('metr-la-week/readings.csv')],
      stations: at('metr-la-week/graph_sensor_locations.csv'),
      edges: at('metr-la-week/edges.csv'),
    },
    testMonths: [],
  },
  molene: plain('molene'),
  'de-pm10': plain('de-pm10'),
} satisfies Record<string, RealSet>;

export type SetName = keyof typeof SETS;
export const SET_NAMES = Object.keys(SETS) as SetName[];

export async function loadSet(name: SetName): Promise<Network> {
  if (!existsSync(FOLDER)) {
    throw new InputError('The real networks are not here.', 'See docs/figures.md.', {
      file: FOLDER,
    });
  }
  const { importNetwork } = await import('../src-main/import/import-network.ts');
  return usableNetwork((await importNetwork(SETS[name].files, ignoreProgress)).network);
}
