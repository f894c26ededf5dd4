import type { Command } from 'commander';
import type { CovariateTrials } from '../../../../src-shared/domain/covariates.ts';
import { figure, withUnit } from '../../../../src-shared/presentation/words.ts';
import { addDataOptions } from '../data-options.ts';
import { answerRoute, type Flags } from '../run.ts';
import { dataWithCovariates } from '../study-options.ts';
import { tableOf } from '../terminal.ts';

function inWords({ unit, error, trials, suggested, summary }: CovariateTrials): string {
  const rows = [{ name: '(none)', error, sentence: '' }, ...trials];
  const names = suggested.map((name) => name.replaceAll(',', ' ')).join(',');
  return [
    tableOf(rows, {
      Column: ({ name }) => name,
      [withUnit('Error', unit)]: (row) => figure(row.error, 4),
      Effect: ({ sentence }) => sentence,
    }),
    '',
    summary,
    ...(names
      ? [`Add --covariates ${/^[\w,.-]+$/.test(names) ? names : `"${names}"`} to use that.`]
      : []),
  ].join('\n');
}

export function define(command: Command): void {
  command.description(
    "try the stations' columns and any rasters as covariates, and say which help",
  );
  addDataOptions(command).action(async (flags: Flags) =>
    answerRoute('covariates.try', await dataWithCovariates(flags), flags, inWords),
  );
}
