/** Whole commands with covariates, on the default method. */

import { costOfCommand, inScratch } from './command.ts';
import type { Figure } from './measure.ts';
import { sharedFile } from './shared-sets.ts';

const dataOf = (set: string): string[] => [
  ...['--readings', sharedFile(`${set}/readings.csv`)],
  ...['--stations', sharedFile(`${set}/stations.csv`)],
];

export function measure(): Promise<Figure[]> {
  return inScratch(async (file) => {
    const mapOf = (...more: string[]): number =>
      costOfCommand(
        ...['estimate', ...dataOf('colorado-tmax'), '--grid', '4000', '--out', file('map.tif')],
        ...['--raster', `elevation=${sharedFile('colorado-tmax/dem.tif')}`, ...more],
      ).seconds;
    const fit = costOfCommand(
      ...['train', ...dataOf('sandiego-flow-lanes'), '--covariates', 'lanes,type'],
      ...['--name', 'flows', '--project', file('flows.kits')],
    );
    return [
      { name: 'colorado-tmax to a GeoTIFF of the mean', value: mapOf(), unit: 's', atMost: 10 },
      { name: 'the same for one month', value: mapOf('--at', '1990-07'), unit: 's', atMost: 10 },
      { name: 'fitting sandiego-flow-lanes', value: fit.seconds, unit: 's', atMost: 30 },
      { name: 'its memory', value: fit.megabytes, unit: 'MB', atMost: 1024 },
    ];
  });
}
