import type { Command } from 'commander';
import { METHOD_NAMES } from '../../../../src-shared/domain/methods.ts';
import { addDataOptions } from '../data-options.ts';
import { integersFlag, listFlag } from '../flags.ts';
import { noteIdle, noteIdleTraining, TRAINING_FLAGS } from '../idle-flags.ts';
import { resultsInWords } from '../results-in-words.ts';
import { answerRoute, type Flags } from '../run.ts';
import { dataWithCovariates } from '../study-options.ts';
import { addTrialOptions, trialOf } from '../trial-options.ts';

async function evaluate(flags: Flags): Promise<void> {
  const { methods, seeds, model } = flags;
  if (model === undefined) noteIdleTraining(flags, methods);
  else noteIdle(flags, ['methods', 'protocol', ...TRAINING_FLAGS], 'on a stored model');
  const source = await dataWithCovariates(flags);
  const request = { methods, seeds, model, ...(await trialOf(flags, source.data)), ...source };
  await answerRoute('evaluation.run', request, flags, resultsInWords);
}

export function define(command: Command): void {
  command
    .description('hide some sensors, estimate them, and compare the errors of methods')
    .option('--methods <list>', `${METHOD_NAMES.join(', ')} (default: auto)`, listFlag)
    .option('--seeds <list>', 'one hold-out for each, as 0,1,2 or 0-4 (default: 1)', integersFlag)
    .option('--folds <K|loo|COLUMN>', 'hide each fold in turn, and score every step', (text) =>
      /^\d+$/.test(text) ? Number(text) : text,
    )
    .option('--model <name>', 'score a stored checkpoint, perhaps from another network');
  addDataOptions(addTrialOptions(command)).action(evaluate);
}
