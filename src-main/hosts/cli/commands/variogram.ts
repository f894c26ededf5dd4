import type { Command } from 'commander';
import type { Variogram } from '../../../../src-shared/domain/variogram.ts';
import {
  residualsText,
  semivarianceLabel,
} from '../../../../src-shared/presentation/variogram-words.ts';
import { distanceText, figure } from '../../../../src-shared/presentation/words.ts';
import { addDataOptions } from '../data-options.ts';
import { answerRoute, type Flags } from '../run.ts';
import { dataWithCovariates } from '../study-options.ts';
import { tableOf } from '../terminal.ts';

function inWords(variogram: Variogram): string {
  const bins = tableOf(variogram.bins, {
    Distance: ({ distanceKm }) => distanceText(distanceKm),
    Pairs: ({ pairs }) => pairs,
    [semivarianceLabel(variogram)]: ({ semivariance }) => figure(semivariance),
    Fitted: ({ fitted }) => figure(fitted),
  });
  return [variogram.subject, bins, variogram.model, residualsText(variogram)].join('\n\n');
}

export function define(command: Command): void {
  command.description('show the variogram with its fitted curve, and the standardised residuals');
  addDataOptions(command).action(async (flags: Flags) =>
    answerRoute('evaluation.variogram', await dataWithCovariates(flags), flags, inWords),
  );
}
