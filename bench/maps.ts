/** A map of a one-off survey, beside R's gstat. */

import path from 'node:path';
import { fittingSchema } from '../src-shared/domain/checkpoints.ts';
import { estimateMap } from '../src-main/estimation/maps.ts';
import { gridTargets } from '../src-main/estimation/targets.ts';
import { importNetwork } from '../src-main/import/import-network.ts';
import { wholeSeries } from '../src-main/network/network.ts';
import { wholeProblem } from '../src-main/service/predictors.ts';
import { fitPredictor } from '../src-main/uncertainty/predictor.ts';
import { costOfCommand, inScratch, outputOf } from './command.ts';
import { QUIETLY, secondsOf, type Figure } from './measure.ts';

const GSTAT_MAP = path.resolve(import.meta.dirname, '../../shared/tools/gstat-map');
const CELL_METRES = 100;
/** Sites, and the most that the whole command may take of gstat's mapping alone. */
const SIZES = [[1000, 1], [10_000, 2], [20_000]];

/** The first map of a model that has just been fitted. */
async function cellsPerSecond(survey: string): Promise<number> {
  const { network } = await importNetwork({ readings: [survey] }, QUIETLY.progress);
  const problem = wholeProblem(network, fittingSchema.parse({}));
  const predictor = await fitPredictor('kriging', problem, QUIETLY);
  const targets = gridTargets(network, CELL_METRES, null);
  const question = { range: wholeSeries(network), level: 0.9, limit: null };
  const draw = (): unknown => estimateMap(predictor, network, targets, question, QUIETLY.progress);
  return targets.count / (await secondsOf(draw));
}

export async function measure(): Promise<Figure[]> {
  const [figures, times]: [Figure[], number[]] = [[], []];
  for (const [sites, atMost] of SIZES) {
    await inScratch(async (file) => {
      const gstat: { seconds: number; cells: number } = JSON.parse(
        outputOf(GSTAT_MAP, file(''), sites),
      );
      const { seconds, megabytes } = costOfCommand(
        ...['estimate', '--readings', file('survey.csv'), '--method', 'kriging'],
        ...['--grid', String(CELL_METRES), '--out', file('map.tif')],
      );
      const speed = (await cellsPerSecond(file('survey.csv'))) / (gstat.cells / gstat.seconds);
      const name = (what: string): string => `${sites} sites: ${what}`;
      times.push(seconds);
      figures.push(
        { name: name("gstat's mapping"), value: gstat.seconds, unit: 's' },
        {
          name: name('the whole command'),
          value: seconds,
          unit: 's',
          atMost: atMost && atMost * gstat.seconds,
        },
        { name: name('its memory'), value: megabytes, unit: 'MB', atMost: 1024 },
        {
          name: name("cells a second, once fitted, over gstat's"),
          value: speed,
          unit: '×',
          atLeast: atMost && 5,
        },
      );
    });
  }
  return [
    ...figures,
    { name: '20000 sites over 10000', value: times[2] / times[1], unit: '×', atMost: 2.5 },
  ];
}
