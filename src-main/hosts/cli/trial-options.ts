import type { Command } from 'commander';
import { trialSchema } from '../../../src-shared/domain/runs.ts';
import { integersFlag, listFlag, numberFlag } from './flags.ts';
import { noteIdle } from './idle-flags.ts';
import { flagsFor, type Flags } from './run.ts';
import { readGiven } from './study-options.ts';
import { addTrainingOptions, trainingOf } from './training-options.ts';

/** The flags that say which sensors and which steps are held out, and how to train. */
export function addTrialOptions(command: Command): Command {
  command
    .option('--missing-ratio <share>', 'the share of sensors to hide (default: 0.5)', numberFlag)
    .option('--pattern <name>', 'random, fine-to-coarse or region (default: random)')
    .option('--hidden <ids>', 'hide exactly these sensors', listFlag)
    .option('--region <file>', 'hide the sensors inside these polygons')
    .option('--test-months <list>', 'test on these months (default: the last fifth)', integersFlag)
    .option('--protocol <name>', 'honest, or paper to stop training on the hidden sensors');
  return addTrainingOptions(command);
}

/** The fields of `trialSchema`. */
export async function trialOf(flags: Flags, data: Flags): Promise<Flags> {
  if (flags.folds !== undefined)
    noteIdle(
      flags,
      ['missingRatio', 'pattern', 'hidden', 'region', 'testMonths'],
      'beside --folds',
    );
  else if (flags.hidden !== undefined)
    noteIdle(flags, ['missingRatio', 'pattern', 'region'], 'beside --hidden');
  else if (flags.region !== undefined)
    noteIdle(
      flags,
      ['missingRatio', ...(flags.pattern === 'region' ? [] : ['pattern'])],
      'beside --region',
    );
  const trial = {
    ...flagsFor(trialSchema, flags),
    covariates: undefined,
    training: trainingOf(flags),
  };
  if (typeof flags.region !== 'string') return trial;
  return {
    ...trial,
    pattern: 'region',
    region: await readGiven('planning.readArea', flags.region, data, flags),
  };
}
