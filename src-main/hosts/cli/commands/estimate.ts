import { Option, type Command } from 'commander';
import type { OutputSummary } from '../../../../src-shared/api/estimation.ts';
import { InputError } from '../../../../src-shared/domain/errors.ts';
import type { Study } from '../../../../src-shared/domain/study.ts';
import { counted } from '../../../../src-shared/presentation/words.ts';
import { covariatesOf } from '../covariate-options.ts';
import { addDataOptions, dataSourceOf } from '../data-options.ts';
import { atOption, numberFlag } from '../flags.ts';
import { noteIdleFitting } from '../idle-flags.ts';
import { answerRoute, type Flags } from '../run.ts';
import { modelNameOf, studyFor } from '../study-options.ts';
import { addFittingOptions, fittingOf } from '../training-options.ts';

function placesOf({ targets, grid, stretches, area, crs }: Flags, study: Study | null): Flags {
  const clipped = { areaFile: area, area: study?.area ?? undefined, crs };
  if (grid !== undefined) {
    if (Number(grid) > 0) return { cellMetres: grid, ...clipped };
    throw new InputError(`--grid cannot be ${grid}.`, 'Give the side of a cell in metres.');
  }
  if (targets === undefined) return { stretches: stretches ?? 'usual', ...clipped };
  if (area === undefined) return { targetsFile: targets, crs };
  throw new InputError('--area clips a grid or the roads, and not targets.', 'Leave one out.');
}

function inWords(
  { out, from, to, isUndated, explanation, warnings }: OutputSummary,
  content: string,
): string {
  const period = isUndated ? '' : from === to ? ` at ${from}` : ` from ${from} to ${to}`;
  return [
    `Wrote ${out}: ${content}${period}.`,
    explanation,
    ...warnings.map((text) => `Warning: ${text}`),
  ].join('\n');
}

/** A `--method` that is given overrides the study's model, as any other flag overrides its part. */
async function withStudy(
  given: Flags,
  study: Study | null,
  isMethodGiven: boolean,
): Promise<Flags> {
  const { at, from = at ?? study?.from, to = at ?? study?.to, limit = study?.limit } = given;
  const { model = study && !isMethodGiven ? await modelNameOf(study, given) : undefined } = given;
  return { ...given, from: from ?? undefined, to: to ?? undefined, limit, model };
}

async function estimate(given: Flags, command: Command): Promise<void> {
  const data = dataSourceOf(given, { takesStudy: true });
  const study = await studyFor(data, given);
  const flags = await withStudy(given, study, command.getOptionValueSource('method') === 'cli');
  const { model, level, from, to, out, limit, mean, contours } = flags;
  noteIdleFitting(flags);
  const covariates = await covariatesOf(flags, study);
  const request = { data, covariates, model, level, from, to, out, ...fittingOf(flags) };
  if (flags.fillGaps) {
    return answerRoute('estimation.fillGaps', request, flags, (result) =>
      inWords(result, `the readings with ${counted(result.filledCells, 'gap')} filled`),
    );
  }
  const whole = { ...request, places: placesOf(flags, study), limit, mean, contours };
  return answerRoute('estimation.export', whole, flags, (result) => {
    const where = result.alongRoads
      ? counted(result.targets, 'stretch of road', 'stretches of road')
      : counted(result.targets, result.grid ? 'cell' : 'place');
    return inWords(result, `${result.mean ? 'the mean' : 'estimates'} at ${where}`);
  });
}

export function define(command: Command): void {
  command
    .description('estimate, with intervals, at listed places, over a grid or along roads')
    .requiredOption('--out <file>', '.csv, .xlsx, .geojson, .kml, or .tif for a grid')
    .option('--targets <file>', 'points or polygons (default: the stations without readings)')
    .addOption(
      new Option('--grid <metres>', 'a grid of cells this wide')
        .argParser(numberFlag)
        .conflicts('targets'),
    )
    .addOption(
      new Option('--stretches', 'every stretch of road (the default with road lines)').conflicts([
        'targets',
        'grid',
      ]),
    )
    .option('--area <file>', 'polygons that the grid or the roads are clipped to')
    .addOption(
      new Option('--fill-gaps', "the sensors' own series, with their gaps filled").conflicts([
        'targets',
        'grid',
        'stretches',
        'area',
        'limit',
        'mean',
        'contours',
      ]),
    )
    .option('--from <time>', 'the first time, as 2024-03-01 or 2024-03-01T14:00')
    .option('--to <time>', 'the last time, included')
    .addOption(atOption())
    .option('--mean', 'one mean over the period (the default for a grid and for roads)')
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
