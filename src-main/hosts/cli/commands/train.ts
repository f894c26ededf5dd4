import type { Command } from 'commander';
import { duration } from '../../../../src-shared/presentation/words.ts';
import { addDataOptions } from '../data-options.ts';
import { noteIdleFitting } from '../idle-flags.ts';
import { answerRoute, type Flags } from '../run.ts';
import { dataWithCovariates } from '../study-options.ts';
import { addFittingOptions, fittingOf } from '../training-options.ts';

async function train(flags: Flags): Promise<void> {
  const { name, resume, replace } = flags;
  noteIdleFitting(flags);
  const request = {
    ...(await dataWithCovariates(flags)),
    name,
    resume,
    replace,
    ...fittingOf(flags),
  };
  await answerRoute('models.train', request, flags, (checkpoint) => {
    const engine = checkpoint.engine ? ` on the ${checkpoint.engine} engine` : '';
    return `Stored "${checkpoint.name}", trained in ${duration(checkpoint.seconds)}${engine}.\n${checkpoint.explanation}`;
  });
}

export function define(command: Command): void {
  command
    .description('fit a method on all sensors and store it as a checkpoint')
    .requiredOption('--name <name>', 'the name of the checkpoint')
    .option('--resume', 'go on with an interrupted training, under its settings')
    .option('--replace', 'replace a checkpoint of that name');
  addDataOptions(addFittingOptions(command)).action(train);
}
