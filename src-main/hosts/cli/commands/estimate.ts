import { Option, type Command } from 'commander';
import type { OutputSummary } from '../../../../src-shared/api/estimation.ts';
import { InputError } from '../../../../src-shared/domain/errors.ts';
import { counted } from '../../../../src-shared/presentation/words.ts';
import { addDataOptions, dataSourceOf } from '../data-options.ts';
import { atOption, numberFlag } from '../flags.ts';
import { answerRoute, type Flags } from '../run.ts';
import { addFittingOptions, fittingOf } from '../training-options.ts';

function placesOf({ targets, grid, area, crs }: Flags): Flags {
  if (grid !== undefined) {
    if (Number(grid) > 0) return { cellMetres: grid, areaFile: area, crs };
    throw new InputError(`--grid cannot be ${grid}.`, 'Give the side of a cell in metres.');
  }
  if (area !== undefined) throw new InputError('--area clips a grid.', 'Add --grid METRES.');
  return targets === undefined ? { unread: true } : { targetsFile: targets, crs };
}

function inWords({ out, from, to, explanation, warnings }: OutputSummary, content: string): string {
  const period = from === to ? `at ${from}` : `from ${from} to ${to}`;
  return [
    `Wrote ${out}: ${content} ${period}.`,
    explanation,
    ...warnings.map((text) => `Warning: ${text}`),
  ].join('\n');
}

async function estimate(flags: Flags): Promise<void> {
  const { model, level, at, from = at, to = at, out, limit, mean, contours } = flags;
  const request = { data: dataSourceOf(flags), model, level, from, to, out, ...fittingOf(flags) };
  if (flags.fillGaps) {
    return answerRoute('estimation.fillGaps', request, flags, (result) =>
      inWords(result, `the readings with ${counted(result.filledCells, 'gap')} filled`),
    );
  }
  const whole = { ...request, places: placesOf(flags), limit, mean, contours };
  return answerRoute('estimation.export', whole, flags, (result) => {
    const where = counted(result.targets, result.grid ? 'cell' : 'place');
    return inWords(result, `${result.mean ? 'the mean' : 'estimates'} at ${where}`);
  });
}

export function define(command: Command): void {
  command
    .description('estimate, with intervals, at listed places or over a grid')
    .requiredOption('--out <file>', '.csv, .xlsx, .geojson, .kml, or .tif for a grid')
    .option('--targets <file>', 'the places (default: the stations without readings)')
    .addOption(
      new Option('--grid <metres>', 'a grid of cells this wide')
        .argParser(numberFlag)
        .conflicts('targets'),
    )
    .option('--area <file>', 'polygons that the grid is clipped to')
    .addOption(
      new Option('--fill-gaps', "the sensors' own series, with their gaps filled").conflicts([
        'targets',
        'grid',
        'area',
        'limit',
        'mean',
        'contours',
      ]),
    )
    .option('--from <time>', 'the first time, as 2024-03-01 or 2024-03-01T14:00')
    .option('--to <time>', 'the last time, included')
    .addOption(atOption())
    .option('--mean', 'one mean over the period (the default for a grid)')
    .option('--no-mean', 'every step (the default for listed places)')
    .option('--contours', "a grid's .geojson holds contours in place of points")
    .option(
      '--level <share>',
      'the share of readings that an interval holds (default: 0.9)',
      numberFlag,
    )
    .option('--limit <value>', 'add the chance of exceeding this', numberFlag)
    .addOption(new Option('--model <name>', 'a stored checkpoint').conflicts('method'));
  addDataOptions(addFittingOptions(command)).action(estimate);
}
