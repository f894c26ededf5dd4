import type { CovariateColumn } from '../../src-shared/domain/covariates.ts';
import type { Site } from '../../src-shared/domain/geography.ts';
import { attributeOf, levelKey, levelsOf } from './covariates.ts';
import type { Network } from './network.ts';

export const MOST_LEVELS = 30;

export function headingsOf(sites: readonly Site[]): string[] {
  const headings = new Set<string>();
  for (const { attributes = {} } of sites)
    for (const key of Object.keys(attributes)) headings.add(key);
  return [...headings];
}

export function columnNamed(sensors: readonly Site[], name: string): CovariateColumn {
  const values = sensors.flatMap((sensor) => attributeOf(sensor, name) ?? []);
  const numbers = values.filter((value) => typeof value === 'number');
  const levels = levelsOf(sensors, name);
  const isNumeric = numbers.length === values.length && numbers.length > 0;
  const repeats = levels.length < values.length || values.length <= 3;
  return {
    name,
    known: values.length,
    range: isNumeric ? [Math.min(...numbers), Math.max(...numbers)] : null,
    levels: repeats && levels.length <= MOST_LEVELS ? levels : null,
  };
}

/** The sensors' columns that could be covariates: not names, and not the readings themselves. */
export function covariateColumns({ sensors, variable }: Network): CovariateColumn[] {
  return headingsOf(sensors)
    .filter((name) => levelKey(name) !== levelKey(variable))
    .map((name) => columnNamed(sensors, name))
    .filter(({ known, range, levels }) => known > 0 && (range ?? levels));
}
