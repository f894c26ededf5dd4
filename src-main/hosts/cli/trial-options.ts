import type { Command } from 'commander';
import { trialSchema } from '../../../src-shared/domain/runs.ts';
import { integersFlag, listFlag, numberFlag } from './flags.ts';
import { noteIdle } from './idle-flags.ts';
import { flagsFor, type Flags } from './run.ts';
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
export async function trialOf(flags: Flags): Promise<Flags> {
  if (flags.hidden !== undefined)
    noteIdle(flags, ['missingRatio', 'pattern', 'region'], 'beside --hidden');
  else if (flags.region !== undefined)
    noteIdle(
      flags,
      ['missingRatio', ...(flags.pattern === 'region' ? [] : ['pattern'])],
      'beside --region',
    );
  const trial = { ...flagsFor(trialSchema, flags), training: trainingOf(flags) };
  if (typeof flags.region !== 'string') return trial;
  const { readArea } = await import('../../import/read-area.ts');
  const crs = typeof flags.crs === 'string' ? flags.crs : undefined;
  return { ...trial, pattern: 'region', region: await readArea(flags.region, { crs }) };
}
